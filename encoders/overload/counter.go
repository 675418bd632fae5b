package overload

// Sequential weight counters (Hölldobler, Manthey and Steinke, 2012) over the jobs in order of due date.
//
// A partial sum then says how much is late, or on time, up to some time. So a solver can learn a bound for
// one stretch of time and build on it in the next, as a dynamic programme would. General encodings of a sum
// sort the jobs by weight, which hides that. They serve where a counter is too large.

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

// limitBudget is the most clauses of the counter that limits the late weight.
const limitBudget = 4_000_000

// A counter is a list of partial sums.
type counter []partialSum

// A partialSum adds an amount for one job. It must not pass high, and counts all values below low as low.
type partialSum struct {
	job               int
	amount, low, high int64
}

// narrow cuts each sum, whose high is its limit, to the values that can be reached and that matter.
// Those below the range are safe: with all later amounts they keep every limit, and end at last or below.
func (c counter) narrow(last int64) counter {
	safe, total := last, int64(0)
	for k, sum := range slices.Backward(c) {
		safe = min(safe, sum.high)
		c[k].low, safe = safe, safe-sum.amount
	}
	for k, sum := range c {
		total += sum.amount
		c[k].high = min(sum.high, total)
		c[k].low = min(c[k].high, max(0, sum.low))
	}
	return c
}

// size is about the number of clauses.
func (c counter) size() (clauses int64) {
	for _, sum := range c {
		clauses = estimate.Sum(clauses, 1, estimate.Product(3, sum.high-sum.low))
	}
	return clauses
}

// add writes the counter, given by job the literal that adds its amount. It returns the last sum.
func (c counter) add(b *formats.Builder, counts func(job int) formats.Lit) order.Int {
	before := order.Constant(0)
	for _, sum := range c {
		after := order.New(b, sum.low, sum.high)
		order.Precede(b, formats.True, before, 0, after)
		order.Precede(b, counts(sum.job), before, sum.amount, after)
		before = after
	}
	return before
}

// lateWeight returns a counter of the late weight that keeps it within the goal.
func (s *system) lateWeight() counter {
	c := make(counter, len(s.jobs))
	for k, j := range s.byDue {
		c[k] = partialSum{job: j, amount: s.jobs[j].Weight, high: s.goal.Upper - s.lost}
	}
	if s.goal.Minimise {
		return c.narrow(s.goal.Lower - s.lost)
	}
	return c.narrow(math.MaxInt64)
}

// limitSize is about the number of clauses of limitLateWeight, and says whether that uses a counter.
func (s *system) limitSize() (clauses int64, counts bool) {
	if size := s.lateWeight().size(); size <= min(limitBudget, s.goal.MaxSize/2) {
		return size, true
	}
	return pb.SumSize(s.weights()), false
}

func (s *system) limitLateWeight(b *formats.Builder, late []formats.Lit) {
	if _, counts := s.limitSize(); counts {
		s.lateWeight().add(b, func(j int) formats.Lit { return late[j] })
	} else {
		pb.AtMost(b, late, s.weights(), s.goal.Upper-s.lost)
	}
}
