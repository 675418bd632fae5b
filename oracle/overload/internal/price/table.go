package price

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/problem"
)

// The worth of the machines, the transfers and the weights each add up to at most 1<<budgetBits,
// and the jobs' costs to three times that, so no bound overflows.
const budgetBits = 60

// Table holds integer prices and what follows from them. Its amounts are weights times Scale.
type Table struct {
	Scale     int64
	Weights   []int64   // by job, after all transfers
	Transfers [][]int64 // by job, what it hands to each predecessor

	part     *part.Part
	grid     *grid
	perPoint float64 // a typical price, unscaled
	forfeits []int64 // by job, the transfers from the successors that press it
	worth    []int64
	costs    []int64
}

// round scales a price, up to a limit.
func (t *Table) round(price float64, limit int64) int64 {
	return max(0, min(int64(min(price*float64(t.Scale), 1<<budgetBits)), limit))
}

// addUp sets each worth but the last to the next one plus a price.
func (t *Table) addUp(prices []float64, worth []int64) {
	budget := 1 << budgetBits / int64(t.part.Machines)
	for i, price := range slices.Backward(prices) {
		worth[i] = worth[i+1] + t.round(price, budget-worth[i+1])
	}
}

// fill computes the costs of job j. Understating a cost is safe, and keeps their sum in range.
// Only a fresh job can forfeit anything: once it has started, its successors take their transfers back.
func (t *Table) fill(j int, worth, rows []int64) {
	job := &t.grid.jobs[j]
	cheapest(job, 0, 0, t.forfeits[j], worth, rows)
	if t.forfeits[j] > 0 {
		cheapest(job, 1, 0, 0, worth, rows)
	}
	most := max(t.Weights[j], 0) + 1<<budgetBits/int64(len(t.Weights))
	for i, cost := range rows[:job.size()] {
		rows[i] = min(cost, most)
	}
}

// Worth returns the price of one machine from a time on, which is at most the part's horizon.
func (t *Table) Worth(from int64) int64 { return t.worth[t.grid.point(from)] }

// Cost returns the least price of the fragments of job j from step on, if they start at the given
// time or later. The time must leave room for them.
func (t *Table) Cost(j, step int, from int64) int64 {
	if step == len(t.grid.jobs[j].steps) {
		return 0
	}
	return t.costs[t.grid.entry(j, step, from)]
}

// Profit returns the most that job j can make if it starts at the given time or later.
func (t *Table) Profit(j int, from int64) int64 { return max(0, t.Weights[j]-t.Cost(j, 0, from)) }

// Total returns the bound of the whole part, scaled.
func (t *Table) Total() int64 {
	total := int64(t.part.Machines) * t.worth[0]
	for j := range t.Weights {
		total += t.Profit(j, 0)
	}
	return total
}

// Multipliers returns those that are not 0, for a certificate. Its ticks are the instance's, but it
// lists no jobs, and its dependencies name jobs by their positions in the part.
func (t *Table) Multipliers() *problem.OverloadPart {
	type pricedTick struct{ tick, price int64 }
	var priced []pricedTick
	for i := range t.grid.points {
		if price := t.worth[i] - t.worth[i+1]; price > 0 {
			priced = append(priced, pricedTick{t.part.Tick(int64(i) << t.grid.shift), price})
		}
	}
	slices.SortFunc(priced, func(a, b pricedTick) int { return cmp.Compare(a.tick, b.tick) })
	c := &problem.OverloadPart{Scale: t.Scale}
	for _, p := range priced {
		c.Ticks, c.Prices = append(c.Ticks, p.tick), append(c.Prices, p.price)
	}
	for j, transfers := range t.Transfers {
		for k, amount := range transfers {
			if amount > 0 {
				c.Dependencies = append(c.Dependencies, problem.OverloadDependency{Before: t.part.Jobs[j].After[k], After: j, Price: amount})
			}
		}
	}
	return c
}
