package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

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
			"schedsat solve jobs.txt --encoding bdd-fur --solver cadical --bounds basic"),
		Flags: slices.Concat(instanceFlags(), limitFlags(), resultFlags(), formulaFlags(), solverFlags(), []cli.Flag{
			&cli.StringFlag{Name: "search", Usage: "`ORDER` of decision calls: down, up or binary"},
			&cli.StringFlag{Name: "method", Usage: "a native search's `NAME` from schedsat encodings --native"},
			&cli.StringSliceFlag{Name: "off", Usage: "switch off the native `RULES` (a,b) that schedsat encodings --native lists"},
			&cli.BoolFlag{Name: "cross-check", DisableDefaultText: true, Usage: "solve by formula and natively; fail if they disagree"},
			&cli.StringFlag{Name: "proof", Usage: "keep a DRAT proof of optimality in `DIR`, and check it with drat-trim if installed", TakesFile: true},
		}),
		Action: solve,
	}
}

func solve(c *cli.Context) error {
	printResult, err := resultPrinter(c)
	if err := errors.Join(wantArgs(c, 0, 1), err); err != nil {
		return err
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

// prove adds a DRAT proof to a finished result, and says plainly what it covers.
func prove(ctx context.Context, in *problem.Instance, r *problem.Result, dir string, o schedsat.Options) error {
	floor := r.Objective
	if r.Status == problem.Infeasible {
		floor = *o.Bound + 1
	} else if r.Status != problem.Optimal || floor == 0 {
		warnf("no proof was written: there is no optimum above 0 to prove")
		return nil
	}
	proof, err := schedsat.Prove(ctx, in, floor, dir, o)
	if errors.Is(err, schedsat.ErrNoProof) {
		warnf("no proof was written: time ran out")
		return nil
	}
	if err != nil {
		return err
	}
	state := "unchecked, because no proof checker is installed"
	if proof.Checker != "" {
		state = "verified by " + proof.Checker
	}
	r.ProvedBy += fmt.Sprintf("; DRAT proof by %s, %s", proof.Solver, state)
	fmt.Fprintf(os.Stderr, "schedsat: %s refutes %s (%s).\nschedsat: The proof covers that formula; the encoding of the instance into it is taken on trust.\n",
		proof.DRAT, proof.Formula, state)
	return nil
}
