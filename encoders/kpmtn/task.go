package kpmtn

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/problem"
)

type job struct {
	id       int
	duration int64
}

// task is an instance and a goal, without what cannot matter: jobs of length 0, more machines than
// jobs, and time beyond the end of any list schedule. Upper is the horizon.
type task struct {
	encoders.Goal
	jobs     []job // longest first
	machines int
	k, total int64
}

func newTask(in *problem.Instance, goal encoders.Goal) *task {
	t := &task{Goal: goal, k: in.Granularity}
	var longest int64
	for id, p := range in.Durations {
		if p > 0 {
			t.jobs = append(t.jobs, job{id, p})
			t.total, longest = t.total+p, max(longest, p)
		}
	}
	slices.SortFunc(t.jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.duration, a.duration), a.id-b.id) })
	t.machines = max(1, min(in.Machines, len(t.jobs)))
	t.Upper = min(t.Upper, (t.total-longest)/int64(t.machines)+longest)
	return t
}

// ceilDiv is not that of package arith, so that no fault can reach both a formula and the native
// engine that it checks.
func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }
