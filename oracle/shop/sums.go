package shop

// Lower bounds for the sums, from a set of k machines and the operations that can run nowhere else. Let job j
// have the work pj there, none of it before the time h, and at least qj left to do after it. Take the jobs in the
// order in which they finish that work, and let Pj be the work up to and with job j. Then j ends at
// h + Pj/k + qj or later, so the shop costs at least as much as one machine that runs the pj in some order
// against the due dates Dj = k × (dj − h − qj), with its time counted k times as fine.
//
// Tardiness: for any 0 ≤ λj ≤ wj, the cost is at least Σ λj (Pj − Dj)/k, and Smith's rule, by rising pj/λj,
// makes that least (Potts and Van Wassenhove, 1985). The rest of each weight pays for the job's tardiness when it
// runs alone. Floating point only chooses the λj.
//
// Late weight: if parts of jobs may be dropped for that part of their weight, it is best to go through the due
// dates and drop, whenever one is missed, the work with the least weight per tick (Potts and Van Wassenhove, 1988).

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	multiplierSteps = 30
	parts           = 1 << 10 // into which a weight is cut
)

// claim is a job on the one machine.
type claim struct {
	work, due, weight int64
	alone             int64 // its cost when it runs alone
	share             float64
	multiplier        int64 // in parts of a unit of weight
}

// sumBound raises the board by a set of machines, and returns how many operations it has looked at.
func (e *engine) sumBound(ctx context.Context, b *oracle.Board, set []int32) (work int) {
	type confined struct{ work, tail int64 }
	jobs, head := map[int32]confined{}, e.shop.Horizon
	work = e.eachConfined(set, func(op *model.Op) {
		job := &e.shop.Jobs[op.Job]
		if job.Due >= e.shop.Horizon {
			return
		}
		c, known := jobs[op.Job]
		if !known || op.Tail-job.Tail < c.tail {
			c.tail = op.Tail - job.Tail
		}
		jobs[op.Job], head = confined{c.work + op.Shortest, c.tail}, min(head, op.Head)
	})
	var claims []claim
	var bound int64
	for j := range int32(len(e.shop.Jobs)) {
		job := &e.shop.Jobs[j]
		alone := e.shop.JobCost(j, job.Head+job.Work)
		if c, found := jobs[j]; found && (alone == 0 || e.shop.Objective == problem.Tardiness) {
			claims = append(claims, claim{work: c.work, due: int64(len(set)) * (job.Due - head - c.tail), weight: job.Weight, alone: alone})
		} else {
			bound += alone
		}
	}
	if e.shop.Objective == problem.Tardiness {
		chooseMultipliers(ctx, claims, len(set))
		b.Raise(bound+leastTardiness(claims, int64(len(set))), machineLoad)
		return work + len(e.shop.Jobs) + multiplierSteps*len(claims)
	}
	b.Raise(bound+leastLateWeight(claims), machineLoad)
	return work + len(e.shop.Jobs)
}

// compareRatios compares a/b with c/d, which are not negative, without rounding.
func compareRatios(a, b, c, d int64) int {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(d))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(b))
	return cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

func sortBySmith(claims []claim) {
	slices.SortStableFunc(claims, func(a, b claim) int { return compareRatios(b.multiplier, b.work, a.multiplier, a.work) })
}

// chooseMultipliers moves each job's share of its weight, in ever smaller steps, towards all of it if the job is
// later in Smith's order than when it runs alone, and otherwise towards none.
func chooseMultipliers(ctx context.Context, claims []claim, machines int) {
	for step := 0; step < multiplierSteps && ctx.Err() == nil; step++ {
		sortBySmith(claims)
		var end int64
		for k := range claims {
			c, goal := &claims[k], 0.0
			end += c.work
			if (end-c.due)/int64(machines) > c.alone/c.weight {
				goal = 1
			}
			c.share += (goal - c.share) * 2 / float64(step+2)
			c.multiplier = c.weight * min(max(int64(c.share*parts+0.5), 0), parts)
		}
	}
}

func leastTardiness(claims []claim, machines int64) int64 {
	sortBySmith(claims)
	var sum, term, factor big.Int
	var end int64
	for _, c := range claims {
		end += c.work
		sum.Add(&sum, term.Mul(term.SetInt64(c.multiplier), factor.SetInt64(end-c.due)))
		sum.Add(&sum, term.Mul(term.SetInt64(c.weight*parts-c.multiplier), factor.SetInt64(c.alone/c.weight*machines)))
	}
	return roundUp(&sum, parts*machines)
}

func leastLateWeight(claims []claim) int64 {
	slices.SortStableFunc(claims, func(a, b claim) int { return compareRatios(a.weight, a.work, b.weight, b.work) })
	byDue, dropped := make([]int, len(claims)), make([]int64, len(claims))
	for k := range byDue {
		byDue[k] = k
	}
	slices.SortFunc(byDue, func(a, b int) int { return cmp.Compare(claims[a].due, claims[b].due) })
	var kept queue.Queue
	var end int64
	for _, k := range byDue {
		kept.Push(int64(k), k)
		end += claims[k].work
		for end > max(claims[k].due, 0) {
			cheapest := kept[0].Item
			cut := min(end-max(claims[k].due, 0), claims[cheapest].work-dropped[cheapest])
			end, dropped[cheapest] = end-cut, dropped[cheapest]+cut
			if dropped[cheapest] == claims[cheapest].work {
				kept.Pop()
			}
		}
	}
	var sum, term, factor big.Int
	for k, c := range claims {
		term.Mul(term.SetInt64(c.weight*parts), factor.SetInt64(dropped[k]))
		sum.Add(&sum, term.Quo(&term, factor.SetInt64(c.work)))
	}
	return roundUp(&sum, parts)
}

// roundUp returns the least whole number that is neither negative nor below sum/divisor.
func roundUp(sum *big.Int, divisor int64) int64 {
	if sum.Sign() <= 0 {
		return 0
	}
	return sum.Quo(sum.Add(sum, big.NewInt(divisor-1)), big.NewInt(divisor)).Int64()
}
