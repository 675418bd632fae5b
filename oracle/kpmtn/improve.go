package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/merge"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	maxNonPreemptiveJobs = 200 // up to which polish searches for a schedule without preemption
	nonPreemptiveWork    = 1 << 16
)

// Improve removes preemptions and idle time.
func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	var busy problem.Schedule
	for _, p := range s.Normalized() {
		if p.End > p.Start {
			busy = append(busy, p)
		}
	}
	e.offer(b, e.polish(ctx, busy), byMerge)
}

// polish returns a schedule that is no longer than s, with as few preemptions as a little effort
// finds. The board stops all work at the first optimal schedule, so this comes before the offer.
func (e *engine) polish(ctx context.Context, s problem.Schedule) problem.Schedule {
	if !e.hasRoomForHeuristics() {
		return s
	}
	n, limit := len(e.jobs.IDs), makespan(s)
	if len(s) >= n+e.jobs.Machines { // more than wrapping round usually needs
		if wrapped := e.newWrapper(e.random(0)).attempts(ctx, limit, wrapEffort); wrapped != nil && len(wrapped) < len(s) {
			s = wrapped
		}
	}
	s = merge.Pieces(ctx, s, limit, e.random(0))
	if len(s) == n || n > maxNonPreemptiveJobs {
		return s
	}
	search := completion.New(e.jobs, completion.Config{
		Rules: completion.Rules{Order: true, Anchor: true, Maximal: true, Counting: true},
		Stop:  func(int64) bool { return ctx.Err() != nil },
	})
	if verdict, whole := search.Run(limit, completion.NonPreemptive, nonPreemptiveWork); verdict == model.Feasible {
		return merge.Pieces(ctx, whole, limit, e.random(0))
	}
	return s
}
