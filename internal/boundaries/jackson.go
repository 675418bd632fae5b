package boundaries

// Jackson's preemptive rule (1955): whenever a task is released or done, run the released task with
// the earliest deadline. No schedule of one machine has a smaller greatest lateness.

import (
	"cmp"
	"math"
	"slices"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/problem"
)

// Task is work for one machine.
type Task struct{ Release, Duration, Deadline int64 }

// Lateness returns the least possible greatest lateness of the tasks on one machine, which is at
// most 0 exactly if all can meet their deadlines. It reorders the tasks and uses up their durations.
func Lateness(tasks []Task) int64 {
	lateness, _ := jackson(tasks)
	return lateness
}

// Bottleneck returns the lateness of one task or more, and the window that causes it: the tasks that
// must run within it have that much more work than it has time. It reorders the tasks.
func Bottleneck(tasks []Task) (lateness, release, deadline int64) {
	lateness, deadline = jackson(slices.Clone(tasks))
	slices.SortFunc(tasks, func(a, b Task) int { return cmp.Compare(b.Release, a.Release) })
	var work int64
	for _, t := range tasks {
		if t.Deadline > deadline {
			continue
		}
		release, work = t.Release, work+t.Duration
		if release+work-deadline >= lateness {
			break
		}
	}
	return lateness, release, deadline
}

// jackson returns the greatest lateness under Jackson's rule, and the deadline that is missed by so much.
func jackson(tasks []Task) (worst, deadline int64) {
	slices.SortFunc(tasks, func(a, b Task) int { return cmp.Compare(a.Release, b.Release) })
	var ready queue.Queue
	var now int64
	worst = math.MinInt64
	for next := 0; next < len(tasks) || len(ready) > 0; {
		if len(ready) == 0 {
			now = tasks[next].Release
		}
		for ; next < len(tasks) && tasks[next].Release <= now; next++ {
			ready.Push(tasks[next].Deadline, next)
		}
		t := &tasks[ready[0].Item]
		run := t.Duration
		if next < len(tasks) {
			run = min(run, tasks[next].Release-now)
		}
		now += run
		t.Duration -= run
		if t.Duration > 0 {
			continue
		}
		if now-t.Deadline > worst {
			worst, deadline = now-t.Deadline, t.Deadline
		}
		ready.Pop()
	}
	return worst, deadline
}

// MachineBound returns the least makespan of machine m alone, if each of its operations has to wait
// for the earlier work of its job and leave time for the later work.
func (s *Shop) MachineBound(m int) int64 { return s.MachineCertificate(m).Bound }

// MachineCertificate returns MachineBound with the operations that cause it.
func (s *Shop) MachineCertificate(m int) *problem.Certificate {
	bound, head, deadline := Bottleneck(s.tasks(m, func(op *Op) (int64, int64) { return op.Head, -op.Tail }))
	window := &problem.MachineWindow{Machines: []int{s.Number(m)}, Head: head, Tail: -deadline}
	return &problem.Certificate{Kind: problem.MachineLoad, Bound: bound, Window: window}
}

// fits reports whether the operations of machine m can all run between their boundaries.
func (s *Shop) fits(m int, times []int64) bool {
	return Lateness(s.tasks(m, func(op *Op) (int64, int64) { return times[op.Start], times[op.End] })) <= 0
}

func (s *Shop) tasks(m int, window func(*Op) (release, deadline int64)) []Task {
	tasks := make([]Task, len(s.Machines[m]))
	for k, i := range s.Machines[m] {
		tasks[k].Duration = s.Ops[i].Duration
		tasks[k].Release, tasks[k].Deadline = window(&s.Ops[i])
	}
	return tasks
}
