package local

// Exact times for a graph with changeovers and downtime, kept up to date move by move. The nodes whose
// predecessors have changed are marked in a bit set by their place in the topological order, and a
// sweep over that set recomputes only them. A log lets a refused change be taken back.

import (
	"maps"
	"math"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

// maxTriangleWork caps the triples of families that are tested in all.
const maxTriangleWork = 1 << 22

// clock holds what a node's start depends on beside its predecessors.
type clock struct {
	changeover  int64 // from its predecessor on the machine
	from, until int64 // a time without downtime on its machine; it is looked up again when the node leaves it
	family      int32
	pairwise    bool // on its machine, a changeover can bind operations that are not neighbours
}

type loggedEnd struct {
	index int32 // of a node or a job
	end   int64
}

type timedGraph struct {
	*graph
	clocks   []clock
	pairwise []bool   // by machine
	dirty    []uint64 // by place
	busy     int64    // the sum of all lengths and changeovers between neighbours

	// The change under trial.
	undoMoves []move
	undoEnds  []loggedEnd
	touched   []int32
}

func newTimedGraph(shop *model.Shop) *timedGraph {
	g := newGraph(shop, true)
	t := &timedGraph{graph: g, clocks: make([]clock, len(g.nodes)), dirty: make([]uint64, len(g.nodes)/64+1),
		pairwise: make([]bool, len(shop.Machines))}
	for u := range t.clocks {
		t.clocks[u].until = math.MaxInt64
	}
	for u := range shop.Ops {
		t.clocks[u].family = shop.Ops[u].Family
	}
	budget := maxTriangleWork
	for m := range t.pairwise {
		t.pairwise[m] = !neighboursSuffice(shop, int32(m), &budget)
	}
	return t
}

// neighboursSuffice is true only if on a machine no changeover takes longer than going by way of a
// third operation. By induction, changeovers between neighbours then imply all the others.
func neighboursSuffice(shop *model.Shop, m int32, budget *int) bool {
	machine := &shop.Machines[m]
	shortest := map[int32]int64{} // by family
	least := int64(math.MaxInt64)
	for _, u := range machine.Ops {
		op := &shop.Ops[u]
		if known, ok := shortest[op.Family]; !ok || op.Shortest < known {
			shortest[op.Family] = op.Shortest
		}
		least = min(least, op.Shortest)
	}
	if machine.LongestChangeover <= least {
		return true
	}
	if n := len(shortest); n*n > *budget/n {
		return false
	}
	*budget -= len(shortest) * len(shortest) * len(shortest)
	families := slices.Collect(maps.Keys(shortest))
	for via, length := range shortest {
		for _, a := range families {
			for _, b := range families {
				if shop.Changeover(m, a, b) > shop.Changeover(m, a, via)+length+shop.Changeover(m, via, b) {
					return false
				}
			}
		}
	}
	return true
}

// retime computes all ends afresh.
func (t *timedGraph) retime() {
	t.busy = 0
	for u := range t.ops {
		t.clocks[u].changeover = 0
		t.changeMachine(u)
		t.changeNeighbour(u)
		t.busy += t.nodes[u].length
	}
	for _, u := range t.order {
		if n := &t.nodes[u]; u < t.ops {
			n.end = t.lookUpEnd(u)
		} else {
			n.end = t.ready(n, &t.clocks[u]) + n.length
		}
	}
	t.work += 2 * int64(len(t.order))
}

func (t *timedGraph) changeMachine(u int32) {
	c := &t.clocks[u]
	c.from, c.until, c.pairwise = 0, 0, t.pairwise[t.machine[u]]
}

func (t *timedGraph) changeNeighbour(u int32) {
	if u >= t.ops || !t.shop.HasChangeovers {
		return
	}
	c := &t.clocks[u]
	changeover := t.shop.Changeover(t.machine[u], t.clocks[t.nodes[u].prev[machineSide]].family, c.family)
	t.busy += changeover - c.changeover
	c.changeover = changeover
}

// ready returns the time from which a node's two predecessors let it run.
func (t *timedGraph) ready(n *node, c *clock) int64 {
	return max(t.nodes[n.prev[jobSide]].end, t.nodes[n.prev[machineSide]].end+c.changeover)
}

// holds reports whether a node that is ready can end at the given time for certain. It always does for
// an extra node.
func (c *clock) holds(end, length int64) bool {
	return !c.pairwise && end-length >= c.from && end <= c.until
}

// lookUpEnd returns the end of an operation, allowing for downtime and for earlier operations than its neighbour.
func (t *timedGraph) lookUpEnd(u int32) int64 {
	n, c, m := &t.nodes[u], &t.clocks[u], t.machine[u]
	start := t.ready(n, c)
	machine := &t.shop.Machines[m]
	if c.pairwise {
		for v := n.prev[machineSide]; v != t.none && t.nodes[v].end+machine.LongestChangeover > start; v = t.nodes[v].prev[machineSide] {
			start = max(start, t.nodes[v].end+t.shop.Changeover(m, t.clocks[v].family, c.family))
			t.work++
		}
	}
	down := machine.Downtime
	i := machine.DowntimeAfter(start)
	for ; i < len(down) && down[i].Start < start+n.length; i++ {
		start = down[i].End
		t.work++
	}
	c.from, c.until = 0, math.MaxInt64
	if i > 0 {
		c.from = down[i-1].End
	}
	if i < len(down) {
		c.until = down[i].Start
	}
	t.work++
	return start + n.length
}

// try adds a move to the change under trial, unless it would close a cycle. The ends stay as they were.
func (t *timedGraph) try(m move) bool {
	old := t.staying(m.op, m.side)
	if m == old || !t.shift(m, old) {
		return false
	}
	t.undoMoves = append(t.undoMoves, old)
	t.touched = append(t.touched, m.op, old.next, m.next)
	if m.side == jobSide {
		t.touched = append(t.touched, old.prev) // it may now end its job
	}
	return true
}

func (t *timedGraph) shift(m, old move) bool {
	length := t.nodes[m.op].length
	if _, ok := t.apply(m); !ok {
		return false
	}
	if m.option != old.option {
		t.busy += t.nodes[m.op].length - length
		t.changeMachine(m.op)
	}
	if m.side == machineSide {
		t.changeNeighbour(m.op)
		t.changeNeighbour(old.next)
		t.changeNeighbour(m.next)
	}
	return true
}

func (t *timedGraph) mark(u int32) {
	if u != t.none {
		place := t.nodes[u].place
		t.dirty[place>>6] |= 1 << (place & 63)
	}
}

// markTouched marks the nodes whose predecessors the change under trial has changed, and returns their span.
func (t *timedGraph) markTouched() span {
	s := span{t.none, 0}
	for _, u := range t.touched {
		if u != t.none {
			t.mark(u)
			s = span{min(s.low, t.nodes[u].place), max(s.high, t.nodes[u].place)}
		}
	}
	t.work += int64(len(t.dirty) / 16)
	return s
}

// commit keeps the change under trial.
func (t *timedGraph) commit() {
	t.undoMoves, t.undoEnds, t.touched = t.undoMoves[:0], t.undoEnds[:0], t.touched[:0]
}

// rollBack takes back the change under trial.
func (t *timedGraph) rollBack() {
	for _, e := range t.undoEnds {
		t.nodes[e.index].end = e.end
	}
	for _, m := range slices.Backward(t.undoMoves) {
		t.shift(m, t.staying(m.op, m.side))
	}
	t.commit()
}
