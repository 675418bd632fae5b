package pattern

// A dive fixes the pattern that the program uses most and solves the rest again. If the rest no
// longer fits, it tries the next pattern. Limited discrepancy (Harvey and Ginsberg 1995) lets it go
// back on a few choices that failed only further down.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// Explore dives again and again, until the ledger closes or the meter stops. Each dive leaves the
// program in another basis, so the next takes another path.
func (s *Solver) Explore(m *model.Meter) {
	if s.coreAt(s.ledger.Lower()) == nil {
		s.Bound(m)
	}
	for round := 0; s.ledger.Open() && m.Running(); round++ {
		s.ledger.Climb(m, s.Dive(round%3), Name)
	}
}

// Dive returns a decider that dives with at most this many discrepancies. It never refutes.
func (s *Solver) Dive(discrepancies int) model.Decider {
	return s.decider(func(s *Solver) model.Verdict {
		if s.dive(discrepancies, nil) == model.Fits {
			return model.Fits
		}
		return model.Unknown
	})
}

// maxRefuted is how many patterns a node of a dive may see refuted at once before it gives up.
const maxRefuted = 3

// dive returns Refuted if the node itself is, and Unknown if it gives up further down. It does not
// fix the patterns of taboo, which failed on the way here.
func (s *Solver) dive(discrepancies int, taboo []*column) model.Verdict {
	if verdict := s.settled(); verdict != model.Unknown {
		return verdict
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
func (s *Solver) choices(taboo []*column) []use {
	const most = 12
	choices := slices.DeleteFunc(s.usedPatterns(), func(b use) bool {
		return slices.ContainsFunc(taboo, func(c *column) bool { return slices.Equal(c.entries, b.entries) })
	})
	return slices.Clone(choices[:min(len(choices), most)])
}

// copies returns how often to fix a pattern: as often as it is wholly used, and at least once.
func (s *Solver) copies(b use) int {
	copies := min(max(1, int(b.value+1e-4)), s.machines)
	for _, e := range b.entries {
		copies = min(copies, s.left[e.Row]/int(e.Count))
	}
	return copies
}
