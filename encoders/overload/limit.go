package overload

// The limit on the late weight of a decision formula.
//
// It is a sequential weight counter (Hölldobler, Manthey and Steinke, 2012) over the jobs in order of
// release. A partial sum then says how much weight is late up to some time, so a solver can learn a
// bound for one stretch of time and build on it in the next, as a dynamic programme would. General
// encodings sort the jobs by weight, which hides that. They serve where the counter is too large.

import (
	"iter"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

// counterBudget is the most clauses of a counter.
const counterBudget = 4_000_000

// partialSums yields, for each job, the range of the late weight up to and with it. Values below
// the range need not be told apart, since even with all other jobs late they keep the limit.
func (s *system) partialSums() iter.Seq2[int, order.Int] {
	return func(yield func(int, order.Int) bool) {
		limit := s.goal.Upper - s.lost
		var before, after int64
		for _, job := range s.jobs {
			after += job.Weight
		}
		for j, job := range s.jobs {
			before, after = before+job.Weight, after-job.Weight
			high := min(before, limit)
			if !yield(j, order.Int{Low: min(high, max(0, limit-after)), High: high}) {
				return
			}
		}
	}
}

// counterSize returns about the number of clauses of the counter, and whether that is small enough.
func (s *system) counterSize() (size int64, fits bool) {
	for _, sum := range s.partialSums() {
		size = estimate.Sum(size, 1, estimate.Product(3, sum.High-sum.Low))
	}
	return size, size <= min(counterBudget, s.goal.MaxSize/2)
}

// limitSize is about the number of clauses of limitLateWeight.
func (s *system) limitSize() int64 {
	if size, fits := s.counterSize(); fits {
		return size
	}
	return pb.SumSize(s.weights())
}

func (s *system) limitLateWeight(b *formats.Builder, late []formats.Lit) {
	if _, fits := s.counterSize(); !fits {
		pb.AtMost(b, late, s.weights(), s.goal.Upper-s.lost)
		return
	}
	sum := order.Constant(0)
	for j, span := range s.partialSums() {
		next := order.New(b, span.Low, span.High)
		order.Precede(b, formats.True, sum, 0, next)
		order.Precede(b, late[j], sum, s.jobs[j].Weight, next)
		sum = next
	}
}
