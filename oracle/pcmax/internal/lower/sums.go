package lower

// The makespan is the sum of some jobs, so a lower bound can be raised to the next subset sum
// (Haouari and Jemmali 2008).

import (
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
	"github.com/schedsat/schedsat/problem"
)

// bitset is a set of subset sums, and the largest limit that it has memory for.
type bitset struct {
	subset.Sums
	maxSum int64
}

// SubsetSum raises the lower bound to a subset sum.
func SubsetSum(m *model.Meter, bounds model.Bounds) {
	sums := bitset{maxSum: bounds.MaxSum}
	if c, ok := bySums(m, &sums, bounds.Problem); ok {
		bounds.Certify(c, "subset-sum")
	}
	if sum, ok := nextSum(m, &sums, bounds.Problem, bounds.Lower()); ok {
		bounds.Raise(sum, "subset-sum")
	}
}

// bySums raises the average load, which is the only start that a certificate can vouch for.
func bySums(m *model.Meter, sums *bitset, p *model.Problem) (problem.Certificate, bool) {
	sum, ok := nextSum(m, sums, p, p.Average())
	return problem.Certificate{Kind: problem.SubsetSum, Bound: sum}, ok && sum > p.Average()
}

// nextSum returns the least subset sum from low on, unless that would take too long.
func nextSum(m *model.Meter, sums *bitset, p *model.Problem, low int64) (sum int64, ok bool) {
	if len(p.Durations) == 0 {
		return 0, true
	}
	const maxWork = 10 * model.Megastep
	limit := low + p.Durations[0]
	if limit > sums.maxSum || subset.Cost(len(p.Durations), limit) > maxWork || !m.Spend(limit) {
		return 0, false
	}
	sums.Reset(limit)
	for _, d := range p.Durations {
		sums.Add(d)
		if sums.Has(low) || !m.Spend(limit/64+8) {
			return low, sums.Has(low)
		}
	}
	return sums.AtLeast(low), low <= p.Total
}
