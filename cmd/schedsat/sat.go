package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
)

func satCommand() *cli.Command {
	return &cli.Command{
		Name:      "sat",
		Usage:     "solve any CNF or WCNF, with competition output and exit codes",
		ArgsUsage: "[FORMULA]",
		Description: examples("The default solver is the bundled gophersat. A plain SAT solver optimises a WCNF through repeated calls.\n"+
			"Exits with 10 (satisfiable), 20 (unsatisfiable), 30 (optimum found) or 0 (unknown).",
			"schedsat encode --bound 40 --map m.json jobs.txt | schedsat sat | schedsat decode m.json",
			"schedsat sat --solver kissat --time-limit 1m problem.wcnf.xz"),
		Flags: slices.Concat(solverFlags(), limitFlags(), []cli.Flag{
			maxSizeFlag(), outputFlag(),
			&cli.StringFlag{Name: "exit-codes", Value: "competition", Usage: "`STYLE`: competition, or plain for 0 with any answer"},
		}),
		Action: sat,
	}
}

// bytesPerClause is the heap that reading may take for each clause that the size limit allows.
const bytesPerClause = 160

var verdictCodes = map[formats.Verdict]exitStatus{formats.OptimumFound: 30, formats.Satisfiable: 10, formats.Unsatisfiable: 20}

func sat(c *cli.Context) error {
	options, optionsErr := readOptions(c, nil)
	style, err := choice(c, "exit-codes", "plain", "competition")
	if err := errors.Join(wantArgs(c, 0, 1), optionsErr, err, checkOutput(c)); err != nil {
		return err
	}
	options.Solver = cmp.Or(options.Solver, "gophersat")
	limit := options.MaxSize
	if !c.IsSet("max-size") {
		limit = min(limit, heapCap()/bytesPerClause)
	}
	var f *formats.Formula
	var variables int
	err = withInput(c.Args().First(), func(r io.Reader, name string) error {
		f, variables, err = formats.ReadFormula(c.Context, r, name, limit)
		return err
	})
	if errors.Is(err, formats.ErrTooLarge) {
		return fmt.Errorf("%w; if there is memory for more, raise --max-size", err)
	}
	if err != nil {
		return err
	}
	ctx, stop, err := limited(c)
	if err != nil {
		return err
	}
	defer stop()
	answer, err := schedsat.SolveFormula(ctx, f, options)
	if err == nil {
		err = withOutput(c, func(w io.Writer) error { return formats.WriteAnswer(w, answer, f.Language, variables) })
	}
	if err == nil && style == "competition" {
		return verdictCodes[answer.Verdict]
	}
	return err
}
