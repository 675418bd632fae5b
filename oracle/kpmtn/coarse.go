package kpmtn

// Durations too fine for the pattern LP are measured in a coarser unit.
//
// A schedule stays valid when k shrinks, and when a job loses work from its end. So the instance
// with k and the durations rounded up yields schedules. The instance rounded down yields lower
// bounds: a schedule of makespan C becomes one for it in fractional times within ⌈C/unit⌉, and
// package fill shows that whole times then suffice.

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// coarseLongest is the longest duration in the coarse unit.
const coarseLongest = 120

func (e *engine) coarse(ctx context.Context, b *oracle.Board) {
	unit := (e.jobs.Longest() + coarseLongest - 1) / coarseLongest
	if unit <= 1 || e.jobs.Guided(e.freeOptimum()) || e.searchThreads() == 0 {
		return
	}
	if e.jobs.K >= unit {
		if below := e.solveRounded(ctx, unit, 0); below.Lower() > 0 {
			b.Raise((below.Lower()-1)*unit+1, byCoarse)
		}
	}
	if over(ctx, b) {
		return
	}
	if s := e.refine(e.solveRounded(ctx, unit, unit-1).Best(), unit); makespan(s) < b.Upper() {
		e.offer(b, e.polish(ctx, s), byCoarse)
	}
}

// solveRounded works briefly on the instance in which each time t has become (t + bias) / unit.
func (e *engine) solveRounded(ctx context.Context, unit, bias int64) *oracle.Board {
	in := &problem.Instance{Kind: problem.KPmtn, Machines: e.in.Machines, Granularity: (e.jobs.K + bias) / unit}
	for _, p := range e.in.Durations {
		in.Durations = append(in.Durations, (p+bias)/unit)
	}
	rounded := newEngine(in, e.options)
	b, ctx := oracle.NewBoard(ctx, in, oracle.NoBound)
	rounded.mcNaughton(ctx, b)
	rounded.lpt(ctx, b)
	rounded.Tighten(ctx, b)
	rounded.searchOn(ctx, b, 1, briefBudget)
	return b
}

// refine stretches a schedule of the instance rounded up, and trims each job to its duration.
func (e *engine) refine(coarse problem.Schedule, unit int64) problem.Schedule {
	var s problem.Schedule
	job, left := -1, int64(0)
	for _, p := range coarse.Normalized() {
		if p.Job != job {
			job, left = p.Job, e.in.Durations[p.Job]
		}
		if length := min(left, (p.End-p.Start)*unit); length > 0 {
			s = append(s, problem.Piece{Job: job, Machine: p.Machine, Start: p.Start * unit, End: p.Start*unit + length})
			left -= length
		}
	}
	return s
}
