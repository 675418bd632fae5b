package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/problem"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the best schedule, and prove it optimal if time allows",
		ArgsUsage: "[INSTANCE]",
		Description: examples("At the time limit or on Ctrl-C, prints the best checked schedule and lower bound so far.",
			"schedsat solve jobs.csv --machines 3 --format gantt",
			"schedsat solve shop.txt --time-limit 1m --format json -o result.json",
			"schedsat solve shop.txt --proof proof -o result.json",
			"schedsat solve jobs.txt --encoding bdd-fur --solver cadical --bounds basic"),
		Flags: slices.Concat(instanceFlags(), limitFlags(), resultFlags(), formulaFlags(), solverFlags(), []cli.Flag{
			&cli.StringFlag{Name: "search", Usage: "`ORDER` of decision calls: down, up or binary"},
			&cli.StringFlag{Name: "method", Usage: "a native search's `NAME` from schedsat encodings --native"},
			&cli.StringSliceFlag{Name: "off", Usage: "switch off the native `RULES` (a,b) that schedsat encodings --native lists"},
			&cli.BoolFlag{Name: "cross-check", DisableDefaultText: true, Usage: "solve by formula and natively; fail if they disagree"},
			&cli.StringFlag{Name: "proof", Usage: "keep a checked proof of optimality in `DIR`, for verify --proof and drat-trim", TakesFile: true},
			verboseFlag(),
		}),
		Action: solve,
	}
}

func solve(c *cli.Context) error {
	printResult, err := resultPrinter(c)
	if err := errors.Join(wantArgs(c, 0, 1), err); err != nil {
		return err
	}
	if c.IsSet("proof") && isStdin(c.String("proof")) {
		return usagef("--proof needs the name of a folder")
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	if err := checkFormat(c, in); err != nil {
		return err
	}
	return withOptions(c, in, func(ctx context.Context, o schedsat.Options) error {
		erase := showProgress(&o, in)
		result, err := schedsat.Solve(ctx, in, o)
		erase()
		if err != nil {
			return err
		}
		if c.IsSet("proof") {
			err = prove(ctx, in, &result, c.String("proof"), o)
		}
		if err != nil && !isRefusal(err) { // a proof that was never tried leaves the result standing
			return err
		}
		return cmp.Or(err, printResult(in, result))
	})
}

// pigeonholeTime is how long a solver gets, without --time-limit, to show that the work exceeds the
// machines. That is a pigeonhole formula, for which it may well run until the disk is full.
const pigeonholeTime = 10 * time.Second

var errPigeonhole = fmt.Errorf("SAT solvers are slow to add up loads, so this one got only %v; --time-limit gives it longer", pigeonholeTime)

// prove adds a proof to a finished result, and says plainly what it covers.
func prove(ctx context.Context, in *problem.Instance, r *problem.Result, dir string, o schedsat.Options) error {
	switch {
	case r.Status != problem.Optimal && r.Status != problem.Infeasible:
		warnf("no proof was written: the search stopped before it had an optimum to prove")
		return nil
	case r.LowerBound == 0:
		warnf("no proof was written: an optimum of 0 needs none")
		return nil
	}
	if _, limited := ctx.Deadline(); !limited && r.Certificate != nil && r.Certificate.Kind == problem.AverageLoad {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, pigeonholeTime, errPigeonhole)
		defer cancel()
	}
	erase := showStage(o, fmt.Sprintf("proving and checking the lower bound %s (Ctrl-C stops)", in.ObjectiveUnit().Format(r.LowerBound)))
	proof, err := schedsat.Prove(ctx, in, r.LowerBound, dir, o)
	erase()
	if errors.Is(err, schedsat.ErrNoProof) {
		warnNoProof(ctx, err, r)
		return nil
	}
	if err != nil {
		return err
	}
	reportProof(proof, r)
	return nil
}

func warnNoProof(ctx context.Context, err error, r *problem.Result) {
	reason := err.Error()
	if errors.Is(context.Cause(ctx), errPigeonhole) {
		reason = errPigeonhole.Error()
	} else if ctx.Err() != nil {
		reason = "time ran out"
	}
	if r.Certificate != nil {
		reason += ". The result has a certificate, which --format json keeps for verify"
	}
	warnf("no proof was written: %s", reason)
}

func reportProof(proof schedsat.Proof, r *problem.Result) {
	var checkers []string
	if proof.Checked {
		checkers = append(checkers, "schedsat")
	}
	if proof.Checker != "" {
		checkers = append(checkers, proof.Checker)
	}
	state := "unchecked"
	if len(checkers) > 0 {
		state = "verified by " + strings.Join(checkers, " and ")
	}
	r.ProvedBy += fmt.Sprintf("; DRAT proof by %s, %s", proof.Solver, state)

	reach := "Every clause of that formula was checked against the instance."
	switch {
	case proof.Atoms == "":
		reach = "The proof covers that formula; the encoding of the instance into it is taken on trust."
		if len(checkers) > 0 && r.Certificate == nil { // a certificate takes less on trust
			r.Evidence = problem.ByProof
		}
	case proof.Immediate:
		reach = "That formula is just the empty clause: the checker itself found that the jobs cannot fit below the bound."
		r.Evidence = problem.ByProof
	case proof.Checked:
		r.Evidence = problem.ByProof
	default:
		reach = "Its clauses are taken on trust until verify --proof has checked them against the instance."
	}
	if proof.Fallback != "" {
		warnf("the proof took the formula route, because %s", proof.Fallback)
	}
	if proof.Caveat != "" {
		warnf("%s", proof.Caveat)
	}
	fmt.Fprintf(os.Stderr, "schedsat: %s refutes %s (%s).\nschedsat: %s\n", proof.DRAT, proof.Formula, state, reach)
}
