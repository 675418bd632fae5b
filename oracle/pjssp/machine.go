package pjssp

// Edge-finding as a propagator that explains itself. Every deduction is an instance of one clause:
// for a set of operations with work P and any time a, one of them starts before a, or one of them
// ends at a+P or later.
//
// The explanation is made only when conflict analysis asks for it, and only for the bound that it
// needs. So it can be more general than the deduction was: it takes only as many operations as
// give that bound, and allows each of them the latest deadline that the clause does.

import (
	"math"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle/internal/learn"
)

// machine is the constraint of one machine. Sides have the same numbers in boundaries and learn.
type machine struct {
	*boundaries.EdgeFinder
	rivals []rival
}

// rival is an operation with its window just before a deduction.
type rival struct {
	release, deadline, duration int64
	arc                         int
}

func (e *engine) machines() []*machine {
	finders := e.shop.EdgeFinders()
	machines := make([]*machine, len(finders))
	for k := range finders {
		machines[k] = &machine{EdgeFinder: &finders[k]}
	}
	return machines
}

func (m *machine) reads() []learn.Side {
	sides := make([]learn.Side, 0, len(m.Arcs))
	for _, arc := range m.Arcs {
		sides = append(sides, learn.Side(arc.From))
	}
	return sides
}

func (m *machine) Propagate(s *learn.Solver, lower []int64) bool {
	for _, e := range m.Find(lower) {
		if !s.Deduce(learn.Lit{Side: learn.Side(m.Arcs[e.Arc].To), Bound: e.Bound}, int32(e.Arc)) {
			return false
		}
	}
	return true
}

func (m *machine) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	own := m.Arcs[d.Tag]
	m.gather(&d)
	set, from, until, work := m.crowd(d.Lower(learn.Side(own.From)), own.Duration, d.Needed)
	set, work = thin(set, work, from+work-until)
	until = from + work
	lits = append(lits, learn.Lit{Side: learn.Side(own.From), Bound: from})
	for _, r := range set {
		arc := &m.Arcs[r.arc]
		lits = append(lits, learn.Lit{Side: learn.Side(arc.From), Bound: from}, learn.Lit{Side: learn.Side(arc.To), Bound: until}.Not())
	}
	return lits, until
}

// thin drops operations for as long as their work fits into the slack.
func thin(set []rival, work, slack int64) ([]rival, int64) {
	kept := set[:0]
	for _, r := range set {
		if r.duration <= slack {
			slack, work = slack-r.duration, work-r.duration
		} else {
			kept = append(kept, r)
		}
	}
	return kept, work
}

// gather lists the other operations that had to end before the deduced bound, latest release first.
func (m *machine) gather(d *learn.Deduction) {
	rivals := m.rivals[:0]
	for a := int(d.Tag % 2); a < len(m.Arcs); a += 2 {
		arc := &m.Arcs[a]
		deadline := -d.Lower(learn.Side(arc.To.Other()))
		if deadline >= d.Deduced || a == int(d.Tag) {
			continue
		}
		r := rival{d.Lower(learn.Side(arc.From)), deadline, arc.Duration, a}
		k := len(rivals)
		for rivals = append(rivals, r); k > 0 && rivals[k-1].release < r.release; k-- {
			rivals[k] = rivals[k-1]
		}
		rivals[k] = r
	}
	m.rivals = rivals
}

// crowd finds rivals that, with an operation of the given release and duration, are all released at
// from or later, have deadlines before until, and whose work cannot end before until. It takes the
// least until from needed on, and then the greatest from. The deduction shows that there is one.
func (m *machine) crowd(release, duration, needed int64) (set []rival, from, until, work int64) {
	for until = needed; ; {
		from, work = release, duration
		next, k := int64(math.MaxInt64), 0
		for ; k < len(m.rivals) && from+work < until; k++ {
			if r := &m.rivals[k]; r.deadline < until {
				from, work = min(from, r.release), work+r.duration
			} else {
				next = min(next, r.deadline+1)
			}
		}
		if from+work >= until {
			set = m.rivals[:0]
			for _, r := range m.rivals[:k] {
				if r.deadline < until {
					set = append(set, r)
				}
			}
			return set, from, until, work
		}
		if next == math.MaxInt64 {
			panic("pjssp: a deduction of edge-finding has no explanation")
		}
		until = next
	}
}
