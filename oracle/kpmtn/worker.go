package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/flow"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/local"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	// minorShare is the part of a budget that goes to a search which is not the best one for the instance.
	minorShare = 8
	// stepGrowth is the factor by which a success lengthens the next step below the best schedule.
	stepGrowth = 4
)

// worker is one thread of the search. It works on the makespans of interest from both ends, and all
// threads try the same ones, so that they can divide a refutation among them.
type worker struct {
	*engine
	board        *oracle.Board
	plain        *completion.Search // without the pattern LP, which saves most nodes but makes each far dearer
	flow         *flow.Search       // nil unless the jobs suit it
	below, above side
}

// A side holds the searches that go on from what they did at that end before.
type side struct {
	local  *local.Search
	guided *completion.Search // nil if the pattern LP is off
}

func (e *engine) newWorker(b *oracle.Board, c completion.Config) *worker {
	w := &worker{engine: e, board: b}
	for _, s := range []*side{&w.below, &w.above} {
		s.local = local.New(e.jobs, e.machines(), c.Rand)
		if c.Patterns {
			s.guided = completion.New(e.jobs, c)
		}
	}
	c.Patterns = false
	w.plain = completion.New(e.jobs, c)
	return w
}

// round tries the lower bound, which is nearly always the optimum. Then it tries to beat the best
// schedule, in steps that grow while that succeeds, and end with the step of 1 that gives a proof.
func (w *worker) round(ctx context.Context, budget int64) {
	tried, _ := w.span(w.board)
	w.decide(ctx, w.below, tried, budget)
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
			step *= stepGrowth
		} else {
			tried = probe
		}
	}
}

// decide puts on the board what the local search and the exact searches find out about a makespan. An
// exact search resumes where its last run stopped, as far as the memo remembers.
func (w *worker) decide(ctx context.Context, side side, makespan, budget int64) {
	guided := side.guided != nil && completion.Guided(w.jobs, makespan)
	useFlow := w.flow != nil && !guided
	localBudget := budget
	if useFlow {
		localBudget /= minorShare
	}
	if s := side.local.Run(ctx, makespan, localBudget); s != nil {
		w.offer(w.board, w.polish(ctx, s), byLocalSearch)
		return
	}
	switch {
	case !guided && !useFlow:
		w.complete(ctx, w.plain, makespan, budget)
	case w.complete(ctx, w.plain, makespan, budget/minorShare) != model.Unknown:
	case guided:
		w.complete(ctx, side.guided, makespan, budget)
	default:
		w.assign(ctx, makespan, budget)
	}
}

func (w *worker) complete(ctx context.Context, search *completion.Search, makespan, budget int64) model.Verdict {
	verdict, s := search.Run(makespan, completion.Exact, budget)
	w.board.AddNodes(search.Nodes)
	search.Nodes = 0
	w.report(ctx, makespan, verdict, s, byFill)
	return verdict
}

func (w *worker) assign(ctx context.Context, makespan, budget int64) {
	verdict, s := w.flow.Run(makespan, budget)
	w.board.AddNodes(w.flow.Nodes)
	w.flow.Nodes = 0
	w.report(ctx, makespan, verdict, s, byFlow)
}

func (w *worker) report(ctx context.Context, makespan int64, verdict model.Verdict, s problem.Schedule, by string) {
	switch verdict {
	case model.Feasible:
		w.offer(w.board, w.polish(ctx, s), by)
	case model.Refuted:
		w.board.Raise(makespan+1, by)
	case model.Unknown:
	}
}
