package local

// Tabu search for the makespan of a shop without changeovers and downtime. Each step takes one longest
// path at random, estimates the moves of its operations, and makes the best that is not tabu. A move
// is tabu if it restores the order of a pair, or the machine of an operation, that a recent move has
// changed (Dell'Amico and Trubian, 1993). It is allowed all the same if it promises a new best.

import "math"

const (
	tabuBits       = 15  // the table of tabu attributes has 2^tabuBits cells; a collision only forbids a move
	stepsPerResort = 256 // after so many steps the topological order is made afresh

	// A ban lasts for a number of steps that is drawn from so many values, from leastTenure up.
	leastTenure    = 2
	orderTenures   = 14
	machineTenures = 4
)

type tabuSearch struct {
	*graph
	random *random

	makespan int64
	best     solution // of this walk
	step     int64
	improved int64 // the step that found best
	expiry   *[1 << tabuBits]int64

	path   []int32 // a longest path
	sides  []side  // by which the path leaves each of its nodes
	block  []member
	choice choice
}

// choice is the best move of a step so far.
type choice struct {
	move
	estimate        int64
	extra           int64 // the length that the move adds, which breaks ties
	ties            int   // how many moves were as good
	fallback        move  // a tabu move, drawn at random
	refused         int   // from how many
	forward         bool
	fallbackForward bool
}

func newTabuSearch(g *graph, r *random) *tabuSearch {
	return &tabuSearch{graph: g, random: r, expiry: new([1 << tabuBits]int64)}
}

// begin starts a walk from the graph as it stands.
func (t *tabuSearch) begin() {
	t.longestPaths(t.whole())
	t.findPath()
	t.step += 1000 // outlasts every tenure
	t.improved = t.step
	t.store(&t.best, t.makespan)
}

// advanceWalk makes one step, and reports whether there was a move to make.
func (t *tabuSearch) advanceWalk() bool {
	t.step++
	t.choice = choice{estimate: math.MaxInt64}
	t.scanBlocks()
	if t.shop.HasOptions {
		t.scanOptions()
	}
	m, forward := t.choice.move, t.choice.forward
	if t.choice.ties == 0 {
		if t.choice.refused == 0 {
			return false
		}
		m, forward = t.choice.fallback, t.choice.fallbackForward
	}
	t.forbidReturn(m, forward)
	touched, ok := t.apply(m)
	if !ok || t.step%stepsPerResort == 0 {
		t.sortByLevel()
		touched = t.whole()
	}
	t.longestPaths(touched)
	t.findPath()
	if t.makespan < t.best.cost {
		t.improved = t.step
		t.store(&t.best, t.makespan)
	}
	return true
}

// findPath sets the makespan, and draws a longest path.
func (t *tabuSearch) findPath() {
	nodes := t.nodes
	makespan := int64(0)
	for _, u := range t.first {
		makespan = max(makespan, nodes[u].tail)
	}
	u, ties := t.none, 0
	for _, v := range t.first {
		if nodes[v].tail == makespan {
			ties++
			if ties == 1 || t.random.below(ties) == 0 {
				u = v
			}
		}
	}
	path, sides, coins := t.path[:0], t.sides[:0], t.random.next()
	for n := &nodes[u]; ; n = &nodes[u] {
		// The coin decides only between equal tails.
		var s side
		if nodes[n.next[jobSide]].tail+int64(coins&1) > nodes[n.next[machineSide]].tail {
			s = jobSide
		}
		coins = coins>>1 | coins<<63
		path, sides = append(path, u), append(sides, s)
		if n.tail == n.length {
			break
		}
		u = n.next[s&1]
	}
	t.makespan, t.path, t.sides = makespan, path, sides
	t.work += int64(len(t.first)/6 + 3*len(path))
}

// cell returns the expiry of the ban on putting u before v. A v past the nodes stands for an option of u.
func (t *tabuSearch) cell(u, v int32) *int64 {
	return &t.expiry[(uint32(u)*0x9e3779b1+uint32(v)*0x85ebca6b)>>(32-tabuBits)]
}

func (t *tabuSearch) isTabu(m move, forward bool) bool {
	u, s := m.op, m.side&1
	switch {
	case m.option != t.option[u]:
		return *t.cell(u, t.none+m.option) > t.step
	case forward:
		for v := m.prev; v != u; v = t.nodes[v].prev[s] {
			if *t.cell(v, u) > t.step {
				return true
			}
		}
	default:
		for v := m.next; v != u; v = t.nodes[v].next[s] {
			if *t.cell(u, v) > t.step {
				return true
			}
		}
	}
	return false
}

func (t *tabuSearch) forbidReturn(m move, forward bool) {
	u, s := m.op, m.side&1
	until := t.step + int64(leastTenure+t.random.below(orderTenures))
	switch {
	case m.option != t.option[u]:
		*t.cell(u, t.none+t.option[u]) = t.step + int64(leastTenure+t.random.below(machineTenures))
	case forward:
		for v := m.prev; v != u; v = t.nodes[v].prev[s] {
			*t.cell(u, v) = until
		}
	default:
		for v := m.next; v != u; v = t.nodes[v].next[s] {
			*t.cell(v, u) = until
		}
	}
}

// consider weighs a move whose estimate is no worse than that of the choice so far.
func (t *tabuSearch) consider(m move, forward bool, estimate, extra int64) {
	c := &t.choice
	tie := estimate == c.estimate
	if tie && extra > c.extra {
		return
	}
	if estimate >= t.best.cost && t.isTabu(m, forward) {
		c.refused++
		if c.ties == 0 && t.random.below(c.refused) == 0 {
			c.fallback, c.fallbackForward = m, forward
		}
		return
	}
	if !tie || extra < c.extra {
		c.ties = 0
	}
	c.ties++
	if c.ties == 1 || t.random.below(c.ties) == 0 {
		c.move, c.forward, c.estimate, c.extra = m, forward, estimate, extra
	}
}
