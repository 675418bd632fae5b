package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/gantt"
	"github.com/schedsat/schedsat/problem"
)

// resultFlags say how a result leaves the program.
func resultFlags() []cli.Flag {
	return []cli.Flag{
		outputFlag(),
		&cli.StringFlag{Name: "format", Value: "text", Usage: "`FORMAT`: text, table (by machine), json, csv, xlsx, html, solution (the field's own layout), gantt or svg; -o's ending implies it"},
		&cli.StringFlag{Name: "exit-codes", Value: "plain", Usage: "`STYLE`: plain (0 for any answer) or competition (30, 10, 20, 0)"},
	}
}

// formatFor returns --format, or without it the format that the ending of -o names.
func formatFor(c *cli.Context, allowed ...string) (string, error) {
	for _, format := range allowed {
		if !c.IsSet("format") && strings.EqualFold(filepath.Ext(c.String("output")), "."+format) {
			return format, nil
		}
	}
	return choice(c, "format", allowed...)
}

// resultFormat is formatFor with the formats of a result. It keeps a workbook off the screen.
func resultFormat(c *cli.Context) (string, error) {
	format, err := formatFor(c, "text", "json", "csv", "solution", "gantt", "svg", "table", "html", "xlsx")
	if format == "xlsx" && isStdin(c.String("output")) && isTerminal(os.Stdout) {
		return "", usagef("a workbook cannot be shown here; give -o FILE.xlsx")
	}
	if ending := strings.ToLower(filepath.Ext(c.String("output"))); !c.IsSet("format") && (ending == ".xls" || ending == ".ods") {
		return "", usagef("cannot write a %s file; write FILE.xlsx, which spreadsheets open as well", ending)
	}
	return format, err
}

var competitionCodes = map[problem.Status]exitStatus{problem.Optimal: 30, problem.Feasible: 10, problem.Infeasible: 20}

// checkFormat finds out before the work whether the instance's results can be written as --format asks.
func checkFormat(c *cli.Context, in *problem.Instance) error {
	format, err := resultFormat(c)
	if err != nil || !slices.Contains([]string{"solution", "html", "xlsx"}, format) {
		return err
	}
	if err := formats.WriteResult(io.Discard, in, problem.Result{Status: problem.Unknown}, formats.Format(format)); err != nil {
		return usageError{err}
	}
	return nil
}

// resultPrinter checks the resultFlags, so that a mistake shows before the work, and returns the
// function that prints a result and gives the exit status.
func resultPrinter(c *cli.Context) (func(*problem.Instance, problem.Result) error, error) {
	write, err := resultWriter(c)
	if err != nil {
		return nil, err
	}
	style, err := choice(c, "exit-codes", "plain", "competition")
	if err != nil {
		return nil, err
	}
	return func(in *problem.Instance, r problem.Result) error {
		err := withOutput(c, func(w io.Writer) error { return write(w, in, r) })
		if err == nil && style == "competition" {
			return competitionCodes[r.Status]
		}
		return err
	}, checkOutput(c)
}

// resultWriter returns the function that writes a result, or draws it, as --format asks.
func resultWriter(c *cli.Context) (func(io.Writer, *problem.Instance, problem.Result) error, error) {
	format, err := resultFormat(c)
	if err != nil {
		return nil, err
	}
	wantsPicture := !c.IsSet("format") && isPicture(c.String("output"))
	if format != "gantt" && format != "svg" && !wantsPicture {
		return func(w io.Writer, in *problem.Instance, r problem.Result) error {
			return formats.WriteResult(w, in, r, formats.Format(format))
		}, nil
	}
	draw, err := chartWriter(c, format)
	return func(w io.Writer, in *problem.Instance, r problem.Result) error { return draw(gantt.New(in, r), w) }, err
}
