package local

// Dispatching rules. Jobs wait in a priority queue, and the first of them books its next operation in
// the earliest gap of the machine on which it ends soonest. A rule is the key of that queue.

import (
	"math"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// maxCandidates is how many operations of a job in any order compete to be its next.
const maxCandidates = 32

// rule ranks a job that is free from the time now, and has that much work left. The least goes first.
type rule func(job int32, now, workLeft int64) int64

// dispatcher builds plans by rules, and reuses its memory.
type dispatcher struct {
	shop     *model.Shop
	table    *model.Timetable
	queue    queue.Queue
	ops      []int32 // within each job's range, its booked operations and then the others
	next     []int32 // by job: the place in ops of the first that is not booked
	workLeft []int64
	waiting  []int // by job: how many jobs it still waits for
}

func newDispatcher(shop *model.Shop) *dispatcher {
	jobs := len(shop.Jobs)
	d := &dispatcher{shop: shop, table: shop.NewTimetable(), ops: make([]int32, len(shop.Ops)),
		next: make([]int32, jobs), workLeft: make([]int64, jobs), waiting: make([]int, jobs)}
	for i := range d.ops {
		d.ops[i] = int32(i)
	}
	return d
}

// Dispatch returns the best plan of a few rules, in O(n log n) time. No operation in it starts later
// than it has to.
func Dispatch(shop *model.Shop) model.Plan {
	d := newDispatcher(shop)
	var best model.Plan
	least := score{math.MaxInt64, math.MaxInt64}
	for _, r := range rules(shop) {
		d.run(r)
		if s := scoreOf(shop, d.table.Ends()); s.less(least) {
			best, least = d.table.Plan.Clone(), s
		}
	}
	return best
}

// rules lists the rules that suit the objective.
func rules(shop *model.Shop) []rule {
	mostWorkLeft := func(j int32, now, workLeft int64) int64 { return now - workLeft - shop.Jobs[j].Tail }
	if shop.Objective == problem.Makespan {
		return []rule{mostWorkLeft, func(j int32, now, workLeft int64) int64 { return now - (workLeft+shop.Jobs[j].Tail)/4 }}
	}
	due, weight := inheritedDueDates(shop)
	return []rule{
		mostWorkLeft,
		// The earliest due date, job by job and then operation by operation.
		func(j int32, _, _ int64) int64 { return due[j] },
		func(j int32, _, workLeft int64) int64 { return due[j] - workLeft },
		// The least work for its weight, which suits a shop in which most jobs are late.
		func(j int32, _, _ int64) int64 {
			return int64(math.Float64bits(float64(shop.Jobs[j].Work) / (float64(weight[j]) + 1e-3)))
		},
	}
}

// inheritedDueDates returns due dates and weights that allow for the jobs that wait for each job.
func inheritedDueDates(shop *model.Shop) (due, weight []int64) {
	due, weight = make([]int64, len(shop.Jobs)), make([]int64, len(shop.Jobs))
	for i := len(shop.Order) - 1; i >= 0; i-- {
		j := shop.Order[i]
		if due[j] = shop.Jobs[j].Due; due[j] != model.NoDue {
			weight[j] = shop.Jobs[j].Weight
		}
		for _, b := range shop.Jobs[j].Before {
			due[j], weight[j] = min(due[j], due[b]-shop.Jobs[b].Work), max(weight[j], weight[b])
		}
	}
	return due, weight
}

// shuffle changes which operation of a job in any order wins a tie.
func (d *dispatcher) shuffle(r *random) {
	for j := range d.shop.Jobs {
		if job := &d.shop.Jobs[j]; job.AnyOrder {
			ops := d.ops[job.First:job.End]
			for i := range ops {
				k := r.below(i + 1)
				ops[i], ops[k] = ops[k], ops[i]
			}
		}
	}
}

// run fills the timetable.
func (d *dispatcher) run(rank rule) {
	d.table.Clear()
	for j := range d.shop.Jobs {
		job := &d.shop.Jobs[j]
		d.next[j], d.workLeft[j], d.waiting[j] = job.First, job.Work, len(job.After)
		if len(job.After) == 0 {
			d.queue.Push(rank(int32(j), job.Release, job.Work), j)
		}
	}
	ends := d.table.Ends()
	for len(d.queue) > 0 {
		j := int32(d.queue[0].Item)
		if d.next[j] < d.shop.Jobs[j].End {
			d.bookNext(j)
			d.queue.Replace(rank(j, ends[j], d.workLeft[j]), int(j))
			continue
		}
		d.queue.Pop()
		for _, b := range d.shop.Jobs[j].Before {
			d.waiting[b]--
			if d.waiting[b] == 0 {
				d.queue.Push(rank(b, ends[b], d.workLeft[b]), int(b))
			}
		}
	}
}

// bookNext books one operation of a job. Of several, it takes the one that loses the least time.
func (d *dispatcher) bookNext(j int32) {
	candidates := d.ops[d.next[j] : d.next[j]+1]
	if job := &d.shop.Jobs[j]; job.AnyOrder {
		candidates = d.ops[d.next[j]:min(job.End, d.next[j]+maxCandidates)]
	}
	var chosen, option int
	var start int64
	least := int64(math.MaxInt64)
	for i, op := range candidates {
		for k, o := range d.shop.Ops[op].Options {
			t := d.table.Earliest(op, int32(k))
			// Extra length counts twice, since it delays this job and takes the time from others.
			if loss := t + 2*(o.Length-d.shop.Ops[op].Shortest); loss < least {
				chosen, option, start, least = i, k, t, loss
			}
		}
	}
	candidates[0], candidates[chosen] = candidates[chosen], candidates[0]
	d.table.Book(candidates[0], int32(option), start)
	d.workLeft[j] -= d.shop.Ops[candidates[0]].Shortest
	d.next[j]++
}
