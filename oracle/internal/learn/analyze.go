package learn

// Conflict analysis to the first unique implication point (Marques-Silva and Sakallah, 1999). It
// keeps a set of true literals that cannot all hold. Each is noted at the entry of the trail that
// made it true, with the bound that is needed, which may be less than the entry gave; explanations
// are asked for that bound only.

import (
	"math"
	"slices"
)

const unneeded = math.MinInt64

type analysis struct {
	notes   []note  // by place on the trail
	noted   []int32 // the places whose notes are in use
	earlier []int32 // the needed places below the level of the conflict
	level   int32   // of the conflict
	open    int     // needed places on that level
	reasons []Lit   // a stack of explanations
	clause  []Lit

	kept      []int64 // by side: the bound that the literals kept so far imply through links
	keptBy    []Lit   // by side: the literal that implies it
	keptSides []Side
	levels    uint64 // a filter for the levels in the clause
}

type note struct {
	needed     int64
	redundant  int64 // up to this bound the entry follows from the clause
	essential  int64 // from this bound on it was not found to
	registered bool
}

var blank = note{needed: unneeded, redundant: unneeded, essential: math.MaxInt64}

func (a *analysis) init(sides int) {
	a.kept, a.keptBy = slices.Repeat([]int64{unneeded}, sides), make([]Lit, sides)
}

// note returns the note of a place, for writing.
func (a *analysis) note(at int32) *note {
	n := &a.notes[at]
	if !n.registered {
		n.registered, a.noted = true, append(a.noted, at)
	}
	return n
}

// learn turns the conflict into a clause, jumps back to where that clause has one open literal,
// and makes it true.
func (s *Solver) learn() {
	s.Conflicts, s.suspended = s.Conflicts+1, s.suspended[:0]
	if len(s.levels) == 0 || !s.noteConflict() {
		s.refute()
		return
	}
	clause, glue, level := s.minimize(s.resolve())
	a := &s.analysis
	for _, at := range a.noted {
		a.notes[at] = blank
	}
	a.noted, a.earlier = a.noted[:0], a.earlier[:0]
	s.backtrack(level)
	s.brancher.decay()
	if s.options.Learned != nil {
		s.options.Learned(clause, glue)
	}
	about := info{glue: int32(glue), used: s.Conflicts}
	if g := s.log; g != nil {
		about.logged = g.lemma(clause...)
	}
	why := reason{byDecision, about.logged}
	if len(clause) > 1 {
		why = reason{byClause, s.attach(clause, about)}
	}
	s.assign(clause[0], why)
}

// refute ends the search at a conflict that rests on no decision.
func (s *Solver) refute() {
	s.refuted = true
	g := s.log
	if g == nil {
		return
	}
	if len(s.levels) == 0 { // otherwise the analysis has used the reason
		s.logRoot()
		s.logEntry(&s.failed, int32(len(s.trail)))
	}
	g.lemma()
}

// noteConflict notes the literals of the conflict. It returns false if they all hold at the root.
func (s *Solver) noteConflict() bool {
	a, e := &s.analysis, &s.failed
	for len(a.notes) < len(s.trail) {
		a.notes = append(a.notes, blank)
	}
	// The two bounds that cross share the room between them, so that both explanations weaken.
	least := 1 - s.lower[e.side.Other()]
	lits, implied := s.explain(e, int32(len(s.trail)), least+(e.bound-least)/2, a.reasons[:0])
	s.logReason(e, lits, implied)
	lits = append(lits, Lit{e.side, implied}.Not())
	a.reasons, a.level, a.open = lits, 0, 0
	for _, l := range a.reasons {
		if l.Bound > s.root[l.Side] {
			a.level = max(a.level, s.trail[s.since(l)].level)
		}
	}
	s.need(a.reasons)
	return a.level > 0
}

// need adds true literals to the set.
func (s *Solver) need(lits []Lit) {
	a := &s.analysis
	for _, l := range lits {
		if l.Bound <= s.root[l.Side] {
			continue
		}
		at := s.since(l)
		n := a.note(at)
		if n.needed == unneeded {
			s.bump(l, &s.trail[at])
			if s.trail[at].level == a.level {
				a.open++
			} else {
				a.earlier = append(a.earlier, at)
			}
		}
		n.needed = max(n.needed, l.Bound)
	}
	s.Work += int64(2 * len(lits))
}

// resolve replaces the latest literal by its explanation until only one is left on the level of the
// conflict, and returns the place of that one.
func (s *Solver) resolve() int32 {
	a := &s.analysis
	for at := int32(len(s.trail) - 1); ; at-- {
		needed := a.notes[at].needed
		if needed == unneeded {
			continue
		}
		if a.open--; a.open == 0 {
			return at
		}
		var implied int64
		a.reasons, implied = s.explain(&s.trail[at], at, needed, a.reasons[:0])
		s.logReason(&s.trail[at], a.reasons, implied)
		s.need(a.reasons)
	}
}
