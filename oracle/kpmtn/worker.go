package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/shed"
)

// worker is one thread of the search. It works on the makespans of interest from both ends, and all
// threads try the same ones, so that they can divide a refutation among them.
type worker struct {
	*engine
	board        *oracle.Board
	plain        *fill.Search // without the pattern LP, which saves most nodes but makes each far dearer
	below, above side
}

// A side holds the searches that go on from what they did at that end before.
type side struct {
	tails  *shed.Search
	guided *fill.Search // nil if the pattern LP is off
}

func (e *engine) newWorker(b *oracle.Board, c fill.Config) *worker {
	w := &worker{engine: e, board: b}
	for _, s := range []*side{&w.below, &w.above} {
		s.tails = shed.New(e.jobs, e.homes(), c.Rand)
		if c.Patterns {
			s.guided = fill.New(e.jobs, c)
		}
	}
	c.Patterns = false
	w.plain = fill.New(e.jobs, c)
	return w
}

// round tries the lower bound, which is nearly always the optimum. Then it tries to beat the best
// schedule, in steps that grow while that succeeds, and end with the step of 1 that gives a proof.
func (w *worker) round(ctx context.Context, budget int64) {
	tried, high := w.span(w.board)
	effort := budget
	if tried < high && !w.jobs.Guided(tried) {
		effort /= 4 // with durations so fine, a refutation down there gains next to nothing
	}
	w.decide(ctx, w.below, tried, effort)
	for step := int64(1); ctx.Err() == nil; {
		low, high := w.span(w.board)
		low = max(low, tried+1)
		if low > high {
			return
		}
		step = min(step, (high-low)/2+1)
		probe := high + 1 - step
		w.decide(ctx, w.above, probe, budget)
		if w.board.Upper() <= probe {
			step *= 4
		} else {
			tried = probe
		}
	}
}

// decide puts on the board what the heuristics and the searches find out about a makespan.
func (w *worker) decide(ctx context.Context, side side, makespan, budget int64) {
	if s := side.tails.Run(ctx, makespan, min(budget, w.mostShedding())); s != nil {
		w.offer(w.board, w.polish(ctx, s), byTails)
		return
	}
	if side.guided == nil || !w.jobs.Guided(makespan) {
		w.diveThenProve(ctx, w.plain, makespan, budget)
	} else if w.diveThenProve(ctx, w.plain, makespan, budget/8) == fill.Unknown {
		w.diveThenProve(ctx, side.guided, makespan, budget)
	}
}

// mostShedding limits the local search on a few dozen jobs, where it soon has nothing new to try and
// the complete search can finish.
func (w *worker) mostShedding() int64 {
	n := min(int64(len(w.jobs.IDs)), 1<<14)
	return 8 * n * n * n * n
}

// diveThenProve dives several times, since a dive that goes wrong early seldom recovers, and then
// searches exactly. An exact run resumes where the last one stopped, as far as the memo remembers.
func (w *worker) diveThenProve(ctx context.Context, search *fill.Search, makespan, budget int64) fill.Verdict {
	dives := int64(1)
	for dives*dives*firstBudget*16 <= budget {
		dives *= 2
	}
	for range dives {
		if verdict := w.run(ctx, search, makespan, fill.Dive, budget/2/dives); verdict != fill.Unknown || ctx.Err() != nil {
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
