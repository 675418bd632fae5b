package schedsat

import (
	"context"
	"fmt"
	"time"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// Solve returns the best schedule that it can find before the context ends, with a lower bound.
// The schedule has passed problem.Check, and the status is Optimal only if the bound meets it.
// A context that ends is no error: the result then holds what was reached.
func Solve(ctx context.Context, in *problem.Instance, o Options) (problem.Result, error) {
	started := time.Now()
	if err := o.check(in); err != nil {
		return problem.Result{}, err
	}
	solve := solveOnce
	if o.CrossCheck {
		solve = crossCheck
	}
	result, err := solve(ctx, in, o)
	if err != nil {
		return problem.Result{}, err
	}
	if c := result.Certificate; c != nil {
		if err := problem.CheckCertificate(in, c); err != nil {
			return problem.Result{}, fmt.Errorf("the certificate from %s is invalid: %w", result.ProvedBy, err)
		}
	}
	if result.Certificate != nil {
		result.Evidence = problem.ByCertificate
	} else if result.LowerBound > 0 {
		result.Evidence = problem.ByEngine
	}
	result.Schedule = result.Schedule.Normalized()
	result.Elapsed = time.Since(started)
	return result, nil
}

func solveOnce(ctx context.Context, in *problem.Instance, o Options) (problem.Result, error) {
	var formulas *formulaEngine
	if o.usesFormula() {
		var err error
		if formulas, err = newFormulaEngine(in, o); err != nil {
			return problem.Result{}, err
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	board, native, ctx := openBoard(ctx, in, o, o.limit())
	err := supervise(ctx, board, o.Progress, func() error {
		if !o.BasicBounds && ctx.Err() == nil {
			native.Tighten(ctx, board)
		}
		if ctx.Err() != nil {
			return nil
		}
		if formulas != nil {
			return formulas.search(ctx, board, native)
		}
		if err := native.Search(ctx, board, o.Method); err != nil {
			return usageError{err}
		}
		return nil
	})
	if err != nil {
		return problem.Result{}, err
	}
	result, err := board.Result()
	if formulas != nil {
		formulas.account(&result)
	}
	return result, err
}

// openBoard returns a board with the basic bounds on it, the native engine, and a context that ends
// when the board closes. Without jobs the board is closed and there is no engine.
func openBoard(ctx context.Context, in *problem.Instance, o Options, limit int64) (*oracle.Board, oracle.Engine, context.Context) {
	board, ctx := oracle.NewBoard(ctx, in, limit)
	board.LogTo(o.Log)
	if in.Jobs() == 0 {
		board.Raise(0, "no jobs")
		board.Offer(nil, "no jobs")
		return board, nil, ctx
	}
	native := o.newEngine(in)
	for _, bound := range native.Bounds() {
		switch {
		case bound.Basic && o.plain:
			postChecked(ctx, in, bound, board)
		case bound.Basic:
			bound.Run(ctx, board)
		}
	}
	return board, native, ctx
}

const (
	progressInterval = 200 * time.Millisecond
	// patience is how long work may take to wind down. It covers stopping a solver and checking its
	// last model, and keeps the promise to answer within a second.
	patience = 800 * time.Millisecond
)

// supervise runs work, reports progress, and returns soon after the context ends even if the work
// does not.
func supervise(ctx context.Context, board *oracle.Board, progress func(lower, upper int64), work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	tick := time.NewTicker(progressInterval)
	defer tick.Stop()
	ended := ctx.Done()
	var overdue <-chan time.Time
	for {
		select {
		case err := <-done:
			return err
		case <-overdue:
			return nil
		case <-ended:
			ended, overdue = nil, time.After(patience)
		case <-tick.C:
			if progress != nil {
				progress(board.Lower(), board.Upper())
			}
		}
	}
}
