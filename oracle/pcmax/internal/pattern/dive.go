package pattern

// A dive fixes the pattern that the program uses most and solves the rest again. If the rest no
// longer fits, it tries the next pattern. It never goes back on a choice that fails only further down:
// a new dive or the complete search does that better.
//
// Early choices rarely fail, so while many machines are left it first tries to fix a share of them at
// once. On the way it also tries to finish by rounding.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// DiveRepeatedly dives again and again, until the bounds meet or the meter stops. Each dive leaves the
// program in another basis, so the next takes another path.
func (s *Solver) DiveRepeatedly(m *model.Meter) {
	if s.coreAt(s.bounds.Lower()) == nil {
		s.Bound(m)
	}
	for s.bounds.Open() && m.Running() {
		s.bounds.SearchUpwards(m, s.Dive(), Name)
	}
}

// Dive returns a decider that dives. It never refutes.
func (s *Solver) Dive() model.Decider {
	return s.decider(func(s *Solver) model.Verdict {
		if s.dive(nil) == model.Fits {
			return model.Fits
		}
		return model.Unknown
	})
}

// dive returns Refuted if the node itself is, and Unknown if it gives up further down. It does not
// fix the patterns of tabu, which failed on the way here.
func (s *Solver) dive(tabu []*column) model.Verdict {
	const lastMachines, bulkShare = 20, 0.3
	if verdict := s.enter(); verdict != model.Unknown {
		return verdict
	}
	if verdict := s.relax(false); verdict != model.Fits {
		return verdict
	}
	if s.round() {
		return model.Fits
	}
	depth, choices := len(s.fixed), s.choices(tabu)
	s.fixUsed(0.5, max(s.machines-int(bulkShare*float64(s.machines)), lastMachines))
	if len(s.fixed) > depth+1 {
		if verdict := s.dive(tabu); verdict != model.Refuted {
			return verdict
		}
	}
	s.unfixTo(depth)
	return s.diveInto(choices, tabu)
}

// diveInto tries some patterns in turn.
func (s *Solver) diveInto(choices []use, tabu []*column) model.Verdict {
	const maxRefuted = 3
	depth, refuted := len(s.fixed), 0
	for _, choice := range choices {
		s.fix(choice.column, s.copies(choice))
		verdict := s.dive(tabu)
		if verdict == model.Fits {
			return verdict
		}
		s.unfixTo(depth)
		refuted++
		if verdict != model.Refuted || refuted == maxRefuted || choice.value > 1-unused || !s.meter.Running() {
			break
		}
		tabu = append(tabu, choice.column)
	}
	return model.Unknown
}

// fixUsed fixes the patterns that are used more than least, for as long as their jobs last and more
// than keep machines are left.
func (s *Solver) fixUsed(least float64, keep int) {
	for _, u := range s.usedPatterns() {
		if s.machines > keep && u.value > least && u.within(s.left) {
			s.fix(u.column, min(s.copies(u), s.machines-keep))
		}
	}
}

// choices returns a few patterns of the current solution, the most used first.
func (s *Solver) choices(tabu []*column) []use {
	const most = 12
	choices := slices.DeleteFunc(s.usedPatterns(), func(b use) bool {
		return slices.ContainsFunc(tabu, func(c *column) bool { return slices.Equal(c.entries, b.entries) })
	})
	return slices.Clone(choices[:min(len(choices), most)])
}
