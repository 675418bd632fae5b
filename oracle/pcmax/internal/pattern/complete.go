package pattern

// The complete search picks a job and branches on the pattern of its machine, with the program as
// its bound. Few patterns qualify: none may idle for longer than all machines together, and none may
// fall further short of the heaviest pattern than the dual solution of the node leaves room for.
//
// As soon as all patterns that qualify fit into a list, the search below is an exact cover problem.
// Until then it branches on the longest job, or on the one whose weight falls furthest short of its
// share of the time if that has fewer patterns. Such a job is one that only a few patterns can afford.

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
	if s.coreAt(s.bounds.Lower()) == nil {
		s.Bound(m)
	}
	s.bounds.SearchUpThenDown(m, s.decider((*Solver).search), Name)
}

// search decides the current node, and gives up only when the meter stops.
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
	return s.branchOnJob()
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
	if !w.all() {
		return nil, false
	}
	return list, true
}

// branchOnJob takes the patterns of one job in batches, since there may be too many to hold and the
// children reuse the knapsack. Each batch is a new enumeration that skips the earlier ones.
func (s *Solver) branchOnJob() model.Verdict {
	const firstBatch = 64
	dual := dualSolution{slices.Clone(s.best.weights), s.best.total, s.best.heaviest}
	var batch []*column
	used := slices.Clone(s.usedPatterns())
	row := s.rowWithFewerPatterns(&dual)
	for _, u := range used {
		if u.covers(row) {
			batch = append(batch, u.column)
		}
	}
	for done, size, whole := 0, firstBatch, false; ; size = min(2*size, s.maxList()) {
		if verdict := s.branch(batch); verdict != model.Refuted || whole {
			return verdict
		}
		seen := 0
		batch = nil
		whole = s.patternsOf(s.meter, row, &dual, func(entries []entry) bool {
			seen++
			if seen > done {
				batch = append(batch, s.newPattern(entries))
			}
			return len(batch) < size
		})
		done = seen
		if !s.meter.Running() {
			return model.Unknown
		}
		slices.SortStableFunc(batch, func(a, b *column) int {
			return cmp.Compare(simplex.Dot(b.entries, dual.weights), simplex.Dot(a.entries, dual.weights))
		})
	}
}

// rowWithFewerPatterns chooses the job to branch on.
func (s *Solver) rowWithFewerPatterns(dual *dualSolution) int {
	const countingWork = 2 * model.Megastep
	shortfall := func(row int) float64 {
		return float64(s.classes[row].Duration)/float64(s.capacity) - float64(dual.weights[row])/float64(max(dual.heaviest, 1))
	}
	longest := slices.IndexFunc(s.left, func(count int) bool { return count > 0 })
	lightest := longest
	for row, count := range s.left {
		if count > 0 && shortfall(row) > shortfall(lightest) {
			lightest = row
		}
	}
	patterns := 0
	if lightest == longest || !s.patternsOf(s.meter.Within(countingWork), lightest, dual, func([]entry) bool { patterns++; return true }) {
		return longest
	}
	if s.patternsOf(s.meter.Within(countingWork), longest, dual, func([]entry) bool { patterns--; return patterns >= 0 }) {
		return longest
	}
	return lightest
}

// patternsOf visits the undominated patterns that qualify and hold a job of a row, until visit returns
// false. It reports whether it saw them all.
func (s *Solver) patternsOf(m *model.Meter, row int, dual *dualSolution, visit func([]entry) bool) bool {
	slack, room := s.slack(), s.capacity-s.classes[row].Duration
	s.left[row]--
	s.knapsack.setItems(s.classes, s.left, room)
	s.left[row]++
	s.knapsack.fill(m, dual.weights)
	var entries []entry
	w := enumeration{knapsack: &s.knapsack, meter: m, minWeight: dual.minWeight(s.machines) - dual.weights[row]}
	w.visit = func(others []entry, _, room int64) bool {
		if room > slack {
			return true
		}
		entries = append(entries[:0], others...)
		if i, found := slices.BinarySearchFunc(entries, row, func(e entry, row int) int { return int(e.Row) - row }); found {
			entries[i].Count++
		} else {
			entries = slices.Insert(entries, i, entry{Row: int32(row), Count: 1})
		}
		return s.dominated(entries, room, row) || visit(entries)
	}
	return w.all() && (w.minWeight > 0 || w.visit(nil, 0, room))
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
