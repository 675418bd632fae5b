package shop

// The shop as the formulas see it. These reductions keep the optimum, because every objective only
// gains when a job ends earlier, and leaving out an operation breaks no changeover between others.
//
//   - An operation with an option that takes no time takes that option, and is left out.
//   - All times are divided by their greatest common divisor, which divides every start of a
//     schedule without needless delay.
//   - A job that cannot add to the objective is left out, unless one that can waits for it.
//     For the late weight, the formula may also leave out a job that is late. The decoder runs
//     such jobs when there is room.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/internal/machinerules"
	"github.com/schedsat/schedsat/problem"
)

type model struct {
	goal      encoders.Goal
	objective problem.Objective
	rules     *machinerules.Rules // in the instance's unit
	tick      int64               // the model's unit of time, in the instance's
	jobs      []job               // predecessors come first
	ops       []operation
	options   []option
	machines  []machine
}

type job struct {
	index        int // in the instance
	release, due int64
	weight       int64 // what being late costs, or a tick of it; 0 if the job is never late
	anyOrder     bool
	after        []int
	awaited      bool // some job comes after it
	firstOp      int
	endOp        int // one past its last operation
}

type operation struct {
	job, step   int
	family      machinerules.Family
	firstOption int
	endOption   int // one past its last option
}

type option struct {
	op, machine int
	length      int64
}

type machine struct {
	number            int // in the instance
	options           []int
	downtime          []interval // in order, without overlap
	longestChangeover int64
}

// interval is the time from low to high. As the window of an option, it holds all of the work.
type interval struct{ low, high int64 }

func newModel(in *problem.Instance, goal encoders.Goal) *model {
	w := &in.Workshop
	m := &model{goal: goal, objective: w.Objective, rules: machinerules.New(w), tick: commonTick(w)}
	jobs, machines := make([]int, len(w.Jobs)), map[int]int{} // by the instance's numbers; a job's is its place plus 1
	var include func(j int)
	include = func(j int) {
		if jobs[j] > 0 {
			return
		}
		var after []int
		for _, i := range w.Jobs[j].After {
			include(i)
			after = append(after, jobs[i]-1)
			m.jobs[jobs[i]-1].awaited = true
		}
		m.addJob(j, &w.Jobs[j], after, machines)
		jobs[j] = len(m.jobs)
	}
	for j := range w.Jobs {
		if m.objective == problem.Makespan || m.weight(&w.Jobs[j]) > 0 {
			include(j)
		}
	}
	return m
}

func commonTick(w *problem.Workshop) (tick int64) {
	for _, job := range w.Jobs {
		tick = arith.GCD(tick, job.Release)
		if job.HasDue && w.Objective != problem.Makespan {
			tick = arith.GCD(tick, job.Due)
		}
		for _, op := range job.Operations {
			for _, o := range op.Options {
				tick = arith.GCD(tick, o.Length())
			}
		}
	}
	for _, c := range w.Changeovers {
		tick = arith.GCD(tick, c.Duration)
	}
	for _, d := range w.Downtime {
		tick = arith.GCD(tick, arith.GCD(d.Start, d.End))
	}
	return max(tick, 1)
}

func (m *model) weight(j *problem.ShopJob) int64 {
	switch {
	case m.objective == problem.Makespan || !j.HasDue:
		return 0
	case m.objective == problem.Tardiness:
		return estimate.Product(j.Weight, m.tick)
	}
	return j.Weight
}

func (m *model) addJob(index int, given *problem.ShopJob, after []int, machines map[int]int) {
	j := job{
		index: index, release: given.Release / m.tick, due: given.Due / m.tick, weight: m.weight(given),
		anyOrder: given.AnyOrder, after: after, firstOp: len(m.ops),
	}
	for step, op := range given.Operations {
		if slices.ContainsFunc(op.Options, func(o problem.Option) bool { return o.Length() == 0 }) {
			continue
		}
		first := len(m.options)
		for _, o := range op.Options {
			k, known := machines[o.Machine]
			if !known {
				k = len(m.machines)
				machines[o.Machine] = k
				m.addMachine(o.Machine)
			}
			m.machines[k].options = append(m.machines[k].options, len(m.options))
			m.options = append(m.options, option{len(m.ops), k, o.Length() / m.tick})
		}
		m.ops = append(m.ops, operation{len(m.jobs), step, m.rules.Family(op.Family), first, len(m.options)})
	}
	j.endOp = len(m.ops)
	m.jobs = append(m.jobs, j)
}

func (m *model) addMachine(number int) {
	k := machine{number: number, longestChangeover: m.rules.LongestChangeover(number) / m.tick}
	for _, d := range m.rules.Downtime(number) {
		k.downtime = append(k.downtime, interval{d.Start / m.tick, d.End / m.tick})
	}
	m.machines = append(m.machines, k)
}

// changeover returns the least time from the end of option a to the start of b on their machine.
func (m *model) changeover(a, b int) int64 {
	k := &m.machines[m.options[a].machine]
	if k.longestChangeover == 0 {
		return 0
	}
	return m.rules.Changeover(k.number, m.ops[m.options[a].op].family, m.ops[m.options[b].op].family) / m.tick
}

// horizon returns a time by which every schedule without needless delay has ended. In such a schedule
// a chain of operations and changeovers leads back from the last end to a release or to the end of a
// downtime. A downtime is of no account if the chain ends before it even so.
func (m *model) horizon() int64 {
	var ready, chain int64
	for _, j := range m.jobs {
		ready = max(ready, j.release)
	}
	for _, op := range m.ops {
		var longest int64
		for _, o := range m.options[op.firstOption:op.endOption] {
			longest = max(longest, o.length+m.machines[o.machine].longestChangeover)
		}
		chain = estimate.Sum(chain, longest)
	}
	var downtime []interval
	for _, k := range m.machines {
		downtime = append(downtime, k.downtime...)
	}
	slices.SortFunc(downtime, byLow)
	for _, d := range downtime {
		if d.low-ready < chain {
			ready = max(ready, d.high)
		}
	}
	return min(estimate.Sum(ready, chain), 2*problem.MaxTotal)
}
