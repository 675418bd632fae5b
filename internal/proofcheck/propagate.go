package proofcheck

// Unit propagation with two watched literals to a clause (Moskewicz et al., 2001).

import (
	"bytes"
	"slices"
)

// watchers are the clauses to look at when a literal becomes true, since they watch its negation.
type watchers struct {
	binary []lit // the other literal of each clause of two that has no room in implied
	long   []watch
}

type watch struct {
	clause  ref
	blocker lit // a literal of the clause; if it is true, the clause needs no visit
}

type propagator struct {
	assignment
	implied  [][2]lit   // by place: what the first clauses of two imply, or 0, which is always true
	watchers []watchers // by place
	watchful []byte     // by place: 0 only if there are no watchers
	head     int        // the spans of the trail before it have been propagated
	units    []lit      // implied for good, but not yet fixed
	refuted  bool       // the clauses imply the empty clause
}

func (p *propagator) widen(more int) {
	p.truth, p.chained, p.fixed = widened(p.truth, more), widened(p.chained, more), widened(p.fixed, more)
	p.implied, p.watchers, p.watchful = widened(p.implied, more), widened(p.watchers, more), widened(p.watchful, more)
	p.variables += more
	p.truth[p.place(0)] = 1
}

func (p *propagator) detachAll() {
	clear(p.chained)
	clear(p.implied)
	for i := range p.watchers {
		w := &p.watchers[i]
		w.binary, w.long = w.binary[:0], w.long[:0]
	}
}

// watchersOf returns the lists of the clauses that watch a literal, to add one.
func (p *propagator) watchersOf(l lit) *watchers {
	p.watchful[p.place(-l)] = 1
	return &p.watchers[p.place(-l)]
}

// undo keeps so many spans of the trail, which have all been propagated.
func (p *propagator) undo(keep int) {
	p.backtrack(keep)
	p.head = keep
}

// fixUnits fixes what the attached clauses imply without any assumption. The trail must hold none.
func (d *database) fixUnits() {
	for _, l := range d.units {
		if !d.assign(l) {
			d.refuted = true
		}
	}
	if !d.propagate() {
		d.refuted = true
	}
	d.fix()
	d.units, d.head = d.units[:0], 0
}

// activate lets a waiting clause propagate from now on, and reports false if it is false. It watches
// literals that are not false if it can, and else such as will be unset again.
func (d *database) activate(c ref) bool {
	clause := d.literals(c)
	for front := range min(2, len(clause)) {
		for k := front + 1; k < len(clause) && d.isFalse(clause[front]); k++ {
			if !d.isFalse(clause[k]) || d.falseForGood(clause[front]) {
				clause[front], clause[k] = clause[k], clause[front]
			}
		}
	}
	d.attach(c)
	switch {
	case len(clause) == 0:
		d.refuted = true
		return false
	case len(clause) == 1 || d.falseForGood(clause[1]):
		d.units = append(d.units, clause[0])
	case !d.isFalse(clause[1]):
		return true
	}
	return d.assign(clause[0])
}

// attach marks a chain clause, or else watches the first two literals.
func (d *database) attach(c ref) {
	clause := d.literals(c)
	if isChain(clause) && d.chained[d.place(-clause[0])] == 0 {
		d.words[c+stateWord] = inChain
		d.setChain(clause, 1)
		return
	}
	d.words[c+stateWord] = watched
	for k := 0; k < 2 && len(clause) >= 2; k++ {
		other := clause[1-k]
		if len(clause) == 2 && d.replaceImplied(-clause[k], 0, other) {
			continue
		}
		if w := d.watchersOf(clause[k]); len(clause) == 2 {
			w.binary = append(w.binary, other)
		} else {
			w.long = append(w.long, watch{c, other})
		}
	}
}

func (d *database) detach(c ref) {
	clause, state := d.literals(c), d.words[c+stateWord]
	if state == inChain {
		d.setChain(clause, 0)
	}
	for k := 0; k < 2 && len(clause) >= 2 && state == watched; k++ {
		if len(clause) == 2 && d.replaceImplied(-clause[k], clause[1-k], 0) {
			continue
		}
		if w := d.watchersOf(clause[k]); len(clause) == 2 {
			w.binary = without(w.binary, slices.Index(w.binary, clause[1-k]))
		} else {
			w.long = without(w.long, slices.IndexFunc(w.long, func(w watch) bool { return w.clause == c }))
		}
	}
}

// replaceImplied reports false if the old literal is not among those that l implies.
func (p *propagator) replaceImplied(l, old, other lit) bool {
	slots := &p.implied[p.place(l)]
	i := slices.Index(slots[:], old)
	if i >= 0 {
		slots[i] = other
	}
	return i >= 0
}

func without[T any](s []T, i int) []T {
	s[i] = s[len(s)-1]
	return s[:len(s)-1]
}

// propagate assigns what the attached clauses imply, and reports false if one of them is false.
func (d *database) propagate() bool {
	for ; d.head < len(d.trail); d.head++ {
		s := d.trail[d.head]
		if !d.assignImplied(s) {
			return false
		}
		for ; s.from < s.to; s.from++ {
			if d.watchful[s.from] == 0 {
				idle := bytes.IndexByte(d.watchful[s.from:s.to], 1)
				if idle < 0 {
					break
				}
				s.from += idle
			}
			if !d.visit(s.from) {
				return false
			}
		}
	}
	return true
}

func (p *propagator) assignImplied(s span) bool {
	truth, variables := p.truth, p.variables
	for _, two := range p.implied[s.from:s.to] {
		if truth[variables-int(two[0])]&truth[variables-int(two[1])] == 0 && (!p.assign(two[0]) || !p.assign(two[1])) {
			return false
		}
	}
	return true
}

// visit looks at the clauses that watch the negation of the true literal at a place. It finds each
// another literal to watch, or else assigns its last one.
func (d *database) visit(place int) bool {
	w, falsified := &d.watchers[place], lit(place-d.variables)
	for _, other := range w.binary {
		if !d.assign(other) {
			return false
		}
	}
	for i := len(w.long) - 1; i >= 0; i-- {
		if d.isTrue(w.long[i].blocker) {
			continue
		}
		clause := d.literals(w.long[i].clause)
		other := clause[0] ^ clause[1] ^ falsified
		w.long[i].blocker = other
		if d.isTrue(other) {
			continue
		}
		k := 2
		for k < len(clause) && d.isFalse(clause[k]) {
			k++
		}
		if k < len(clause) {
			clause[0], clause[1], clause[k] = other, clause[k], falsified
			moved := d.watchersOf(clause[1])
			moved.long = append(moved.long, w.long[i])
			w.long = without(w.long, i)
		} else if !d.assign(other) {
			return false
		}
	}
	if len(w.binary)+len(w.long) == 0 {
		d.watchful[place] = 0
	}
	return true
}
