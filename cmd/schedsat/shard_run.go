package main

import (
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/runner"
	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
)

// runShard is shard --run.
func runShard(c *cli.Context) error {
	files, tests, err := testCommand(c)
	if err != nil {
		return err
	}
	reports, current, err := readSuite(c, files) // first, since the command may overwrite a report
	if err != nil {
		return err
	}
	c.Context = interruptible(c)
	level := timings.Level(c.String("by"))
	if lister, ok := tests.(runner.Lister); ok {
		if level, err = lister.Level(level); err != nil {
			return usageError{err}
		}
		if current, err = lister.List(c.Context, level); err != nil {
			return err
		}
	}
	split, err := splitSuite(c, reports, level, current)
	if err != nil {
		return err
	}
	own := split.Shards[c.Int("index")-1].Tests
	if len(own) == 0 { // to most commands, no names would mean all tests
		return nil
	}
	return tests.Run(c.Context, split.By, own)
}

// testCommand returns the arguments before "--", and the runner for the command after it.
func testCommand(c *cli.Context) (files []string, tests runner.Runner, err error) {
	words := os.Args[slices.Index(os.Args, "--")+1:] // the parser does not keep the place of the "--"
	if len(words) == 0 || len(words) > c.NArg() {
		return nil, nil, usagef("--run needs the test command after --, as in `--run -- go test ./...`")
	}
	if !c.IsSet("index") {
		return nil, nil, usagef("--run needs --index, from 1 to %d", c.Int("machines"))
	}
	if err := refuse(c, "does not go with --run", "output"); err != nil {
		return nil, nil, err
	}
	tests, err = runner.New(runner.Command{Words: words, Stdout: os.Stdout, Stderr: os.Stderr, Warnf: warnf})
	_, lists := tests.(runner.Lister)
	switch {
	case err != nil:
		return nil, nil, usageError{err}
	case lists && c.IsSet("tests"):
		return nil, nil, usagef("--run asks go test and pytest for their tests itself; drop --tests")
	case !lists && !c.IsSet("tests"):
		return nil, nil, usagef("--run needs --tests for any command but go test and pytest, or new tests would never run")
	}
	return c.Args().Slice()[:c.NArg()-len(words)], tests, nil
}
