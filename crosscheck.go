package schedsat

import (
	"context"
	"fmt"
	"log"

	"golang.org/x/sync/errgroup"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// crossCheck solves by formula and natively, side by side, then puts both results on one board, which
// fails if one's bound lies above the other's schedule. The formula side takes from the native engine
// only what the independent checkers accept: schedules, and a basic bound that has a certificate.
// The other bounds would often leave it nothing to do.
func crossCheck(ctx context.Context, in *problem.Instance, o Options) (problem.Result, error) {
	o.Threads = max(1, o.threads()/2)
	byFormula, byOracle := o, o
	byFormula.BasicBounds, byFormula.plain, byFormula.Progress = true, true, nil
	if !byFormula.usesFormula() {
		byFormula.Engine = EngineSAT
	}
	byOracle.Engine = EngineNative
	if o.Log != nil {
		byFormula.Log = log.New(o.Log.Writer(), o.Log.Prefix()+"cross-check: ", o.Log.Flags())
	}

	var formula, native problem.Result
	sides, running := errgroup.WithContext(ctx)
	sides.Go(func() (err error) { formula, err = solveOnce(running, in, byFormula); return err })
	sides.Go(func() (err error) { native, err = solveOnce(running, in, byOracle); return err })
	if err := sides.Wait(); err != nil {
		return problem.Result{}, err
	}

	board, _ := oracle.NewBoard(context.WithoutCancel(ctx), in, o.limit())
	post(board, native)
	post(board, formula)
	result, err := board.Result()
	if err != nil {
		return result, fmt.Errorf("cross-check failed: %w", err)
	}
	if formula.Status == native.Status && (result.Status == problem.Optimal || result.Status == problem.Infeasible) {
		result.ProvedBy = fmt.Sprintf("%s, cross-checked by %s", native.ProvedBy, formula.ProvedBy)
	} else {
		result.ProvedBy += " (the cross-check did not finish)"
	}
	result.Nodes, result.Calls, result.Variables, result.Clauses = native.Nodes, formula.Calls, formula.Variables, formula.Clauses
	return result, nil
}

// postChecked runs a bound, and puts on the board only what an independent checker accepts.
func postChecked(ctx context.Context, in *problem.Instance, bound oracle.Bound, board *oracle.Board) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	aside, ctx := oracle.NewBoard(ctx, in, oracle.NoBound)
	bound.Run(ctx, aside)
	r, _ := aside.Result() // empty after a fault, which the native side meets too
	if r.Status.HasSchedule() {
		board.Offer(r.Schedule, r.FoundBy)
	}
	if c := r.Certificate; c != nil && problem.CheckCertificate(in, c) == nil {
		board.Certify(c, "a checked "+c.Kind+" certificate")
	}
}

// post puts a result's schedule and bound on a board.
func post(board *oracle.Board, r problem.Result) {
	if r.Status.HasSchedule() {
		board.Offer(r.Schedule, r.FoundBy)
	}
	if r.Certificate != nil {
		board.Certify(r.Certificate, r.ProvedBy)
	}
	board.Raise(r.LowerBound, r.ProvedBy)
}
