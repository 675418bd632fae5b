package pattern

// When the machines have next to no idle time, that alone may leave each job only a few patterns.
// Dives then rarely succeed, and the exact cover search can start without the program over all
// patterns. The dual solution behind its list weighs each job by its duration.

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// LowSlack reports whether the program is large, but few patterns qualify at the lower bound.
func (s *Solver) LowSlack(m *model.Meter) bool {
	if len(s.classes) <= manyRows {
		return false
	}
	s.start(m, s.bounds.Lower())
	list, whole := s.listByDuration()
	return whole && len(list) >= s.machines
}

// searchLowSlack gives up if too many patterns qualify.
func (s *Solver) searchLowSlack() model.Verdict {
	if list, whole := s.listByDuration(); whole {
		return s.searchList(list)
	}
	return model.Unknown
}

func (s *Solver) listByDuration() (list []*column, whole bool) {
	const patternsPerRow = 8
	s.knapsack.setItems(s.classes, s.left, s.capacity)
	s.priceByDuration(s.prices)
	s.weigh(&s.best)
	s.knapsack.fill(s.meter, s.best.weights)
	s.best.heaviest = s.knapsack.heaviest()
	return s.list(patternsPerRow * len(s.classes))
}
