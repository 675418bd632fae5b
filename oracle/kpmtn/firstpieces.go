package kpmtn

// Every schedule runs the first min(p, k) units of each job without a break on one machine. So
//
//	the optimum ≥ the optimum of P||Cmax on the durations min(p, k),
//
// however fine the durations are. Where that is above McNaughton's bound, the machines that it leaves
// emptier nearly always have room for the remainders (package local), so it is the optimum.
//
// No packing is wanted below the lower bound that is known already. So that the engine for P||Cmax
// stops there, it gets one more machine and a filler job of that length, which keeps the bound true.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/local"
	"github.com/schedsat/schedsat/problem"
)

// localSearchWork is the effort at one makespan, beside that for a few passes over the jobs.
const localSearchWork, localSearchWorkPerJob = 1 << 18, 32

// A packing gives a machine to the first piece at each position in Jobs.IDs.
type packing struct {
	machines []int // nil until one is found
	makespan int64
}

func (e *engine) firstPieces(ctx context.Context, b *oracle.Board) {
	// After a fault on the other board, nothing is taken from it, and the search goes on without.
	_ = e.packFirstPieces(ctx, b, boundsOnly)
}

func (e *engine) localSearch(ctx context.Context, b *oracle.Board) {
	e.firstPieces(ctx, b)
	if !over(ctx, b) && e.hasRoomForHeuristics() {
		e.repairPacking(ctx, b)
	}
}

// searchFirstPieces finds the best packing, unless the last one is within the lower bound already.
func (e *engine) searchFirstPieces(ctx context.Context, b *oracle.Board) error {
	if over(ctx, b) || e.packing.machines != nil && e.packing.makespan <= b.Lower() {
		return nil
	}
	err := e.packFirstPieces(ctx, b, toTheEnd)
	e.repairPacking(ctx, b)
	return err
}

// packFirstPieces raises the board to the bound, and keeps the packing. While first pieces share the filler's
// machine, a longer filler may give a higher bound.
func (e *engine) packFirstPieces(ctx context.Context, b *oracle.Board, d depth) error {
	for again := e.jobs.Total > 0 && e.hasRoomForHeuristics(); again && !over(ctx, b); {
		low, _ := e.span(b)
		in, filler := e.firstPiecesWithFiller(low)
		result, err := e.solvePCmax(ctx, b, in, 0, d)
		e.adoptBound(b, result, filler, byFirstPieces)
		if !result.Status.HasSchedule() {
			return err
		}
		e.packing, again = e.packingOf(result)
		again = again && result.LowerBound > low
	}
	return nil
}

// firstPiecesWithFiller puts the filler last, and returns its length. That is 0 if it would take the
// instance beyond the limits.
func (e *engine) firstPiecesWithFiller(filler int64) (*problem.Instance, int64) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: e.jobs.Machines + 1, Durations: make([]int64, 0, len(e.jobs.IDs)+1)}
	for _, p := range e.jobs.Durations {
		in.Durations = append(in.Durations, min(p, e.jobs.K))
	}
	in.Durations = append(in.Durations, filler)
	if in.Validate() != nil {
		in.Machines, in.Durations = e.jobs.Machines, in.Durations[:len(e.jobs.IDs)]
		return in, 0
	}
	return in, filler
}

// packingOf reads a schedule of the first pieces, and reports whether any shares the filler's machine.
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
			p.machines[piece.Job] = piece.Machine - 1
		default:
			p.machines[piece.Job] = piece.Machine
		}
	}
	return p, shared
}

// machines returns those of the packing, or else deals the jobs out in turn.
func (e *engine) machines() []int {
	if e.packing.machines != nil {
		return e.packing.machines
	}
	machines := make([]int, len(e.jobs.IDs))
	for j := range machines {
		machines[j] = j % e.jobs.Machines
	}
	return machines
}

// repairPacking starts at the packing's makespan. It tries that even after the context has ended, so
// that a search for packings that was stopped still yields a schedule.
func (e *engine) repairPacking(ctx context.Context, b *oracle.Board) {
	low, high := e.span(b)
	s := local.New(e.jobs, e.machines(), e.random(0))
	e.bisect(ctx, b, max(low, e.packing.makespan), high, byLocalSearch, func(makespan int64) problem.Schedule {
		return s.Run(ctx, makespan, localSearchWork+localSearchWorkPerJob*int64(len(e.jobs.IDs)))
	})
}
