package kpmtn

// The first piece of a job lasts at least min(p, k). Call that its body, and the remainder its tail.
// Any schedule runs each body whole on one machine, so P||Cmax on the bodies gives a lower bound. It
// does not depend on how fine the durations are. Where it is above McNaughton's bound, the machines
// that it leaves emptier nearly always have room for the tails (package shed), so it is the optimum.
//
// No packing is wanted below the lower bound that is known already. So that the engine for P||Cmax
// stops there, it gets one more machine and a filler job of that length, which keeps the bound true.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/shed"
	"github.com/schedsat/schedsat/problem"
)

// shedWork is the effort at one makespan, beside that for a few passes over the jobs.
const shedWork = 1 << 18

// A packing gives a machine to the body at each position in Jobs.IDs.
type packing struct {
	homes    []int // nil until one is found
	makespan int64
}

func (e *engine) bodies(ctx context.Context, b *oracle.Board) {
	// After a fault on the other board, nothing is taken from it, and the search goes on without.
	_ = e.packBodies(ctx, b, boundsOnly)
}

func (e *engine) tails(ctx context.Context, b *oracle.Board) {
	e.bodies(ctx, b)
	if !over(ctx, b) {
		e.shedTails(ctx, b)
	}
}

// searchBodies finds the best packing, unless the last one is within the lower bound already.
func (e *engine) searchBodies(ctx context.Context, b *oracle.Board) error {
	if over(ctx, b) || e.packing.homes != nil && e.packing.makespan <= b.Lower() {
		return nil
	}
	err := e.packBodies(ctx, b, toTheEnd)
	e.shedTails(ctx, b)
	return err
}

// packBodies raises the board to the bound, and keeps the packing. While bodies share the filler's
// machine, a longer filler may give a higher bound.
func (e *engine) packBodies(ctx context.Context, b *oracle.Board, d depth) error {
	for again := e.jobs.Total > 0; again && !over(ctx, b); {
		filler, _ := e.span(b)
		in := e.bodiesWithFiller(filler)
		result, err := e.solvePCmax(ctx, b, in, 0, d)
		e.adoptBound(b, in, result, byBodies)
		if !result.Status.HasSchedule() {
			return err
		}
		e.packing, again = e.packingOf(result)
		again = again && result.LowerBound > filler
	}
	return nil
}

// bodiesWithFiller puts the filler last, unless it would take the instance beyond the limits.
func (e *engine) bodiesWithFiller(filler int64) *problem.Instance {
	in := &problem.Instance{Kind: problem.PCmax, Machines: e.jobs.Machines + 1}
	for _, p := range e.jobs.Durations {
		in.Durations = append(in.Durations, min(p, e.jobs.K))
	}
	in.Durations = append(in.Durations, filler)
	if in.Validate() != nil {
		in.Machines, in.Durations = e.jobs.Machines, in.Durations[:len(e.jobs.IDs)]
	}
	return in
}

// packingOf reads a schedule of the bodies, and reports whether any shares the filler's machine.
// Those go to the first machine.
func (e *engine) packingOf(result problem.Result) (p packing, shared bool) {
	n, spare := len(e.jobs.IDs), e.jobs.Machines
	if i := slices.IndexFunc(result.Schedule, func(piece problem.Piece) bool { return piece.Job == n }); i >= 0 {
		spare = result.Schedule[i].Machine
	}
	p = packing{make([]int, n), result.Objective}
	for _, piece := range result.Schedule {
		switch {
		case piece.Job == n:
		case piece.Machine == spare:
			shared = true
		case piece.Machine > spare:
			p.homes[piece.Job] = piece.Machine - 1
		default:
			p.homes[piece.Job] = piece.Machine
		}
	}
	return p, shared
}

// homes returns those of the packing, or else deals the jobs out in turn.
func (e *engine) homes() []int {
	if e.packing.homes != nil {
		return e.packing.homes
	}
	homes := make([]int, len(e.jobs.IDs))
	for j := range homes {
		homes[j] = j % e.jobs.Machines
	}
	return homes
}

// shedTails starts at the packing's makespan. It tries that even after the context has ended, so
// that a search for packings that was stopped still yields a schedule.
func (e *engine) shedTails(ctx context.Context, b *oracle.Board) {
	low, high := e.span(b)
	s := shed.New(e.jobs, e.homes(), e.random(0))
	e.bisect(ctx, b, max(low, e.packing.makespan), high, byTails, func(makespan int64) problem.Schedule {
		return s.Run(ctx, makespan, shedWork+32*int64(len(e.jobs.IDs)))
	})
}
