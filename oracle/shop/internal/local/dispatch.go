package local

// Dispatching rules. Jobs wait in a priority queue, and the first of them books its next operation in
// the earliest gap of the machine on which it ends soonest. A rule is the key of that queue.

import (
	"math"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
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
	load     []int64 // by machine: the work left that only it can do
	waiting  []int   // by job: how many jobs it still waits for
}

func newDispatcher(shop *model.Shop) *dispatcher {
	jobs := len(shop.Jobs)
	d := &dispatcher{shop: shop, table: shop.NewTimetable(), ops: make([]int32, len(shop.Ops)),
		next: make([]int32, jobs), workLeft: make([]int64, jobs), waiting: make([]int, jobs), load: make([]int64, len(shop.Machines))}
	for i := range d.ops {
		d.ops[i] = int32(i)
	}
	return d
}

// manyOps is the number of operations from which Dispatch tries a single rule.
const manyOps = 100_000

// Dispatch returns the best plan of a few rules, in O(n log n) time. No operation in it starts later
// than it has to.
func Dispatch(shop *model.Shop) model.Plan {
	var best model.Plan
	least := score{math.MaxInt64, math.MaxInt64}
	weigh := func(t *model.Timetable) {
		if s := scoreOf(shop, t.Ends()); s.less(least) {
			best, least = t.Plan.Clone(), s
		}
	}
	few := len(shop.Ops) < manyOps
	if few || !suitsTabuSearch(shop) {
		d := newUrgencyDispatcher(shop)
		d.run(usualTuning(shop))
		weigh(d.table)
	}
	if few || suitsTabuSearch(shop) {
		d := newDispatcher(shop)
		d.run(mostWorkLeft(shop, dense))
		weigh(d.table)
	}
	return best
}

// dense is the divisor by which work that is left counts against time in a rule that leaves little idle time.
const dense = 10

// mostWorkLeft favours jobs that are free early and have much work ahead, which counts a divisor's part.
func mostWorkLeft(shop *model.Shop, divisor int64) rule {
	return func(j int32, now, workLeft int64) int64 { return now - (workLeft+shop.Jobs[j].Tail)/divisor }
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
	for i := range d.shop.Ops {
		if options := d.shop.Ops[i].Options; len(options) == 1 {
			d.load[options[0].Machine] += options[0].Length
		}
	}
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

// bookNext books one operation of a job. Of several, it takes the one that loses the least time, with
// a preference for busy machines.
func (d *dispatcher) bookNext(j int32) {
	candidates := d.ops[d.next[j] : d.next[j]+1]
	if job := &d.shop.Jobs[j]; job.AnyOrder {
		candidates = d.ops[d.next[j]:min(job.End, d.next[j]+maxCandidates)]
	}
	var chosen, option int
	var start int64
	least := int64(math.MaxInt64)
	for i, op := range candidates {
		options := d.shop.Ops[op].Options
		for k, o := range options {
			t := d.table.Earliest(op, int32(k))
			// Extra length counts twice, since it delays this job and takes the time from others.
			loss := t + 2*(o.Length-d.shop.Ops[op].Shortest)
			if len(options) == 1 {
				loss -= d.load[o.Machine] / dense
			}
			if loss < least {
				chosen, option, start, least = i, k, t, loss
			}
		}
	}
	candidates[0], candidates[chosen] = candidates[chosen], candidates[0]
	d.table.Book(candidates[0], int32(option), start)
	d.workLeft[j] -= d.shop.Ops[candidates[0]].Shortest
	if options := d.shop.Ops[candidates[0]].Options; len(options) == 1 {
		d.load[options[0].Machine] -= options[0].Length
	}
	d.next[j]++
}
