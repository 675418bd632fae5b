package pattern

import (
	"cmp"
	"slices"
)

// unused is the value up to which a use is taken for a rounding error.
const unused = 1e-4

// use is a pattern and the number of machines that the program gives it.
type use struct {
	*column
	value float64
}

// usedPatterns returns the patterns of the current solution, the most used first. The slice is valid
// until the next call.
func (s *Solver) usedPatterns() []use {
	used := s.used[:0]
	for c, value := range s.lp.Solution() {
		u := use{c, value}
		if value < unused {
			continue
		}
		// A single job of a class that has run out stands in for a shorter one.
		for row := int(u.entries[0].Row); !u.within(s.left) && row < len(s.left); row++ {
			u.column = s.singles[row]
		}
		if u.within(s.left) {
			used = append(used, u)
		}
	}
	slices.SortFunc(used, func(a, b use) int { return cmp.Compare(b.value, a.value) })
	s.used = used
	s.meter.Spend(50 * int64(len(used)))
	return used
}

// copies returns how often to fix a pattern: as often as it is wholly used, and at least once.
func (s *Solver) copies(u use) int {
	copies := min(max(1, int(u.value+unused)), s.machines)
	for _, e := range u.entries {
		copies = min(copies, s.left[e.Row]/int(e.Count))
	}
	return copies
}
