package kpmtn

// A schedule without preemption is valid for every k, and when no job is longer than k there is no
// other kind. Both cases go to the engine for P||Cmax, on a board of their own, because its lower
// bounds and certificates speak of another problem.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/problem"
)

// rigid reports whether no job can be preempted.
func (e *engine) rigid() bool { return e.jobs.Longest() <= e.jobs.K }

// nonPreemptive offers the best schedule that the bounds and heuristics for P||Cmax find.
func (e *engine) nonPreemptive(ctx context.Context, b *oracle.Board) {
	// After a fault on the other board, nothing is taken from it, and the search goes on without.
	_ = e.withoutPreemption(ctx, b, func(ctx context.Context, inner oracle.Engine, board *oracle.Board) error {
		inner.Tighten(ctx, board)
		return nil
	})
}

func (e *engine) searchRigid(ctx context.Context, b *oracle.Board) error {
	return e.withoutPreemption(ctx, b, func(ctx context.Context, inner oracle.Engine, board *oracle.Board) error {
		return inner.Search(ctx, board, "")
	})
}

func (e *engine) withoutPreemption(ctx context.Context, b *oracle.Board, run func(context.Context, oracle.Engine, *oracle.Board) error) error {
	if over(ctx, b) {
		return nil
	}
	in := &problem.Instance{Kind: problem.PCmax, Machines: e.in.Machines, Durations: e.in.Durations}
	options := e.options
	options.Off = nil
	inner := pcmax.Oracle().New(in, options)
	board, ctx := oracle.NewBoard(ctx, in, b.Upper()-1)
	board.Raise(b.Lower(), byNonPreemptive)
	for _, bound := range inner.Bounds() {
		if bound.Basic && ctx.Err() == nil {
			bound.Run(ctx, board)
		}
	}
	if !over(ctx, board) {
		if err := run(ctx, inner, board); err != nil {
			return err
		}
	}
	result, err := board.Result()
	if err != nil {
		return err
	}
	b.AddNodes(result.Nodes)
	if result.Status.HasSchedule() {
		b.Offer(slices.Clone(result.Schedule), byNonPreemptive)
	}
	if e.rigid() {
		b.Raise(result.LowerBound, byNonPreemptive)
	}
	return nil
}
