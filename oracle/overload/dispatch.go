package overload

// List schedules: whenever a machine is free, it takes the waiting job that a rule likes best, unless
// that job can no longer finish. They take O(n log n) time.

import (
	"math"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/internal/taskwindows"
)

type dispatchRule struct {
	rank  func(*taskwindows.Job) int64 // the lowest goes first
	whole bool                         // a job keeps its machine to the end, so no work is wasted
}

var (
	// earliestDue is good when nearly all jobs fit.
	earliestDue = dispatchRule{rank: func(job *taskwindows.Job) int64 { return job.Due }}
	// densest goes by weight for a unit of work, and is good under heavy overload.
	densest = dispatchRule{whole: true, rank: func(job *taskwindows.Job) int64 {
		return -int64(math.Float64bits(float64(job.Weight) / float64(job.Work))) // rises with the number
	}}
)

type dispatcher struct {
	jobs       taskwindows.Set
	rule       dispatchRule
	starts     taskwindows.Starts
	left       []int64 // work, by job
	blockers   []int   // unfinished predecessors, by job
	successors [][]int
	free       int         // machines
	events     queue.Queue // by time: a job ends a fragment
	waiting    queue.Queue // by rank
}

// dispatch returns the list schedule of a rule.
func dispatch(jobs taskwindows.Set, machines int, rule dispatchRule) taskwindows.Starts {
	n := len(jobs)
	d := &dispatcher{
		jobs: jobs, rule: rule, free: machines,
		starts: make(taskwindows.Starts, n), left: make([]int64, n), blockers: make([]int, n), successors: make([][]int, n),
	}
	for j := range jobs {
		d.left[j], d.blockers[j] = jobs[j].Work, len(jobs[j].After)+1 // its release blocks it too
		for _, i := range jobs[j].After {
			d.successors[i] = append(d.successors[i], j)
		}
	}
	for next := 0; next < n || len(d.events) > 0; {
		now := int64(math.MaxInt64)
		if len(d.events) > 0 {
			now = d.events[0].Key
		}
		for ; next < n && jobs[next].Release <= now; next++ {
			now = jobs[next].Release
			d.unblock(next, now)
		}
		for len(d.events) > 0 && d.events[0].Key == now {
			d.finish(d.events.Pop(), now)
		}
		for d.free > 0 && len(d.waiting) > 0 {
			d.start(d.waiting.Pop(), now)
		}
	}
	for j, left := range d.left {
		if left > 0 {
			d.starts[j] = nil
		}
	}
	return d.starts
}

func (d *dispatcher) unblock(j int, now int64) {
	d.blockers[j]--
	if d.blockers[j] > 0 {
		return
	}
	if job := &d.jobs[j]; job.Work > 0 {
		d.waiting.Push(d.rule.rank(job), j)
	} else if now <= job.Due {
		d.starts[j] = []int64{now}
		d.events.Push(now, j)
	}
}

func (d *dispatcher) start(j int, now int64) {
	job := &d.jobs[j]
	if now+d.left[j] > job.Due {
		return
	}
	for _, length := range job.Lengths[len(d.starts[j]):] {
		d.starts[j], d.left[j], now = append(d.starts[j], now), d.left[j]-length, now+length
		if !d.rule.whole {
			break
		}
	}
	d.free--
	d.events.Push(now, j)
}

func (d *dispatcher) finish(j int, now int64) {
	if d.jobs[j].Work > 0 {
		d.free++
	}
	if d.left[j] > 0 {
		d.waiting.Push(d.rule.rank(&d.jobs[j]), j)
		return
	}
	for _, next := range d.successors[j] {
		d.unblock(next, now)
	}
}
