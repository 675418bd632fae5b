package shop

// The narrowing of time windows. It removes only times and options that no solution within the goal
// has, so it may stop at any point: the formulas state every rule again and need no fixed point.
//
// A window says when an option can run if it is taken. So an option that is certain to be taken
// narrows the others on its machine, while one that is not narrows only its own job. This file has
// the rules of jobs and of the objective; edgefinding.go has those of machines, and shaving.go the
// trials. None of it is shared with the native engine, for which the formulas are a second opinion.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/problem"
)

// presence says whether a job is part of the formula's solutions.
type presence int8

const (
	optional presence = iota
	required
	absent
)

// windows is what is known of all solutions.
type windows struct {
	window   []interval // by option; too short for the work if the option is ruled out
	ends     []interval // by job: when it ends if it is present
	presence []presence // by job
}

func (w *windows) copyFrom(other *windows) {
	w.window = append(w.window[:0], other.window...)
	w.ends = append(w.ends[:0], other.ends...)
	w.presence = append(w.presence[:0], other.presence...)
}

func byLow(a, b interval) int { return cmp.Compare(a.low, b.low) }

// nothing is the hull of no intervals. It leaves room for arithmetic.
var nothing = interval{math.MaxInt64 / 2, math.MinInt64 / 2}

func (a interval) hull(low, high int64) interval { return interval{min(a.low, low), max(a.high, high)} }

// narrower applies the rules to a set of windows.
type narrower struct {
	*model
	windows
	ctx     context.Context
	refuted bool   // there is no solution
	changed bool   // in the current round
	stale   []bool // by machine: a window has changed since its rules last ran
	steps   int64  // left to spend; a step is about one look at an option
	tasks   []task // scratch
}

// newNarrower starts from the windows that releases, routes, downtime and the objective give.
func newNarrower(ctx context.Context, m *model) *narrower {
	n := &narrower{model: m, ctx: ctx, stale: slices.Repeat([]bool{true}, len(m.machines))}
	horizon := m.horizon()
	for _, o := range m.options {
		n.window = append(n.window, interval{0, horizon}.avoid(m.machines[o.machine].downtime, o.length))
	}
	n.ends = slices.Repeat([]interval{{0, horizon}}, len(m.jobs))
	n.presence = slices.Repeat([]presence{required}, len(m.jobs))
	if m.objective == problem.LateWeight {
		n.leaveOutLateJobs()
	}
	if m.goal.Near != nil {
		n.keepNear(m.goal.Near)
	}
	n.followJobs()
	return n
}

// keepNear confines each operation to its place in the centre, widened by its radius.
func (n *narrower) keepNear(near *encoders.Neighbourhood) {
	ops := make(map[[2]int]int, len(n.ops)) // by the instance's job and step
	for i, op := range n.ops {
		ops[[2]int{n.jobs[op.job].index, op.step}] = i
	}
	for _, p := range near.Centre {
		if op, kept := ops[[2]int{p.Job, p.Step}]; kept {
			radius := near.Radius(p)
			n.confine(op, interval{(p.Start - radius) / n.tick, (p.End + radius) / n.tick})
		}
	}
}

// leaveOutLateJobs makes each job optional, and needed only up to its own due date or that of a job
// that waits for it.
func (n *narrower) leaveOutLateJobs() {
	needed := make([]int64, len(n.jobs))
	for j, job := range slices.Backward(n.jobs) {
		if job.weight > 0 {
			needed[j] = max(needed[j], job.due)
		}
		for _, i := range job.after {
			needed[i] = max(needed[i], needed[j])
		}
		n.presence[j], n.ends[j].high = optional, min(n.ends[j].high, needed[j])
	}
}

// propagate applies all rules until nothing changes or the steps are spent.
func (n *narrower) propagate() {
	for n.changed = true; n.changed && n.going(); {
		n.changed = false
		for k := range n.machines {
			if n.stale[k] && n.going() {
				n.narrowMachine(k)
			}
		}
		for j := range n.jobs {
			if n.jobs[j].anyOrder && n.presence[j] != absent && n.going() {
				n.narrowOpenJob(j)
			}
		}
		n.followJobs()
	}
}

func (n *narrower) going() bool { return !n.refuted && n.steps > 0 && n.ctx.Err() == nil }

// followJobs passes earliest times forwards through the jobs, and latest times backwards.
func (n *narrower) followJobs() {
	n.steps -= int64(jobSteps * (len(n.options) + len(n.jobs)))
	for j := range n.jobs {
		n.pushEarliest(j)
	}
	n.limitObjective()
	for j := range slices.Backward(n.jobs) {
		n.pushLatest(j)
	}
}

// jobSteps is what followJobs spends on an option.
const jobSteps = 8

func (n *narrower) pushEarliest(j int) {
	job := &n.jobs[j]
	ready := job.release
	for _, i := range job.after {
		ready = max(ready, n.ends[i].low)
		if n.presence[i] == absent {
			n.drop(j)
		}
	}
	end := ready
	for op := job.firstOp; op < job.endOp && n.presence[j] != absent; op++ {
		n.confine(op, interval{ready, math.MaxInt64})
		end = max(end, n.endOf(op).low)
		if !job.anyOrder {
			ready = end
		}
	}
	n.confineEnd(j, interval{end, math.MaxInt64})
}

func (n *narrower) pushLatest(j int) {
	job := &n.jobs[j]
	deadline, start := n.ends[j].high, n.ends[j].high
	for op := job.endOp - 1; op >= job.firstOp && n.presence[j] != absent; op-- {
		n.confine(op, interval{0, deadline})
		start = min(start, n.startOf(op).high)
		if !job.anyOrder {
			deadline = start
		}
	}
	if n.presence[j] == required {
		for _, i := range job.after {
			n.require(i)
			n.confineEnd(i, interval{0, start})
		}
	}
}

// limitObjective lets no job cost more than the goal leaves after the least costs of all others.
func (n *narrower) limitObjective() {
	spare := n.goal.Upper
	for j := range n.jobs {
		if spare -= n.leastCost(j); spare < 0 {
			n.refuted = true
			return
		}
	}
	for j, job := range n.jobs {
		switch least := n.leastCost(j); {
		case n.objective == problem.Makespan:
			n.confineEnd(j, interval{0, n.goal.Upper / n.tick})
		case n.objective == problem.Tardiness && job.weight > 0:
			n.confineEnd(j, interval{0, estimate.Sum(job.due, (spare+least)/job.weight)})
		case n.objective == problem.LateWeight && job.weight > spare+least:
			n.require(j)
			n.confineEnd(j, interval{0, job.due})
		}
	}
}

// leastCost returns what a job adds to a sum at the least.
func (n *narrower) leastCost(j int) int64 {
	job := &n.jobs[j]
	switch {
	case n.objective == problem.Tardiness:
		return estimate.Product(job.weight, n.ends[j].low-job.due)
	case n.presence[j] == absent || n.ends[j].low > job.due:
		return job.weight
	}
	return 0
}

func (n *narrower) require(j int) {
	n.refuted = n.refuted || n.presence[j] == absent
	if n.presence[j] == optional {
		n.presence[j] = required
		for op := n.jobs[j].firstOp; op < n.jobs[j].endOp; op++ {
			n.touch(op)
		}
		n.changed = true
	}
}

// drop records that a job cannot be present.
func (n *narrower) drop(j int) {
	n.refuted = n.refuted || n.presence[j] == required
	n.changed = n.changed || n.presence[j] != absent
	n.presence[j] = absent
}

func (n *narrower) confineEnd(j int, to interval) {
	end := interval{max(n.ends[j].low, to.low), min(n.ends[j].high, to.high)}
	if end.low > end.high {
		n.drop(j)
	} else if end != n.ends[j] {
		n.ends[j], n.changed = end, true
	}
}

// confine keeps all of an operation within an interval.
func (n *narrower) confine(op int, to interval) {
	for o := n.ops[op].firstOption; o < n.ops[op].endOption; o++ {
		n.confineOption(o, to)
	}
}

// confineOption narrows the window of an option, and moves its ends off the machine's downtime.
func (n *narrower) confineOption(o int, to interval) {
	window, option := &n.window[o], &n.options[o]
	if to.low <= window.low && to.high >= window.high || !n.possible(o) {
		return
	}
	narrowed := interval{max(window.low, to.low), min(window.high, to.high)}
	*window = narrowed.avoid(n.machines[option.machine].downtime, option.length)
	n.stale[option.machine], n.changed = true, true
	if !n.possible(o) {
		n.touch(option.op)
		if n.choices(option.op) == 0 {
			n.drop(n.ops[option.op].job)
		}
	}
}

// avoid returns the window from the first to the last place where work fits between the downtime.
func (a interval) avoid(downtime []interval, length int64) interval {
	if len(downtime) == 0 || a.high-a.low < length {
		return a
	}
	next := sort.Search(len(downtime), func(i int) bool { return downtime[i].high > a.low })
	for ; next < len(downtime) && downtime[next].low < a.low+length; next++ {
		a.low = downtime[next].high
	}
	previous := sort.Search(len(downtime), func(i int) bool { return downtime[i].low >= a.high }) - 1
	for ; previous >= 0 && downtime[previous].high > a.high-length; previous-- {
		a.high = downtime[previous].low
	}
	return a
}

// touch marks the machines of an operation, one of whose options may have become certain.
func (n *narrower) touch(op int) {
	for _, o := range n.options[n.ops[op].firstOption:n.ops[op].endOption] {
		n.stale[o.machine] = true
	}
}

// possible reports whether an option is still open.
func (n *narrower) possible(o int) bool {
	option := &n.options[o]
	return n.window[o].high-n.window[o].low >= option.length && n.presence[n.ops[option.op].job] != absent
}

// choices counts the open options of an operation.
func (n *narrower) choices(op int) (count int) {
	for o := n.ops[op].firstOption; o < n.ops[op].endOption; o++ {
		if n.possible(o) {
			count++
		}
	}
	return count
}

// startOf returns the range of an operation's start over its open options.
func (n *narrower) startOf(op int) interval {
	return n.over(op, func(w interval, length int64) (int64, int64) { return w.low, w.high - length })
}

// endOf returns the range of an operation's end over its open options.
func (n *narrower) endOf(op int) interval {
	return n.over(op, func(w interval, length int64) (int64, int64) { return w.low + length, w.high })
}

// lengthOf returns the range of an operation's length over its open options.
func (n *narrower) lengthOf(op int) interval {
	return n.over(op, func(_ interval, length int64) (int64, int64) { return length, length })
}

func (n *narrower) over(op int, bounds func(window interval, length int64) (low, high int64)) interval {
	all := nothing
	for o := n.ops[op].firstOption; o < n.ops[op].endOption; o++ {
		if n.possible(o) {
			all = all.hull(bounds(n.window[o], n.options[o].length))
		}
	}
	return all
}
