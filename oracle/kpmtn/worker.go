package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
)

// workPerWrap is the budget for each job that the wrap-around rule may place.
const workPerWrap = 64

// worker is one thread of the search. The pattern LP saves most nodes but makes each far dearer,
// so a search without it gets a share of the effort too.
type worker struct {
	*engine
	board   *oracle.Board
	wrapper *wrapper
	plain   *fill.Search
	// The searches with the LP, unless it is off. The lower bound has its own, which keeps its basis.
	atLower, above *fill.Search
}

func (e *engine) newWorker(b *oracle.Board, c fill.Config) *worker {
	w := &worker{engine: e, board: b, wrapper: e.newWrapper(c.Rand)}
	if c.Patterns {
		w.atLower, w.above = fill.New(e.jobs, c), fill.New(e.jobs, c)
	}
	c.Patterns = false
	w.plain = fill.New(e.jobs, c)
	return w
}

// round works on the lower bound, which is nearly always the optimum, and then with less effort
// narrows down the makespans above it. Each thread splits that range at another point.
func (w *worker) round(ctx context.Context, budget int64) {
	low, high := w.span(w.board)
	share, parts := int64(w.plain.Share+1), int64(w.plain.Shares+1)
	for probe, effort := low, budget; low <= high && ctx.Err() == nil; probe = low + (high-low+1)/parts*share {
		verdict := w.decide(ctx, probe, effort)
		if verdict == fill.Unknown {
			effort = budget / 4
		}
		lower, upper := w.span(w.board)
		low, high = max(low, lower), min(high, upper)
		if verdict != fill.Feasible {
			low = max(low, probe+1)
		}
	}
}

func (w *worker) decide(ctx context.Context, makespan, budget int64) fill.Verdict {
	if s := w.wrapper.attempts(ctx, makespan, budget/workPerWrap); s != nil {
		w.offer(w.board, w.polish(ctx, s), byWrapAround)
		return fill.Feasible
	}
	guided := w.above
	if makespan == w.board.Lower() {
		guided = w.atLower
	}
	if guided == nil || !w.jobs.Guided(makespan) {
		return w.diveThenProve(ctx, w.plain, makespan, budget)
	}
	if verdict := w.diveThenProve(ctx, w.plain, makespan, budget/8); verdict != fill.Unknown {
		return verdict
	}
	return w.diveThenProve(ctx, guided, makespan, budget)
}

// diveThenProve dives several times, since a dive that goes wrong early seldom recovers, and then
// searches exactly. An exact run resumes where the last one stopped, as far as the memo remembers.
func (w *worker) diveThenProve(ctx context.Context, search *fill.Search, makespan, budget int64) fill.Verdict {
	dives := int64(1)
	for dives*dives*firstBudget*16 <= budget {
		dives *= 2
	}
	for range dives {
		if verdict := w.run(ctx, search, makespan, fill.Dive, budget/dives); verdict != fill.Unknown || ctx.Err() != nil {
			return verdict
		}
	}
	return w.run(ctx, search, makespan, fill.Exact, budget)
}

func (w *worker) run(ctx context.Context, search *fill.Search, makespan int64, mode fill.Mode, budget int64) fill.Verdict {
	verdict, s := search.Run(makespan, mode, budget)
	w.board.AddNodes(search.Nodes)
	search.Nodes = 0
	switch verdict {
	case fill.Feasible:
		w.offer(w.board, w.polish(ctx, s), byFill)
	case fill.Refuted:
		w.board.Raise(makespan+1, byFill)
	}
	return verdict
}
