package pattern

// Rounding gives the most used patterns of the program a machine each, for as long as their jobs
// last, and lets ejection search place the few jobs that are left over. What steers that search is the
// dual solution that refuted the last capacity: its weights tell which jobs are hard to place far better
// than the durations do.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
)

// round tries to complete the current node, with half as much work as the program has had since the
// last try. It leaves the result in s.rounded.
func (s *Solver) round() bool {
	const leastWorkPerJob = model.Kilostep / 2
	work, depth := s.unrounded/2, len(s.fixed)
	if work < int64(len(s.problem.Durations))*leastWorkPerJob {
		return false
	}
	s.unrounded = 0
	s.fixUsed(0, 1)
	for s.machines > 1 && s.work > 0 {
		s.fix(s.singles[slices.IndexFunc(s.left, func(count int) bool { return count > 0 })], 1)
	}
	start := s.assignment()
	s.unfixTo(depth)
	s.rounded = upper.Repair(s.meter.Within(work), s.random, s.problem, start, s.capacity, s.repairWeights())
	return s.rounded != nil
}

// repairWeights returns the weight of each job in units of time, or nil if nothing has been refuted yet.
func (s *Solver) repairWeights() []float64 {
	const dualShare = 0.95 // the rest is the duration, which breaks ties
	if s.refutation.heaviest == 0 {
		return nil
	}
	repairWeights, scale := make([]float64, 0, len(s.problem.Durations)), float64(s.capacity)/float64(s.refutation.heaviest)
	for row, class := range s.classes {
		for range class.Count {
			repairWeights = append(repairWeights, dualShare*scale*float64(s.refutation.weights[row])+(1-dualShare)*float64(class.Duration))
		}
	}
	return repairWeights
}
