package pattern

// The complete search picks a job and branches on the pattern of its machine, with the program as
// its bound. Few patterns qualify: none may idle for longer than all machines together, and none may
// fall further short of the heaviest pattern than the dual solution of the node leaves room for.
//
// As soon as all patterns that qualify fit into a list, the search below is an exact cover problem.
// Until then it branches on the longest job.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// maxMachines bounds the depth of the recursion.
const maxMachines = 1 << 17

// maxList returns the most patterns that a list holds.
func (s *Solver) maxList() int {
	const fewest, most, bytesPerPattern = 64, 100_000, 1024
	return int(min(most, fewest+s.memory/bytesPerPattern))
}

// Prove searches until the bounds meet or the meter stops. It leaves instances with very many
// machines to the dives.
func (s *Solver) Prove(m *model.Meter) {
	if s.problem.Machines > maxMachines {
		return
	}
	if s.LowSlack(m) {
		s.bounds.Decide(m, s.decider((*Solver).searchLowSlack), s.bounds.Lower(), Name)
	}
	s.prepareHalves(m)
	if s.halves.limit == 0 && s.coreAt(s.bounds.Lower()) == nil {
		s.Bound(m)
	}
	s.bounds.SearchUpThenDown(m, s.decider((*Solver).complete), Name)
}

// complete decides the root, and gives up only when the meter stops.
func (s *Solver) complete() model.Verdict {
	if list, whole := s.meet(); whole {
		return s.searchList(list)
	}
	return s.search()
}

func (s *Solver) search() model.Verdict {
	if verdict := s.enter(); verdict != model.Unknown {
		return verdict
	}
	if s.relax(true) == model.Refuted {
		if len(s.fixed) == 0 {
			s.report()
		}
		return model.Refuted
	}
	if !s.meter.Running() {
		return model.Unknown
	}
	if s.best.total == 0 {
		clear(s.best.weights)
		s.best.heaviest = 0
	}
	s.knapsack.fill(s.meter, s.best.weights)
	most := s.maxList()
	if len(s.fixed) > 0 {
		most /= 10 // each node on the way down tries again
	}
	if list, whole := s.list(most); whole {
		return s.searchList(list)
	}
	return s.branchOnLongest()
}

// list returns the patterns that qualify under the best dual solution, and whether those are all.
func (s *Solver) list(most int) (list []*column, whole bool) {
	const leastWork, workPerPattern = 10 * model.Megastep, model.Kilostep
	slack := s.slack()
	w := enumeration{knapsack: &s.knapsack, meter: s.meter.Within(leastWork + int64(most)*workPerPattern), minWeight: s.best.minWeight(s.machines)}
	w.visit = func(entries []entry, _, room int64) bool {
		if room <= slack {
			list = append(list, s.newPattern(entries))
			w.meter.Spend(100)
		}
		return len(list) < most
	}
	for i := range s.knapsack.items {
		if !w.from(i) {
			return nil, false
		}
	}
	return list, true
}

// branchOnLongest takes the patterns of the longest job in batches, since there may be too many to
// hold and the children reuse the knapsack. Each batch is a new enumeration that skips the earlier ones.
func (s *Solver) branchOnLongest() model.Verdict {
	weights, minWeight, slack := slices.Clone(s.best.weights), s.best.minWeight(s.machines), s.slack()
	longest := int(s.knapsack.items[0].row)
	var used []*column
	for _, b := range s.usedPatterns() {
		if b.covers(longest) {
			used = append(used, b.column)
		}
	}
	batch := used
	for done, size, whole := 0, 64, false; ; size = min(2*size, s.maxList()) {
		if verdict := s.branch(batch); verdict != model.Refuted || whole {
			return verdict
		}
		s.knapsack.setItems(s.classes, s.left, s.capacity)
		s.knapsack.fill(s.meter, weights)
		seen := 0
		batch = nil
		w := enumeration{knapsack: &s.knapsack, meter: s.meter, minWeight: minWeight, visit: func(entries []entry, _, room int64) bool {
			if room <= slack && !s.dominated(entries, room, longest) {
				seen++
				if seen > done {
					batch = append(batch, s.newPattern(entries))
				}
			}
			return len(batch) < size
		}}
		whole, done = w.from(0), seen
		if !s.meter.Running() {
			return model.Unknown
		}
		slices.SortStableFunc(batch, func(a, b *column) int {
			return cmp.Compare(simplex.Dot(b.entries, weights), simplex.Dot(a.entries, weights))
		})
	}
}

// branch fixes each pattern in turn.
func (s *Solver) branch(patterns []*column) model.Verdict {
	for _, c := range patterns {
		s.fix(c, 1)
		if verdict := s.search(); verdict != model.Refuted {
			return verdict
		}
		s.unfix()
	}
	return model.Refuted
}
