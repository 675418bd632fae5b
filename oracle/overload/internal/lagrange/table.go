package lagrange

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/problem"
)

// The machines' term, the multipliers of the dependencies and the weights each add up to at most 1<<sumBits,
// and the jobs' costs to three times that, so no bound overflows.
const sumBits = 60

// Table holds integer multipliers and what follows from them. Its amounts are weights times Scale.
type Table struct {
	Scale   int64
	Weights []int64   // by job, with the multipliers of its dependencies
	Lambdas [][]int64 // by job, the multiplier of the dependency on each predecessor

	part     *part.Part
	grid     *grid
	perPoint float64 // a typical multiplier, unscaled
	bonuses  []int64 // by job, the share of its weight that only an early placement collects
	suffix   []int64
	costs    []int64
}

// round scales a multiplier, up to a limit.
func (t *Table) round(multiplier float64, limit int64) int64 {
	return max(0, min(int64(min(multiplier*float64(t.Scale), 1<<sumBits)), limit))
}

// sumSuffixes sets each suffix sum but the last to the next one plus a multiplier.
func (t *Table) sumSuffixes(multipliers []float64, suffix []int64) {
	budget := 1 << sumBits / int64(t.part.Machines)
	for i, multiplier := range slices.Backward(multipliers) {
		suffix[i] = suffix[i+1] + t.round(multiplier, budget-suffix[i+1])
	}
}

// fill computes the costs of job j. Understating a cost is safe, and keeps their sum in range. Only a fresh
// job can lose its bonus: once it has started, the multipliers of its successors no longer count.
func (t *Table) fill(j int, suffix, rows []int64) {
	job := &t.grid.jobs[j]
	leastCosts(job, 0, 0, t.bonuses[j], suffix, rows)
	if t.bonuses[j] > 0 {
		leastCosts(job, 1, 0, 0, suffix, rows)
	}
	most := max(t.Weights[j], 0) + 1<<sumBits/int64(len(t.Weights))
	for i, cost := range rows[:job.size()] {
		rows[i] = min(cost, most)
	}
}

// Suffix returns the sum of the multipliers from a time on, which is at most the part's horizon.
func (t *Table) Suffix(from int64) int64 { return t.suffix[t.grid.point(from)] }

// Cost returns the least cost of the fragments of job j from step on, if they start at the given time or
// later. The time must leave room for them.
func (t *Table) Cost(j, step int, from int64) int64 {
	if step == len(t.grid.jobs[j].steps) {
		return 0
	}
	return t.costs[t.grid.entry(j, step, from)]
}

// ReducedProfit returns the term of job j in the bound, if it starts at the given time or later.
func (t *Table) ReducedProfit(j int, from int64) int64 {
	return max(0, t.Weights[j]-t.Cost(j, 0, from))
}

// Bound returns the bound of the whole part, scaled.
func (t *Table) Bound() int64 {
	total := int64(t.part.Machines) * t.suffix[0]
	for j := range t.Weights {
		total += t.ReducedProfit(j, 0)
	}
	return total
}

// Certificate returns those that are not 0, for a certificate. Its ticks are the instance's, but it
// lists no jobs, and its dependencies name jobs by their positions in the part.
func (t *Table) Certificate() *problem.OverloadPart {
	type entry struct{ tick, multiplier int64 }
	var positive []entry
	for i := range t.grid.points {
		if multiplier := t.suffix[i] - t.suffix[i+1]; multiplier > 0 {
			positive = append(positive, entry{t.part.Tick(int64(i) << t.grid.shift), multiplier})
		}
	}
	slices.SortFunc(positive, func(a, b entry) int { return cmp.Compare(a.tick, b.tick) })
	c := &problem.OverloadPart{Scale: t.Scale}
	for _, p := range positive {
		c.Ticks, c.Multipliers = append(c.Ticks, p.tick), append(c.Multipliers, p.multiplier)
	}
	for j, lambdas := range t.Lambdas {
		for k, amount := range lambdas {
			if amount > 0 {
				c.Dependencies = append(c.Dependencies, problem.OverloadDependency{Before: t.part.Jobs[j].After[k], After: j, Multiplier: amount})
			}
		}
	}
	return c
}
