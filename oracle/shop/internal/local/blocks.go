package local

// The moves of the tabu search. A block is a run of a longest path along one chain. Only a move that
// changes the first or last operation of a block, or that takes an operation to another machine, can
// shorten that path.
//
// Within a block the moves are N7 of Zhang, Li, Guan and Rao (2007): an inner operation goes to either
// end, or an operation at an end goes inside. The estimate, from Balas and Vazacopoulos (1998), is the
// longest path through the shifted operations if all other ends and tails stay. Each such path enters
// the run once and leaves it once, so running maxima give all estimates of a block in linear time.
//
// On another machine, an operation is tried at the places of Mastrolilli and Gambardella (2000).

import (
	"math"
	"slices"
)

// member is an operation of a block, with the longest paths that meet it on the other side.
type member struct {
	in, length, out int64
	op              int32
}

func (t *tabuSearch) scanBlocks() {
	path, sides := t.path, t.sides
	for first := 0; first < len(path)-1; {
		s, last := sides[first], first+1
		for last < len(path)-1 && sides[last] == s {
			last++
		}
		if s == machineSide || t.shop.HasAnyOrder && t.shop.Jobs[t.job[path[first]]].AnyOrder {
			t.scanBlock(first, last, s)
		}
		first = last
	}
}

func (t *tabuSearch) scanBlock(first, last int, s side) {
	for first <= last && t.path[first] >= t.ops {
		first++
	}
	for first <= last && t.path[last] >= t.ops {
		last--
	}
	if first >= last {
		return
	}
	nodes, block, other := t.nodes, t.block[:0], s.other()&1
	for _, u := range t.path[first : last+1] {
		n := &nodes[u]
		block = append(block, member{nodes[n.prev[other]].end, n.length, nodes[n.next[other]].tail, u})
	}
	t.block = block
	before, after := nodes[nodes[t.path[first]].prev[s&1]].end, nodes[nodes[t.path[last]].next[s&1]].tail
	// A new first operation does not help the block that opens the path, nor a new last the one that closes it.
	opens, closes := first == 0, last == len(t.path)-1
	t.scanShifts(s, true, before, after, !opens, !closes)
	if len(block) > 2 {
		slices.Reverse(block)
		for i := range block {
			block[i].in, block[i].out = block[i].out, block[i].in
		}
		t.scanShifts(s, false, after, before, !closes, !opens)
	}
}

// scanShifts tries the moves towards the back of t.block, which is mirrored unless forward is set.
// The longest paths to and from the block along its chain are before and after.
func (t *tabuSearch) scanShifts(s side, forward bool, before, after int64, newFirst, newLast bool) {
	block := t.block
	u, last := &block[0], len(block)-1

	// The first operation goes behind each other one.
	end, longest, rest := before, int64(0), t.makespan-max(before, u.in)-u.length
	for i := 1; i <= last; i++ {
		v := &block[i]
		end = max(end, v.in) + v.length
		longest = max(longest, end+v.out)
		rest -= v.length
		if i == last {
			rest = after
		}
		estimate := max(longest, max(end, u.in)+u.length+max(u.out, rest))
		if estimate <= t.choice.estimate && (newFirst || i == last && newLast) {
			t.considerShift(u.op, v.op, s, forward, estimate)
		}
	}
	if !newLast {
		return
	}

	// Each inner operation goes behind the last. If the operations behind it are entered at time x,
	// they end at max(x+total, end), and the longest path that leaves them is max(x+leave, longest).
	// The swap of the last two is the first move of the mirrored block, and is left out here.
	var total, leave int64
	end, longest = 0, 0
	start := t.makespan - max(after, block[last].out) - block[last].length
	for i := last - 1; i >= 1; i-- {
		u, v := &block[i], &block[i+1]
		total += v.length
		leave = v.length + max(leave, v.out)
		end, longest = max(end, v.in+total), max(longest, v.in+leave)
		start -= u.length
		estimate := max(longest, start+leave, max(start+total, end, u.in)+u.length+max(u.out, after))
		if estimate <= t.choice.estimate && i < last-1 {
			t.considerShift(u.op, block[last].op, s, forward, estimate)
		}
	}
}

// considerShift weighs the move of u past v, unless a path on the other side may lead from one to the other.
func (t *tabuSearch) considerShift(u, v int32, s side, forward bool, estimate int64) {
	n, other := &t.nodes[u], s.other()&1
	if forward && !t.mayLead(n.next[other], v) || !forward && !t.mayLead(v, n.prev[other]) {
		t.consider(t.past(u, v, s, forward), forward, estimate, 0)
	}
}

// mayLead is false only if no path leads from u to v.
func (g *graph) mayLead(u, v int32) bool {
	a, b := &g.nodes[u], &g.nodes[v]
	return u == v || u != g.none && v != g.none && a.end <= b.start() && a.tail-a.length >= b.tail && a.place < b.place
}

// scanOptions tries each operation of the path on each of its other machines.
func (t *tabuSearch) scanOptions() {
	for _, u := range t.path {
		if u >= t.ops {
			continue
		}
		n := &t.nodes[u]
		in, out := t.nodes[n.prev[jobSide]].end, t.nodes[n.next[jobSide]].tail
		options := t.shop.Ops[u].Options
		for k, o := range options {
			if int32(k) == t.option[u] || in+o.Length+out > t.choice.estimate {
				continue
			}
			index, around := t.bestPlace(t.lines[o.Machine], in, out)
			if around+o.Length <= t.choice.estimate {
				t.consider(t.into(u, int32(k), index), false, around+o.Length, o.Length-n.length)
			}
		}
		t.work += int64(len(options)) / 4
	}
}

// bestPlace returns the index in a line at which the longest paths to and from a new operation have
// the least sum, and that sum. Its job gives it the paths in and out.
//
// The operation goes behind all that end by in, for which it does not wait, and then passes only
// operations whose tails exceed out. None of the former can follow it, and none of the latter can
// follow its job's next operation, so no cycle arises.
func (t *tabuSearch) bestPlace(line []int32, in, out int64) (index int, around int64) {
	nodes := t.nodes
	i, high := 0, len(line)
	for i < high {
		if mid := int(uint(i+high) / 2); nodes[line[mid]].end <= in {
			i = mid + 1
		} else {
			high = mid
		}
	}
	t.work += 4
	around = math.MaxInt64
	for ; i < len(line) && nodes[line[i]].tail > out; i++ {
		n := &nodes[line[i]]
		if in+n.tail < around {
			index, around = i, in+n.tail
		}
		in = n.end
	}
	if in+out < around {
		return i, in + out
	}
	return index, around
}
