package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func encodeCommand() *cli.Command {
	return &cli.Command{
		Name:      "encode",
		Usage:     "write an instance as a formula for any solver",
		ArgsUsage: "[INSTANCE]",
		Description: examples("With --bound U, writes a CNF that is satisfiable exactly if an objective of at most U is possible.\n"+
			"Without, writes a WCNF that minimises the objective. Some encodings, and --engine ilp or smt, write LP or SMT-LIB.",
			"schedsat encode --bound 40 --map m.json jobs.txt | cadical | schedsat decode m.json",
			"schedsat encode --wcnf new -o jobs.wcnf jobs.txt",
			"schedsat encode --encoding arcflow -o jobs.lp jobs.txt"),
		Flags: slices.Concat(instanceFlags(), formulaFlags(), []cli.Flag{
			outputFlag(),
			&cli.StringFlag{Name: "wcnf", Value: "old", Usage: "WCNF `DIALECT`: old (with a header) or new (since 2022)"},
			&cli.StringFlag{Name: "map", Usage: "also write the manifest to `FILE`", TakesFile: true},
			&cli.Uint64Flag{Name: "seed", Usage: "seed the heuristics that bound a WCNF with `N`"},
		}),
		Action: encode,
	}
}

func encode(c *cli.Context) error {
	dialect, err := choice(c, "wcnf", "old", "new")
	if err := errors.Join(wantArgs(c, 0, 1), err, checkOutput(c)); err != nil {
		return err
	}
	if c.IsSet("map") && isStdin(c.String("map")) {
		return usagef("--map needs a file name; the formula itself also holds the manifest")
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	return withOptions(c, in, func(ctx context.Context, o schedsat.Options) error {
		if engine, ok := engineByEnding[filepath.Ext(c.String("output"))]; ok && !c.IsSet("engine") {
			o.Engine = engine
		}
		err := writeFormula(ctx, c, in, o, dialect)
		if err != nil && ctx.Err() != nil {
			return errors.New("interrupted before the formula was complete")
		}
		return err
	})
}

var engineByEnding = map[string]schedsat.Engine{".lp": schedsat.EngineILP, ".smt2": schedsat.EngineSMT}

func writeFormula(ctx context.Context, c *cli.Context, in *problem.Instance, o schedsat.Options, dialect string) error {
	f, manifest, err := schedsat.Encode(ctx, in, o)
	switch {
	case err != nil:
		return err
	case c.IsSet("wcnf") && !f.Language.IsWCNF():
		return usagef("--wcnf does not apply: with these flags the formula is %s", f.Language)
	case dialect == "new":
		f.Language, manifest.Language = formats.NewWCNF, formats.NewWCNF
	}
	if c.IsSet("map") { // first, so that it is there by the time that any answer is
		if err := writeFile(c.String("map"), manifest.Write); err != nil {
			return err
		}
	}
	return withOutput(c, func(w io.Writer) error { return f.Write(ctx, w) })
}
