package pattern

// A dive fixes the pattern that the program uses most and solves the rest again. If the rest no
// longer fits, it tries the next pattern. Limited discrepancy (Harvey and Ginsberg 1995) lets it go
// back on a few choices that failed only further down.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// fixing gives a pattern to some machines.
type fixing struct {
	*column
	copies int
}

func (s *Solver) fix(c *column, copies int) {
	s.fixed = append(s.fixed, fixing{c, copies})
	s.draw(c, copies)
	s.nodes++
}

func (s *Solver) unfix() {
	last := s.fixed[len(s.fixed)-1]
	s.fixed = s.fixed[:len(s.fixed)-1]
	s.draw(last.column, -last.copies)
}

func (s *Solver) draw(c *column, copies int) {
	s.machines -= copies
	for _, e := range c.entries {
		s.left[e.row] -= copies * int(e.count)
		s.work -= int64(copies) * int64(e.count) * s.classes[e.row].Duration
	}
}

// decide runs a search from the root and turns the patterns that it fixed into an assignment.
func (s *Solver) decide(m *model.Meter, capacity int64, search func() model.Verdict) (model.Assignment, model.Verdict) {
	s.start(m, capacity)
	before := s.nodes
	verdict := search()
	s.ledger.Board.AddNodes(s.nodes - before)
	if verdict != model.Fits {
		return nil, verdict
	}
	a, machine := make(model.Assignment, len(s.problem.Durations)), int32(0)
	for _, f := range s.fixed {
		for range f.copies {
			for _, e := range f.entries {
				for range e.count {
					a[s.classes[e.row].First+s.left[e.row]] = machine
					s.left[e.row]++
				}
			}
			machine++
		}
	}
	return s.ledger.Extend(a), verdict
}

// Explore dives again and again, until the ledger closes or the meter stops. Each dive leaves the
// program in another basis, so the next takes another path.
func (s *Solver) Explore(m *model.Meter) {
	s.Bound(m)
	for round := 0; s.ledger.Open() && m.Running(); round++ {
		s.ledger.Climb(m, s.Dive(round%3), Name)
	}
}

// Dive returns a decider that dives with at most this many discrepancies. It never refutes.
func (s *Solver) Dive(discrepancies int) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		return s.decide(m, capacity, func() model.Verdict {
			if s.dive(discrepancies, nil) == model.Fits {
				return model.Fits
			}
			return model.Unknown
		})
	}
}

// maxRefuted is how many patterns a node of a dive may see refuted at once before it gives up.
const maxRefuted = 3

// dive returns Refuted if the node itself is, and Unknown if it gives up further down. It does not
// fix the patterns of taboo, which failed on the way here.
func (s *Solver) dive(discrepancies int, taboo []*column) model.Verdict {
	if s.slack() < 0 {
		return model.Refuted
	}
	if s.work == 0 {
		return model.Fits
	}
	if verdict := s.relax(false); verdict != model.Fits {
		return verdict
	}
	refuted := 0
	for _, choice := range s.choices(taboo) {
		s.fix(choice.column, s.copies(choice))
		verdict := s.dive(discrepancies, taboo)
		if verdict == model.Fits {
			return verdict
		}
		s.unfix()
		if verdict == model.Refuted {
			refuted++
		} else {
			discrepancies--
		}
		if discrepancies < 0 || refuted == maxRefuted || choice.value > 1-1e-4 || !s.meter.Running() {
			break
		}
		taboo = append(taboo, choice.column)
	}
	return model.Unknown
}

// choices returns a few patterns of the current solution, the most used first.
func (s *Solver) choices(taboo []*column) []basic {
	const most = 12
	choices := slices.DeleteFunc(s.usedPatterns(), func(b basic) bool {
		return slices.ContainsFunc(taboo, func(c *column) bool { return slices.Equal(c.entries, b.entries) })
	})
	return slices.Clone(choices[:min(len(choices), most)])
}

// copies returns how often to fix a pattern: as often as it is wholly used, and at least once.
func (s *Solver) copies(b basic) int {
	copies := min(max(1, int(b.value+1e-4)), s.machines)
	for _, e := range b.entries {
		copies = min(copies, s.left[e.row]/int(e.count))
	}
	return copies
}
