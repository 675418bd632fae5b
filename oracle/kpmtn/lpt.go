package kpmtn

// The two list schedules of Ecker and Hirschberg (1993), as Liao et al. (2023) describe them.

import (
	"context"

	"github.com/schedsat/schedsat/internal/queue"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// maxSlices is the most pieces of length k that modified LPT deals out.
const maxSlices = 1 << 21

// lpt gives each job, longest first, to the machine that is free first.
func (e *engine) lpt(_ context.Context, b *oracle.Board) {
	s := make(problem.Schedule, len(e.jobs.IDs), len(e.in.Durations))
	machines := queue.Zeros(e.jobs.Machines)
	for i, p := range e.jobs.Durations {
		first := machines[0]
		s[i] = problem.Piece{Job: e.jobs.IDs[i], Machine: first.Item, Start: first.Key, End: first.Key + p}
		machines.Replace(first.Key+p, first.Item)
	}
	e.offer(b, s, byLPT)
}

// modifiedLPT gives the machine that is free first k units of the waiting job with the most work
// left. A job that it has just run competes too, and a machine with no job to run retires.
func (e *engine) modifiedLPT(ctx context.Context, b *oracle.Board) {
	if e.jobs.Total/e.jobs.K > max(fewJobs, min(maxSlices, e.options.MemoryLimit/heuristicBytes)) {
		return
	}
	type turn struct {
		job  int
		left int64
	}
	waiting := make(queue.Queue, len(e.jobs.IDs)) // keyed by the negated work left, so it is a heap already
	for i, p := range e.jobs.Durations {
		waiting[i] = queue.Entry{Key: -p, Item: i}
	}
	machines, running := queue.Zeros(e.jobs.Machines), make([]turn, e.jobs.Machines)
	var s problem.Schedule
	for len(machines) > 0 {
		if len(s)%pollEvery == 0 && ctx.Err() != nil {
			return
		}
		m := machines[0]
		now := &running[m.Item]
		switch {
		case len(waiting) > 0 && now.left == 0:
			*now = turn{waiting[0].Item, -waiting[0].Key}
			waiting.Pop()
		case len(waiting) > 0 && -waiting[0].Key > now.left:
			next := turn{waiting[0].Item, -waiting[0].Key}
			waiting.Replace(-now.left, now.job)
			*now = next
		case now.left == 0:
			machines.Pop()
			continue
		}
		length := min(now.left, e.jobs.K)
		now.left -= length
		s = append(s, problem.Piece{Job: e.jobs.IDs[now.job], Machine: m.Item, Start: m.Key, End: m.Key + length})
		machines.Replace(m.Key+length, m.Item)
	}
	e.offer(b, s.Normalized(), byModifiedLPT)
}
