package local

// What is annealed is not the objective but a sum of penalties, one for each job, which has fewer
// plateaus. For tardiness the two agree. For the late weight, a job that is only just late pays only a
// part of its weight. For the makespan, every job is due a tick before the best end so far.

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	leastLateShare = 0.3 // of its weight, which a job pays for being late at all
	halfLateShare  = 2   // the lateness, in mean lengths, at which it pays half of the rest
)

// ledger holds the ends of the jobs and what they cost.
type ledger struct {
	shop       *model.Shop
	objective  problem.Objective // that the penalties stand for, which may be the makespan in any shop
	meanLength float64
	due        []int64 // by job
	weight     []float64
	ends       []int64
	sum        int64   // the shop's own objective if that is a sum, else 0
	late       []int32 // the jobs that pay a penalty
	latePlace  []int32 // by job: its index in late, or -1
}

func newLedger(shop *model.Shop, objective problem.Objective) ledger {
	jobs := len(shop.Jobs)
	l := ledger{shop: shop, objective: objective, meanLength: meanLength(shop), due: make([]int64, jobs),
		weight: make([]float64, jobs), ends: make([]int64, jobs), latePlace: slices.Repeat([]int32{-1}, jobs)}
	for j := range shop.Jobs {
		l.due[j], l.weight[j] = shop.Jobs[j].Due, float64(shop.Jobs[j].Weight)
		if objective == problem.Makespan {
			l.due[j], l.weight[j] = 0, 1
		}
		l.sum += l.share(int32(j), 0)
		l.setEnd(int32(j), 0)
	}
	return l
}

// typicalPenalty returns the penalty of a job of mean weight that is late by a mean length.
func (l *ledger) typicalPenalty() float64 {
	var weights, jobs float64
	for j, due := range l.due {
		if due != model.NoDue {
			weights += l.weight[j]
			jobs++
		}
	}
	if l.objective != problem.LateWeight {
		weights *= l.meanLength
	}
	return weights / max(jobs, 1)
}

func (l *ledger) penalty(j int32, end int64) float64 {
	if end <= l.due[j] {
		return 0
	}
	lateness := float64(end - l.due[j])
	if l.objective == problem.LateWeight {
		lateness = leastLateShare + (1-leastLateShare)*lateness/(lateness+halfLateShare*l.meanLength)
	}
	return l.weight[j] * lateness
}

// share returns what a job that ends at the given time adds to sum.
func (l *ledger) share(j int32, end int64) int64 {
	if l.shop.Objective == problem.Makespan {
		return 0
	}
	return l.shop.JobCost(j, end)
}

func (l *ledger) setEnd(j int32, end int64) {
	l.sum += l.share(j, end) - l.share(j, l.ends[j])
	l.ends[j] = end
	switch i, late := l.latePlace[j], end > l.due[j]; {
	case late && i < 0:
		l.latePlace[j], l.late = int32(len(l.late)), append(l.late, j)
	case !late && i >= 0:
		last := l.late[len(l.late)-1]
		l.late[i], l.latePlace[last] = last, i
		l.latePlace[j], l.late = -1, l.late[:len(l.late)-1]
	}
}

// beats reports whether the ends cost less than the record, and if so their cost. A new record of the
// makespan moves the due dates.
func (l *ledger) beats(record int64) (int64, bool) {
	if l.objective != problem.Makespan {
		return l.sum, l.sum < record
	}
	if len(l.late) > 0 && record != math.MaxInt64 {
		return 0, false
	}
	makespan := slices.Max(l.ends)
	for j, end := range l.ends {
		l.due[j] = makespan - 1
		l.setEnd(int32(j), end)
	}
	return makespan, true
}
