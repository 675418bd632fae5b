package proofcheck

// Unit propagation with two watched literals to a clause (Moskewicz et al., 2001). A literal is
// either fixed for good, since the clauses imply it, or assumed for the check of one lemma.

import "slices"

type truth int8

const (
	unset truth = iota
	isTrue
	isFalse
)

// watchers are the clauses to look at when a literal becomes false.
type watchers struct {
	binary []lit // the other literal of each clause of two
	long   []watch
}

type watch struct {
	clause  ref
	blocker lit // a literal of the clause; if it is true, the clause needs no visit
}

type propagator struct {
	values   []truth    // by literal
	watchers []watchers // by literal
	fixed    []bool     // by variable
	trail    []lit      // the true literals that are not fixed, in order
	head     int        // those before it have been propagated
	units    []lit      // implied for good, but not yet fixed
	refuted  bool       // the clauses imply the empty clause
}

func (p *propagator) extend(variables int64) {
	p.values, p.watchers, p.fixed = extend(p.values, 2*variables), extend(p.watchers, 2*variables), extend(p.fixed, variables)
}

func (p *propagator) dropWatches() {
	for l := range p.watchers {
		w := &p.watchers[l]
		w.binary, w.long = w.binary[:0], w.long[:0]
	}
}

// assign makes a literal true, and reports false if it is false.
func (p *propagator) assign(l lit) bool {
	if p.values[l] == unset {
		p.values[l], p.values[l.not()] = isTrue, isFalse
		p.trail = append(p.trail, l)
	}
	return p.values[l] == isTrue
}

// backtrack keeps so many literals of the trail, which have all been propagated.
func (p *propagator) backtrack(keep int) {
	for _, l := range p.trail[keep:] {
		p.values[l], p.values[l.not()] = unset, unset
	}
	p.trail, p.head = p.trail[:keep], keep
}

func (p *propagator) falseForGood(l lit) bool { return p.values[l] == isFalse && p.fixed[l.variable()] }

// fixUnits fixes what the watched clauses imply without any assumption. The trail must be empty.
func (d *database) fixUnits() {
	for _, l := range d.units {
		if !d.assign(l) {
			d.refuted = true
		}
	}
	if !d.propagate() {
		d.refuted = true
	}
	for _, l := range d.trail {
		d.fixed[l.variable()] = true
	}
	d.units, d.trail, d.head = d.units[:0], d.trail[:0], 0
}

// activate lets a waiting clause propagate from now on, and reports false if it is false. It watches
// literals that are not false if it can, and else such as will be unset again.
func (d *database) activate(c ref) bool {
	clause := d.literals(c)
	for front := range min(2, len(clause)) {
		for k := front + 1; k < len(clause) && d.values[clause[front]] == isFalse; k++ {
			if d.values[clause[k]] != isFalse || d.falseForGood(clause[front]) {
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
	case d.values[clause[1]] != isFalse:
		return true
	}
	return d.assign(clause[0])
}

// attach watches the first two literals.
func (d *database) attach(c ref) {
	d.words[c+stateWord] = watched
	clause := d.literals(c)
	for k := 0; k < 2 && len(clause) >= 2; k++ {
		if w, other := &d.watchers[clause[k]], clause[1-k]; len(clause) == 2 {
			w.binary = append(w.binary, other)
		} else {
			w.long = append(w.long, watch{c, other})
		}
	}
}

func (d *database) detach(c ref) {
	clause := d.literals(c)
	for k := 0; k < 2 && len(clause) >= 2; k++ {
		if w := &d.watchers[clause[k]]; len(clause) == 2 {
			w.binary = without(w.binary, slices.Index(w.binary, clause[1-k]))
		} else {
			w.long = without(w.long, slices.IndexFunc(w.long, func(w watch) bool { return w.clause == c }))
		}
	}
}

func without[T any](s []T, i int) []T {
	s[i] = s[len(s)-1]
	return s[:len(s)-1]
}

// propagate assigns what the watched clauses imply, and reports false if one of them is false.
func (d *database) propagate() bool {
	for ; d.head < len(d.trail); d.head++ {
		falsified := d.trail[d.head].not()
		w := &d.watchers[falsified]
		for _, other := range w.binary {
			if !d.assign(other) {
				return false
			}
		}
		if len(w.long) > 0 && !d.visit(falsified, w) {
			return false
		}
	}
	return true
}

// visit finds each long clause that watches a false literal another one to watch, or else assigns
// its last literal.
func (d *database) visit(falsified lit, w *watchers) bool {
	values, list := d.values, w.long
	for i := 0; i < len(list); i++ {
		if values[list[i].blocker] == isTrue {
			continue
		}
		clause := d.literals(list[i].clause)
		other := clause[0] ^ clause[1] ^ falsified
		list[i].blocker = other
		if values[other] == isTrue {
			continue
		}
		k := 2
		for k < len(clause) && values[clause[k]] == isFalse {
			k++
		}
		if k == len(clause) {
			if !d.assign(other) {
				return false
			}
			continue
		}
		clause[0], clause[1], clause[k] = other, clause[k], falsified
		moved := &d.watchers[clause[1]]
		moved.long = append(moved.long, list[i])
		list = without(list, i)
		w.long = list
		i--
	}
	return true
}
