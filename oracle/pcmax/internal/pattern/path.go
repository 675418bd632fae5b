package pattern

// Dives and searches move through nodes by fixing patterns: giving them to machines for good.

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// fixing gives a pattern to some machines.
type fixing struct {
	*column
	copies int
}

// start returns to the root, at a capacity.
func (s *Solver) start(m *model.Meter, capacity int64) {
	s.meter, s.capacity, s.fixed, s.rounded = m, capacity, s.fixed[:0], nil
	s.machines, s.work = s.problem.Machines, s.problem.Total
	for row, class := range s.classes {
		s.left[row] = class.Count
	}
}

func (s *Solver) slack() int64 { return model.Slack(s.machines, s.capacity, s.work) }

// enter counts a node. It returns the verdict if too much work is left or none, and otherwise Unknown.
func (s *Solver) enter() model.Verdict {
	s.nodes++
	switch {
	case s.slack() < 0:
		return model.Refuted
	case s.work == 0:
		return model.Fits
	}
	return model.Unknown
}

func (s *Solver) fix(c *column, copies int) {
	s.fixed = append(s.fixed, fixing{c, copies})
	s.subtract(c, copies)
}

func (s *Solver) unfix() {
	last := s.fixed[len(s.fixed)-1]
	s.fixed = s.fixed[:len(s.fixed)-1]
	s.subtract(last.column, -last.copies)
}

func (s *Solver) unfixTo(depth int) {
	for len(s.fixed) > depth {
		s.unfix()
	}
}

func (s *Solver) subtract(c *column, copies int) {
	s.machines -= copies
	for _, e := range c.entries {
		s.left[e.Row] -= copies * int(e.Count)
		s.work -= int64(copies) * int64(e.Count) * s.classes[e.Row].Duration
	}
}

// assignment hands out the jobs according to the fixed patterns. The last machine gets any others.
func (s *Solver) assignment() model.Assignment {
	a, given, machine := make(model.Assignment, len(s.problem.Durations)), make([]int, len(s.classes)), int32(0)
	for _, f := range s.fixed {
		for range f.copies {
			for _, e := range f.entries {
				for range e.Count {
					a[s.classes[e.Row].First+given[e.Row]] = machine
					given[e.Row]++
				}
			}
			machine++
		}
	}
	for row, class := range s.classes {
		for i := given[row]; i < class.Count; i++ {
			a[class.First+i] = int32(s.problem.Machines - 1)
		}
	}
	return a
}
