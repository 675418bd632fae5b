package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func decodeCommand() *cli.Command {
	return &cli.Command{
		Name:      "decode",
		Usage:     "turn a solver's answer into a checked result",
		ArgsUsage: "MANIFEST [ANSWER]",
		Description: examples("MANIFEST is the formula that encode wrote, or its --map file. The answer is read to its end first,\n"+
			"so both may come from the same pipe. Reads SAT, MaxSAT, Z3, CBC, HiGHS, SCIP and Gurobi answers.",
			"schedsat encode --bound 40 --map m.json jobs.txt | cadical | schedsat decode m.json",
			"schedsat decode jobs.cnf answer.txt --format json"),
		Flags:  resultFlags(),
		Action: decodeAnswer,
	}
}

func decodeAnswer(c *cli.Context) error {
	printResult, err := resultPrinter(c)
	if err := errors.Join(wantArgs(c, 1, 2), err); err != nil {
		return err
	}
	if isStdin(c.Args().Get(0)) && isStdin(c.Args().Get(1)) {
		return usagef("the manifest and the answer cannot both be standard input")
	}
	var text []byte
	var source string
	err = withInput(c.Args().Get(1), func(r io.Reader, name string) (err error) {
		source = name
		if text, err = formats.ReadAnswerText(r); err != nil {
			return &formats.InputError{File: name, Err: err}
		}
		return nil
	})
	if err != nil {
		return err
	}
	begun := time.Now()
	var manifest *formats.Manifest
	err = withInput(c.Args().Get(0), func(r io.Reader, name string) (err error) {
		if manifest, err = formats.ReadManifest(r, name); err != nil {
			return err
		}
		return checkFormat(c, manifest.Instance)
	})
	if err != nil {
		return err
	}
	answer, err := manifest.ParseAnswer(text)
	if err != nil {
		return fmt.Errorf("the solver's answer in %s is unusable: %w", source, err)
	}
	result, err := decode.Result(manifest, answer, "solver")
	if err != nil {
		return fmt.Errorf("the solver's answer in %s is wrong: %w", source, err)
	}
	if answer.Doubt != "" {
		if result, err = reconsider(c.Context, manifest, answer, result); err != nil {
			return err
		}
	}
	result.Elapsed = time.Since(begun)
	return printResult(manifest.Instance, result)
}

// secondOpinionTime is how long the native engine may take to confirm a refutation that is in doubt.
const secondOpinionTime = 10 * time.Second

// reconsider returns the result for an answer whose proof is in doubt. A refutation is usually
// right, so the native engine gets a chance to prove it too.
func reconsider(ctx context.Context, m *formats.Manifest, a formats.Answer, result problem.Result) (problem.Result, error) {
	if a.Model == nil && !m.Minimise {
		ctx, cancel := context.WithTimeout(ctx, secondOpinionTime)
		defer cancel()
		native, err := schedsat.Solve(ctx, m.Instance, schedsat.Options{Bound: &m.Bound})
		if err != nil {
			return result, err
		}
		if native.Status == problem.Infeasible {
			result.Status, result.LowerBound = native.Status, native.LowerBound
			result.ProvedBy = fmt.Sprintf("solver on %s, confirmed by %s", m.Encoding, native.ProvedBy)
			return result, nil
		}
	}
	warnf("the solver's proof does not count: %s", a.Doubt)
	return result, nil
}
