package main

import (
	"context"
	"log"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/quantity"
	"github.com/schedsat/schedsat/problem"
)

// started is when the time limit begins.
var started = time.Now()

// limitFlags say what a run may use.
func limitFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "time-limit", Aliases: []string{"t"}, Usage: "stop after `TIME` (10, 500ms, 2m) with the best answer so far"},
		&cli.StringFlag{Name: "memory-limit", Usage: "keep this program, and each solver, within `SIZE` (4GiB)"},
		&cli.IntFlag{Name: "threads", Usage: "use `N` cores", DefaultText: "all, up to 8"},
		&cli.Uint64Flag{Name: "seed", Usage: "seed random choices with `N`"},
	}
}

// formulaFlags say which formula to build.
func formulaFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "engine", Value: "auto", Usage: "`NAME`: auto, native, sat, maxsat, ilp or smt"},
		&cli.StringSliceFlag{Name: "encoding", Usage: "a `NAME` from schedsat encodings; solve runs several side by side (a,b)"},
		&cli.StringFlag{Name: "bound", Usage: "ask for an objective of at most `U`"},
		boundsFlag(), maxSizeFlag(),
	}
}

// solverFlags say which solver to call.
func solverFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "solver", Usage: "a `NAME` from schedsat solvers"},
		solversFileFlag(),
		&cli.StringFlag{Name: "keep", Usage: "keep every formula and answer in `DIR`", TakesFile: true},
	}
}

func boundsFlag() cli.Flag {
	return &cli.StringFlag{Name: "bounds", Value: "full", Usage: "`SET`: full, or basic for the textbook bound and list schedule only"}
}

func maxSizeFlag() cli.Flag {
	return &cli.Int64Flag{Name: "max-size", Value: schedsat.DefaultMaxSize, Usage: "refuse a formula of more than `N` clauses"}
}

func verboseFlag() cli.Flag {
	return &cli.BoolFlag{Name: "verbose", DisableDefaultText: true, Usage: "log each new bound, schedule and solver call to standard error"}
}

func solversFileFlag() cli.Flag {
	return &cli.StringFlag{Name: "solvers", Usage: "lay the entries of `FILE` over the embedded solvers.yaml", TakesFile: true}
}

// readOptions collects those of the flags above that the command has. The instance, which may be
// nil, gives --bound its unit.
func readOptions(c *cli.Context, in *problem.Instance) (schedsat.Options, error) {
	o := schedsat.Options{
		Engine: schedsat.Engine(c.String("engine")), Encodings: list(c, "encoding"), Solver: c.String("solver"),
		Method: c.String("method"), Off: list(c, "off"), Search: schedsat.Search(c.String("search")), CrossCheck: c.Bool("cross-check"),
		Threads: c.Int("threads"), Seed: c.Uint64("seed"), MaxSize: c.Int64("max-size"), Keep: c.String("keep"), SolversFile: c.String("solvers"),
	}
	if err := atLeastOne(c, "threads", "max-size"); err != nil {
		return o, err
	}
	if c.IsSet("bounds") {
		bounds, err := choice(c, "bounds", "basic", "full")
		if o.BasicBounds = bounds == "basic"; err != nil {
			return o, err
		}
	}
	if c.IsSet("bound") {
		bound, err := formats.ParseTime(c.String("bound"), in.ObjectiveUnit())
		if o.Bound = &bound; err != nil {
			return o, usagef("--bound: %v", err)
		}
	}
	if c.Bool("verbose") {
		o.Log = log.New(timedLines{}, "", 0)
	}
	var err error
	o.MemoryLimit, err = amount(c, "memory-limit", quantity.Bytes)
	return o, err
}

// withOptions runs work on an instance, under the command's options and limits.
func withOptions(c *cli.Context, in *problem.Instance, work func(context.Context, schedsat.Options) error) error {
	options, err := readOptions(c, in)
	if err != nil {
		return err
	}
	ctx, stop, err := limited(c)
	if err != nil {
		return err
	}
	defer stop()
	return work(ctx, options)
}

// limited returns a context that ends at --time-limit or on a signal to stop. Call it after reading
// the input, so that Ctrl-C still ends a program that waits for a pipe.
func limited(c *cli.Context) (context.Context, context.CancelFunc, error) {
	ctx := interruptible(c)
	if !c.IsSet("time-limit") {
		return ctx, func() {}, nil
	}
	limit, err := amount(c, "time-limit", quantity.Duration)
	if err != nil {
		return nil, nil, err
	}
	ctx, cancel := context.WithDeadline(ctx, started.Add(limit))
	return ctx, cancel, nil
}
