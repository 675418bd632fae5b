package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/shard"
	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

const maxShards = 100_000

func shardCommand() *cli.Command {
	return &cli.Command{
		Name:      "shard",
		Usage:     "split a test suite over CI machines with the least wall time",
		ArgsUsage: "[FILE...]",
		Description: examples("Reads timings from JUnit XML, go test -json or pytest-split's .test_durations.\n"+
			"Prints all shards as JSON, or one shard's names with --index. Every machine gets the same split.",
			"schedsat shard reports/*.xml --machines 4",
			"pytest $(schedsat shard .test_durations --machines 4 --index 1)",
			"go test $(go list ./... | schedsat shard timings.jsonl --tests - --machines 4 --index 1)"),
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "machines", Aliases: []string{"m"}, Usage: "split over `N` machines", DefaultText: "none"},
			&cli.StringFlag{Name: "by", Usage: "keep each `LEVEL` whole: file, class, package or test", DefaultText: "the first that the reports name"},
			&cli.IntFlag{Name: "index", Usage: "print the names of shard `I`, from 1 to N, one a line", DefaultText: "all, as JSON"},
			&cli.StringFlag{Name: "tests", Usage: "split exactly the names in the file `LIST`, one a line", TakesFile: true},
			outputFlag(),
		},
		Action: splitTests,
	}
}

func splitTests(c *cli.Context) error {
	if err := cmp.Or(checkShardFlags(c), checkOutput(c)); err != nil {
		return err
	}
	suite, err := readSuite(c)
	if err != nil {
		return err
	}
	durations := make([]int64, len(suite.Groups))
	for i, group := range suite.Groups {
		durations[i] = group.Milliseconds
	}
	plan, err := shard.Split(c.Context, durations, c.Int("machines"))
	if err != nil {
		return err
	}
	for _, note := range suite.Notes {
		warnf("%s", note)
	}
	if suite.Untimed > 0 {
		warnf("no timing for %d of the tests; each is placed with an estimate", suite.Untimed)
	}
	if len(suite.Groups) < len(plan.Shards) {
		warnf("by %s there is work for only %d of %d machines; the rest get an empty list", suite.Level, len(suite.Groups), len(plan.Shards))
	}
	split := newTestSplit(suite, plan)
	return withOutput(c, func(w io.Writer) error {
		if c.IsSet("index") {
			return split.Shards[c.Int("index")-1].writeNames(w)
		}
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(split)
	})
}

func checkShardFlags(c *cli.Context) error {
	machines, index := c.Int("machines"), c.Int("index")
	switch {
	case machines < 1 || machines > maxShards:
		return usagef("give --machines N, from 1 to %d", maxShards)
	case c.IsSet("index") && (index < 1 || index > machines):
		return usagef("--index is %d, but shards count from 1 to %d; add 1 if your CI counts its machines from 0", index, machines)
	case c.IsSet("by") && !slices.Contains(timings.Levels(), timings.Level(c.String("by"))):
		return usagef("--by is %q; choose from %v", c.String("by"), timings.Levels())
	case c.IsSet("tests") && isStdin(c.String("tests")) && (c.NArg() == 0 || slices.ContainsFunc(c.Args().Slice(), isStdin)):
		return usagef("the timings and the list of tests cannot both be standard input")
	}
	return nil
}

func readSuite(c *cli.Context) (timings.Grouping, error) {
	reports := timings.Set{Heap: heapCap()}
	for i := range max(c.NArg(), 1) {
		if err := withInput(c.Args().Get(i), reports.Read); err != nil {
			return timings.Grouping{}, err
		}
	}
	var current *timings.List
	if c.IsSet("tests") {
		err := withInput(c.String("tests"), func(r io.Reader, name string) (err error) {
			current, err = timings.ReadList(r, name, reports.Heap)
			return err
		})
		if err != nil {
			return timings.Grouping{}, err
		}
	}
	suite, err := reports.Group(timings.Level(c.String("by")), current)
	if err != nil {
		return suite, usageError{err}
	}
	return suite, nil
}

// testSplit is the output of shard. Times are in seconds.
type testSplit struct {
	Format     int            `json:"format"`
	By         timings.Level  `json:"by"`
	Machines   int            `json:"machines"`
	Status     problem.Status `json:"status"`
	Objective  json.Number    `json:"objective"`
	LowerBound json.Number    `json:"lower_bound"`
	Untimed    int            `json:"untimed"`
	Stale      int            `json:"stale"`
	Shards     []testShard    `json:"shards"`
}

type testShard struct {
	Index   int         `json:"index"`
	Seconds json.Number `json:"seconds"`
	Tests   []string    `json:"tests"`
}

func newTestSplit(suite timings.Grouping, plan shard.Plan) testSplit {
	seconds := func(milliseconds int64) json.Number {
		return json.Number(problem.Unit{Decimals: 3}.Format(milliseconds))
	}
	split := testSplit{
		Format: 1, By: suite.Level, Machines: len(plan.Shards), Status: problem.Feasible,
		Objective: seconds(plan.Makespan), LowerBound: seconds(plan.LowerBound), Untimed: suite.Untimed, Stale: suite.Stale,
	}
	if plan.Optimal() {
		split.Status = problem.Optimal
	}
	for i, s := range plan.Shards {
		names := make([]string, len(s.Items))
		for k, item := range s.Items {
			names[k] = suite.Groups[item].Name
		}
		split.Shards = append(split.Shards, testShard{i + 1, seconds(s.Load), names})
	}
	return split
}

func (s testShard) writeNames(w io.Writer) error {
	for _, name := range s.Tests {
		if _, err := fmt.Fprintln(w, printable.String(name)); err != nil {
			return err
		}
	}
	return nil
}
