package schedsat

// The solving loop of Akram (2024), for every problem: take a bound from the gap on the board,
// encode, solve, decode, improve the schedule natively, and repeat. Several encodings run the same
// loop on one board, and a call is dropped as soon as another has answered its question.

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// worker runs the loop with one encoding.
type worker struct {
	*formulaEngine
	board    *oracle.Board
	native   oracle.Engine
	encoding string
	threads  int
}

func (e *formulaEngine) search(ctx context.Context, board *oracle.Board, native oracle.Engine) error {
	names := e.lineUp(ctx, encoders.Goal{Upper: board.Upper() - 1, MaxSize: e.options.maxSize(), Plain: e.options.plain})
	descends := e.searchesNear()
	e.pool.searchOnly = descends
	workers, ctx := errgroup.WithContext(ctx)
	for _, name := range names {
		w := worker{e, board, native, name, max(1, e.options.threads()/len(names))}
		workers.Go(func() error {
			switch {
			case descends:
				return w.descend(ctx)
			case e.language != formats.CNF:
				return w.minimise(ctx)
			}
			return w.decide(ctx)
		})
	}
	return workers.Wait()
}

// decide asks yes-or-no questions until the gap is closed or the solver gives up.
func (w worker) decide(ctx context.Context) error {
	order := cmp.Or(w.options.Search, w.toolkit.search)
	for first := true; ctx.Err() == nil; first = false {
		lower, upper := w.board.Lower(), w.board.Upper()-1
		bound := upper
		switch {
		case lower > upper:
			return nil
		case order == SearchUp, order == SearchBinary && first:
			bound = lower
		case order == SearchBinary:
			bound = lower + (upper-lower)/2
		}
		if err := w.ask(ctx, encoders.Goal{Upper: bound}); err != nil || !w.settled(bound) {
			return err
		}
	}
	return nil
}

// settled reports whether the board knows if a schedule within the bound exists.
func (w worker) settled(bound int64) bool { return bound < w.board.Lower() || bound >= w.board.Upper() }

// minimise leaves the whole gap to the solver. The best schedule, even one above Options.Bound,
// shows that the formula has a model.
func (w worker) minimise(ctx context.Context) error {
	upper, err := problem.Check(w.in, w.board.Best())
	if err != nil {
		return err
	}
	return w.ask(ctx, encoders.Goal{Lower: w.board.Lower(), Upper: upper, Minimise: true})
}

// ask puts one formula to a solver and posts what follows from the answer.
func (w worker) ask(run context.Context, goal encoders.Goal) error {
	_, err := w.askAndMeasure(run, goal)
	return err
}

// askAndMeasure is ask, and returns the clauses of the formula.
func (w worker) askAndMeasure(run context.Context, goal encoders.Goal) (int64, error) {
	ctx, cancel := until(run, func() bool { return !goal.Minimise && w.settled(goal.Upper) })
	defer cancel()
	goal.MaxSize, goal.Plain = w.options.maxSize(), w.options.plain
	annotate, suffix := w.options.Keep != "", ""
	if goal.Near != nil { // it gets no manifest, or `decode` would take "no model nearby" for a bound
		goal.MaxSize, annotate, suffix = min(goal.MaxSize, maxNearSize), false, "-near"
	}
	f, manifest, err := build(ctx, w.in, w.encoding, goal, w.language, annotate)
	switch {
	case ctx.Err() != nil:
		return 0, nil
	case err != nil:
		return 0, err
	case goal.Near != nil && f.Size.Clauses == trivialSize:
		return trivialSize, nil
	}
	solver, err := w.pool.pick(f)
	if err != nil {
		return 0, err
	}
	w.measure(f.Size)
	answer, err := w.pool.solve(ctx, solver, f, fmt.Sprintf("%s-%d%s", manifest.Encoding, goal.Upper, suffix), w.threads)
	if err != nil || goal.Near != nil && answer.Model == nil { // which says nothing about schedules further away
		return f.Size.Clauses, err
	}
	result, err := decode.Result(manifest, answer, solver.Name())
	if err != nil {
		return 0, fmt.Errorf("solver %s failed: %w", solver.Name(), err)
	}
	if result.Status.HasSchedule() { // first, because the run ends when the board closes
		w.native.Improve(run, w.board, result.Schedule)
	}
	post(w.board, result)
	return f.Size.Clauses, nil
}

// until returns a context that ends soon after a condition has come true.
func until(ctx context.Context, condition func() bool) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		tick := time.NewTicker(10 * time.Millisecond)
		defer tick.Stop()
		for !condition() {
			select {
			case <-ctx.Done():
				return
			case <-tick.C:
			}
		}
	}()
	return ctx, cancel
}
