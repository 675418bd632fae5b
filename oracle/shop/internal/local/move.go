package local

import "slices"

// move puts an operation between two neighbours on one side, and on the machine side gives it an
// option. The neighbours follow each other once the operation has left its chain.
type move struct {
	op, prev, next, option int32
	side                   side
}

// span is the part of the topological order that a move has touched. Only ends from low on, and tails
// up to high, can have changed.
type span struct{ low, high int32 }

// staying returns the move that puts an operation where it is now.
func (g *graph) staying(u int32, s side) move {
	return move{op: u, prev: g.nodes[u].prev[s&1], next: g.nodes[u].next[s&1], option: g.option[u], side: s}
}

// past returns the move of u to just behind v, another operation on its chain, or if not forward to just ahead of it.
func (g *graph) past(u, v int32, s side, forward bool) move {
	if forward {
		return move{op: u, prev: v, next: g.nodes[v].next[s&1], option: g.option[u], side: s}
	}
	return move{op: u, prev: g.nodes[v].prev[s&1], next: v, option: g.option[u], side: s}
}

// neighbour returns the next node on a chain, or if not forward the previous one.
func (g *graph) neighbour(u int32, s side, forward bool) int32 {
	if forward {
		return g.nodes[u].next[s&1]
	}
	return g.nodes[u].prev[s&1]
}

// into returns the move of u to another machine, ahead of the operation with the given index there.
func (g *graph) into(u, option int32, index int) move {
	line := g.lines[g.shop.Ops[u].Options[option].Machine]
	m := move{op: u, prev: g.none, next: g.none, option: option, side: machineSide}
	if index > 0 {
		m.prev = line[index-1]
	}
	if index < len(line) {
		m.next = line[index]
	}
	return m
}

// leavingJob returns the move that takes an operation off its job's chain. It can then pass another
// operation of its job on the machine, which neither chain alone would allow.
func (g *graph) leavingJob(u int32) move {
	return move{op: u, prev: g.none, next: g.none, option: g.option[u], side: jobSide}
}

// rejoiningJob returns the move that puts an operation back on its job's chain, where the topological
// order has it. That closes a cycle only if it has passed a job that its own follows or precedes.
func (g *graph) rejoiningJob(u int32) move {
	m, j := g.leavingJob(u), g.job[u]
	m.prev, m.next = g.front[j], g.firstOp(j)
	for m.next < g.ops && g.nodes[m.next].place < g.nodes[u].place {
		m.prev, m.next = m.next, g.nodes[m.next].next[jobSide]
		g.work++
	}
	return m
}

// firstOp returns the node behind the extra nodes at the front of a job.
func (g *graph) firstOp(j int32) int32 {
	if g.front[j] == g.none {
		return g.first[j]
	}
	return g.nodes[g.front[j]].next[jobSide]
}

// indexIn returns how many operations of a line come before the given place in the order.
func (g *graph) indexIn(line []int32, place int32) int {
	low, high := 0, len(line)
	for low < high {
		if mid := int(uint(low+high) / 2); g.nodes[line[mid]].place < place {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

// apply makes a move, unless that would close a cycle. It leaves the times to the caller.
func (g *graph) apply(m move) (touched span, ok bool) {
	u, n := m.op, &g.nodes[m.op]
	old := g.staying(u, m.side)
	listed := m.side == machineSide && g.lines != nil
	if listed {
		line := g.lines[g.machine[u]]
		i := g.indexIn(line, n.place)
		g.lines[g.machine[u]] = append(line[:i], line[i+1:]...)
	}
	g.join(m.side, old.prev, old.next)
	touched, ok = g.makeRoom(m)
	if !ok {
		m = old
		g.makeRoom(m)
	}
	g.join(m.side, m.prev, u)
	g.join(m.side, u, m.next)
	if m.side == jobSide {
		first := &g.first[g.job[u]]
		if *first == u {
			*first = old.next
		}
		if *first == m.next {
			*first = u
		}
	} else if m.option != old.option {
		g.choose(u, m.option)
	}
	if listed {
		line := g.lines[g.machine[u]]
		g.lines[g.machine[u]] = slices.Insert(line, g.indexIn(line, n.place), u)
	}
	g.work += 4 + int64(touched.high-touched.low)/3
	return touched, ok
}

// makeRoom reorders the nodes so that an operation that has left its chain lies between its new neighbours.
func (g *graph) makeRoom(m move) (span, bool) {
	n := &g.nodes[m.op]
	n.prev[m.side&1], n.next[m.side&1] = g.none, g.none
	switch from := n.place; {
	case m.prev != g.none && g.nodes[m.prev].place > from:
		to := g.nodes[m.prev].place
		return span{from, to}, g.delay(from, to)
	case m.next != g.none && g.nodes[m.next].place < from:
		to := g.nodes[m.next].place
		return span{to, from}, g.advance(from, to)
	default:
		return span{from, from}, true
	}
}

// delay shifts the node at the place from, with all that it leads to, behind the node at the later
// place to. It fails, and leaves some valid order, if the first leads to the second.
func (g *graph) delay(from, to int32) bool {
	nodes, order, carried := g.nodes, g.order, g.scratch
	target := order[to]
	carried[0], nodes[order[from]].reached = order[from], 1
	count, free := int32(1), from
	for _, u := range order[from+1 : to+1] {
		// The node is written to both lists and kept in one, since a branch here is a coin toss.
		n := &nodes[u]
		reached := nodes[n.prev[0]].reached | nodes[n.prev[1]].reached
		n.reached, n.place, order[free], carried[count] = reached, free, u, u
		count += reached
		free += 1 - reached
	}
	ok := nodes[target].reached == 0
	for _, u := range carried[:count] {
		nodes[u].reached, nodes[u].place, order[free] = 0, free, u
		free++
	}
	return ok
}

// advance is the mirror image of delay.
func (g *graph) advance(from, to int32) bool {
	nodes, order, carried := g.nodes, g.order, g.scratch
	target := order[to]
	carried[0], nodes[order[from]].reached = order[from], 1
	count, free := int32(1), from
	for i := from - 1; i >= to; i-- {
		u := order[i]
		n := &nodes[u]
		reached := nodes[n.next[0]].reached | nodes[n.next[1]].reached
		n.reached, n.place, order[free], carried[count] = reached, free, u, u
		count += reached
		free -= 1 - reached
	}
	ok := nodes[target].reached == 0
	for _, u := range carried[:count] {
		nodes[u].reached, nodes[u].place, order[free] = 0, free, u
		free--
	}
	return ok
}

// whole returns the span of all nodes.
func (g *graph) whole() span { return span{0, g.none - 1} }

// longestPaths brings ends and tails up to date in a shop without changeovers and downtime.
func (g *graph) longestPaths(touched span) {
	nodes := g.nodes
	later, earlier := g.order[touched.low:], g.order[:touched.high+1]
	for _, u := range later {
		n := &nodes[u]
		n.end = max(nodes[n.prev[0]].end, nodes[n.prev[1]].end) + n.length
	}
	for i := len(earlier) - 1; i >= 0; i-- {
		n := &nodes[earlier[i]]
		n.tail = max(nodes[n.next[0]].tail, nodes[n.next[1]].tail) + n.length
	}
	g.work += int64(len(later)+len(earlier)) / 6
}
