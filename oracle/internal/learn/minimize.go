package learn

// Clause minimisation (Sörensson and Biere, 2009): a literal is dropped if its explanation follows,
// recursively, from the others. Bounds add a second way to follow, from a stronger bound on the same
// side or on one that is linked to it, and such a bound may stand later on the trail. To rule out
// circles, literals are judged from the latest to the earliest, and only those that are already
// kept count in the second way.

import (
	"math/bits"
	"slices"
)

const maxDepth = 20

// minimize returns the learned clause, its glue and the level to jump to. The first literal is the
// negation of the one at uip, and the second is the last to have become false.
func (s *Solver) minimize(uip int32) (clause []Lit, glue, level int) {
	a := &s.analysis
	a.clause, a.reasons, a.levels = a.clause[:0], a.reasons[:0], 0
	for _, at := range a.earlier {
		a.levels |= 1 << (s.trail[at].level & 63)
	}
	s.keep(Lit{s.trail[uip].side, a.notes[uip].needed})
	slices.Sort(a.earlier)
	glue, last := 1, a.level
	for _, at := range slices.Backward(a.earlier) {
		e := &s.trail[at]
		l := Lit{e.side, a.notes[at].needed}
		if s.covered(l) || s.follows(at, l.Bound, 0) {
			continue
		}
		s.keep(l)
		if e.level != last {
			glue, last, level = glue+1, e.level, max(level, int(e.level))
		}
	}
	for _, side := range a.keptSides {
		a.kept[side] = unneeded
	}
	a.keptSides = a.keptSides[:0]
	s.Work += int64(len(a.earlier) * bits.Len(uint(len(a.earlier))))
	return a.clause, glue, level
}

// keep puts the negation of a literal into the clause.
func (s *Solver) keep(l Lit) {
	s.analysis.clause = append(s.analysis.clause, l.Not())
	s.spread(l, l)
}

// spread notes that a kept literal implies l, and what that implies through links.
func (s *Solver) spread(l, kept Lit) {
	a := &s.analysis
	if l.Bound <= max(a.kept[l.Side], s.root[l.Side]) {
		return
	}
	a.kept[l.Side], a.keptBy[l.Side], a.keptSides = l.Bound, kept, append(a.keptSides, l.Side)
	for _, id := range s.leaving[l.Side] {
		s.spread(Lit{s.links[id].to, l.Bound + s.links[id].gap}, kept)
	}
}

// covered reports whether a kept literal implies l.
func (s *Solver) covered(l Lit) bool {
	a := &s.analysis
	if a.kept[l.Side] < l.Bound {
		return false
	}
	if g := s.log; g != nil && a.keptBy[l.Side].Side != l.Side {
		g.implication(a.keptBy[l.Side:][:1], Lit{l.Side, a.kept[l.Side]})
	}
	return true
}

// follows reports whether the explanation for a bound of an entry follows from the clause.
func (s *Solver) follows(at int32, bound int64, depth int) bool {
	a, e := &s.analysis, &s.trail[at]
	if e.reason.cause == byDecision || depth > maxDepth || a.levels&(1<<(e.level&63)) == 0 {
		return false
	}
	base := len(a.reasons)
	var implied int64
	a.reasons, implied = s.explain(e, at, bound, a.reasons)
	ok := true
	for i := base; ok && i < len(a.reasons); i++ {
		ok = s.redundant(a.reasons[i], depth)
	}
	if n := a.note(at); ok {
		n.redundant = max(n.redundant, implied)
		s.logReason(e, a.reasons[base:], implied)
	} else {
		n.essential = min(n.essential, bound)
	}
	a.reasons = a.reasons[:base]
	return ok
}

// redundant reports whether a literal of an explanation follows from the clause.
func (s *Solver) redundant(l Lit, depth int) bool {
	a := &s.analysis
	if l.Bound <= s.root[l.Side] || s.covered(l) {
		return true
	}
	at := s.since(l)
	n := &a.notes[at]
	return l.Bound <= max(n.needed, n.redundant) || l.Bound < n.essential && s.follows(at, l.Bound, depth+1)
}
