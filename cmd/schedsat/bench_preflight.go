package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/internal/preflight"
)

// preflightCommand is solve up to the point where the work would start.
func preflightCommand() *cli.Command {
	solve := solveCommand()
	return &cli.Command{Name: preflight.Command, Hidden: true, HideHelp: true, ArgsUsage: solve.ArgsUsage, Flags: solve.Flags, Action: printPreflight}
}

func printPreflight(c *cli.Context) error {
	report := preflight.Report{SolversFile: c.String("solvers")}
	solvers, err := solversOfRun(c)
	if err != nil && isRefusal(err) {
		report.Mistake = err.Error()
	} else if err != nil {
		report.Missing = err.Error()
	}
	for _, s := range solvers {
		report.SolverFiles = append(report.SolverFiles, s.Files()...)
	}
	return json.NewEncoder(os.Stdout).Encode(report)
}

func solversOfRun(c *cli.Context) ([]*drivers.Solver, error) {
	if c.NArg() > 1 {
		return nil, usagef("%q is no flag, nor the value of one", c.Args().First())
	}
	_, unreadable := choice(c, "format", "json", "text", "csv", "solution")
	if _, err := resultPrinter(c); err != nil || unreadable != nil {
		return nil, cmp.Or(unreadable, err)
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return nil, err
	}
	options, err := readOptions(c, in)
	_, badFile := schedsat.Solvers(options.SolversFile)
	if err := errors.Join(err, badFile, checkFormat(c, in)); err != nil {
		return nil, err
	}
	return schedsat.Preflight(in, options)
}
