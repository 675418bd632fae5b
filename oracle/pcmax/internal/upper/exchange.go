package upper

// A subset-sum exchange (Haouari, Gharbi and Jemmali 2006) pools the jobs of two machines and splits
// them again. Small pools are split exactly. Of large ones we take a random sample and split it by
// differencing, and by a bitset if that falls short and the effort allows; a higher effort takes
// larger samples. So an exchange has a bounded cost whatever the jobs, and is still nearly always
// perfect when there are many.

import (
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

// Efforts count from 0. Each is about twice as dear as the one below.
const cheapEffort, maxEffort = 3, 8

// cheapBitsetWork is what a bitset may cost at the lowest effort. Each effort allows four times more.
const cheapBitsetWork = 4 * model.Kilostep

type exchanger struct {
	partition
	meter  *model.Meter
	random *rand.Rand
	effort int
	maxSum int64

	pool        []int32
	items       []int64
	sums        subset.Sums
	differencer subset.Differencer
}

// exchange brings the load of machine a nearer to the target, if that leaves b with less than a had.
func (e *exchanger) exchange(a, b int, target int64) bool {
	before := e.loads[a]
	e.pool, e.items = e.pool[:0], e.items[:0]
	shortest := e.random.IntN(2) == 0
	e.sample(a, shortest)
	fromA, wanted := len(e.pool), target-e.loads[a]
	e.sample(b, shortest)
	var total int64
	for _, item := range e.items {
		total += item
	}
	take, sum := e.split(min(max(wanted, 0), total), total)
	better := e.loads[a]+sum < before && e.loads[b]+total-sum < before
	for i, job := range e.pool {
		if better && take[i] || !better && i < fromA {
			e.add(a, job)
		} else {
			e.add(b, job)
		}
	}
	return better
}

// sample moves jobs from a machine to the pool: random ones, or the last. Those start out as the
// shortest, which allow the finest split.
func (e *exchanger) sample(machine int, last bool) {
	size := min(len(e.jobs[machine]), 16<<e.effort)
	for range size {
		index := len(e.jobs[machine]) - 1
		if !last {
			index = e.random.IntN(index + 1)
		}
		job := e.remove(machine, index)
		e.pool = append(e.pool, job)
		e.items = append(e.items, e.Durations[job])
	}
	e.meter.Spend(int64(size) * (10 + int64(min(len(e.Durations)>>14, 50)))) // large instances miss the cache
}

// exact returns how many numbers the current effort splits exactly.
func (e *exchanger) exact() int { return 12 + 3*e.effort }

// split returns items whose sum is near the target.
func (e *exchanger) split(target, total int64) (take []bool, sum int64) {
	exact := e.exact()
	limit := min(total, target+slices.Max(e.items))
	differencing, bitset := subset.DifferencingCost(len(e.items), exact), int64(-1)
	if limit <= e.maxSum {
		bitset = subset.Cost(len(e.items), limit)
	}
	affordable := bitset >= 0 && bitset < cheapBitsetWork<<(2*e.effort)
	if affordable && bitset < 2*differencing {
		exact = 2
	}
	e.meter.Spend(subset.DifferencingCost(len(e.items), exact))
	take, sum = e.differencer.Near(e.items, target, exact)
	if sum == target || len(e.items) < exact || !affordable || !e.meter.Spend(bitset) {
		return take, sum
	}
	e.sums.Reset(limit)
	for _, item := range e.items {
		e.sums.Add(item)
		if e.sums.Has(target) {
			break
		}
	}
	sum = e.sums.AtMost(target)
	if above := e.sums.AtLeast(target); above <= limit && above-target < target-sum {
		sum = above
	}
	clear(take)
	e.sums.Subset(sum, func(item int) { take[item] = true })
	return take, sum
}
