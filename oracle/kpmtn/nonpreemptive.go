package kpmtn

// A schedule without preemption is valid for every k, and when no job is longer than k there is no
// other kind. Both cases go to the engine for P||Cmax.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/problem"
)

// depth says how far the engine for P||Cmax goes.
type depth bool

const (
	boundsOnly depth = false
	toTheEnd   depth = true
)

// allowsNoPreemption reports whether no job can be preempted.
func (e *engine) allowsNoPreemption() bool { return e.jobs.Longest() <= e.jobs.K }

// nonPreemptive offers the best schedule that the bounds and heuristics for P||Cmax find.
func (e *engine) nonPreemptive(ctx context.Context, b *oracle.Board) {
	// After a fault on the other board, nothing is taken from it, and the search goes on without.
	_ = e.solveNonPreemptive(ctx, b, boundsOnly)
}

func (e *engine) solveNonPreemptive(ctx context.Context, b *oracle.Board, d depth) error {
	in := &problem.Instance{Kind: problem.PCmax, Machines: e.in.Machines, Durations: e.in.Durations}
	result, err := e.solvePCmax(ctx, b, in, b.Lower(), d)
	if result.Status.HasSchedule() {
		b.Offer(slices.Clone(result.Schedule), byNonPreemptive)
	}
	if e.allowsNoPreemption() {
		e.adoptBound(b, result, 0, byNonPreemptive)
	}
	return err
}

// adoptBound raises the board to a lower bound for the first pieces of the jobs, with a filler unless
// that is 0. Their certificate becomes one for this problem.
func (e *engine) adoptBound(b *oracle.Board, result problem.Result, filler int64, by string) {
	if result.Certificate != nil && result.LowerBound > filler {
		c := *result.Certificate
		c.Kind, c.KPmtn = problem.FirstPieces, &problem.KPmtnCertificate{Argument: c.Kind, Filler: filler}
		b.Certify(&c, by)
	} else if result.LowerBound > 0 {
		b.Raise(result.LowerBound, by)
	}
}

// solvePCmax looks for a makespan below the board's in an instance with a known lower bound. It uses
// a board of its own, because the bounds and certificates speak of another problem.
func (e *engine) solvePCmax(ctx context.Context, b *oracle.Board, in *problem.Instance, lower int64, d depth) (problem.Result, error) {
	if over(ctx, b) || !e.hasRoomForHeuristics() {
		return problem.Result{}, nil
	}
	options := e.options
	options.Off = nil
	inner := pcmax.Oracle().New(in, options)
	board, ctx := oracle.NewBoard(ctx, in, b.Upper()-1)
	board.Raise(lower, byNonPreemptive)
	for _, bound := range inner.Bounds() {
		if bound.Basic && ctx.Err() == nil {
			bound.Run(ctx, board)
		}
	}
	if !over(ctx, board) {
		inner.Tighten(ctx, board)
	}
	if d == toTheEnd && !over(ctx, board) {
		if err := inner.Search(ctx, board, ""); err != nil {
			return problem.Result{}, err
		}
	}
	result, err := board.Result()
	b.AddNodes(result.Nodes)
	return result, err
}
