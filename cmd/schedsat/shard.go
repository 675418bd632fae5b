package main

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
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
		ArgsUsage: "[FILE...] [--run -- COMMAND...]",
		Description: examples("Reads timings from JUnit XML, go test -json or pytest-split's .test_durations.\n"+
			"Prints all shards as JSON, or one shard's names with --index, or runs that shard with --run.",
			"schedsat shard reports/*.xml --machines 4",
			"schedsat shard .test_durations --machines 4 --index 1 --run -- pytest",
			"schedsat shard timings.jsonl --machines 4 --index 1 --run -- go test ./..."),
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "machines", Aliases: []string{"m"}, Usage: "split over `N` machines", DefaultText: "none"},
			&cli.StringFlag{Name: "by", Usage: "keep each `LEVEL` whole: file, class, package or test", DefaultText: "the first that the reports name"},
			&cli.IntFlag{Name: "index", Usage: "print the names of shard `I`, from 1 to N, one a line", DefaultText: "all, as JSON"},
			&cli.StringFlag{Name: "tests", Usage: "split exactly the names in the file `LIST`, one a line", TakesFile: true},
			&cli.BoolFlag{Name: "run", DisableDefaultText: true, Usage: "run the shard's tests by the command that follows --"},
			&cli.BoolFlag{Name: "allow-missing", DisableDefaultText: true, Usage: "take a report that does not exist as empty, as on a first run"},
			&cli.StringFlag{Name: "expect", Usage: "fail unless the split has this `FINGERPRINT`"},
			outputFlag(),
		},
		Action: splitTests,
	}
}

func splitTests(c *cli.Context) error {
	if err := cmp.Or(checkShardFlags(c), checkOutput(c)); err != nil {
		return err
	}
	if c.Bool("run") {
		return runShard(c)
	}
	files := c.Args().Slice()
	if len(files) == 0 {
		files = []string{""}
	}
	reports, current, err := readSuite(c, files)
	if err != nil {
		return err
	}
	split, err := splitSuite(c, reports, timings.Level(c.String("by")), current)
	if err != nil {
		return err
	}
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

// splitSuite returns the split, and tells the user what is doubtful about it.
func splitSuite(c *cli.Context, reports *timings.Set, level timings.Level, current *timings.List) (testSplit, error) {
	suite, err := reports.Group(level, current)
	if err != nil {
		return testSplit{}, usageError{err}
	}
	durations := make([]int64, len(suite.Groups))
	for i, group := range suite.Groups {
		durations[i] = group.Milliseconds
	}
	plan, err := shard.Split(c.Context, durations, c.Int("machines"))
	if err != nil {
		return testSplit{}, err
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
	if c.IsSet("expect") && c.String("expect") != split.Fingerprint {
		return testSplit{}, fmt.Errorf("the split has the fingerprint %s, not %q; this machine has other timings, tests, flags or another schedsat",
			split.Fingerprint, c.String("expect"))
	}
	if index := c.Int("index"); c.IsSet("index") {
		fmt.Fprintf(os.Stderr, "schedsat: shard %d of %d has %d of %d names by %s; fingerprint %s\n",
			index, split.Machines, len(split.Shards[index-1].Tests), len(suite.Groups), split.By, split.Fingerprint)
	}
	return split, nil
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
	}
	return nil
}

// readSuite reads the reports, and the list of --tests if there is one.
func readSuite(c *cli.Context, files []string) (reports *timings.Set, current *timings.List, err error) {
	if c.IsSet("tests") && isStdin(c.String("tests")) && slices.ContainsFunc(files, isStdin) {
		return nil, nil, usagef("the timings and the list of tests cannot both be standard input")
	}
	reports = &timings.Set{Heap: heapCap()}
	for _, file := range files {
		_, missing := os.Stat(file)
		switch {
		case isStdin(file) || !errors.Is(missing, fs.ErrNotExist):
			err = withInput(file, reports.Read)
		case c.Bool("allow-missing"):
			warnf("%s does not exist; if another machine has it, their fingerprints differ and tests may be lost", file)
		default:
			err = usagef("%s: no such file; on a first run, give --allow-missing", file)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if c.IsSet("tests") {
		err = withInput(c.String("tests"), func(r io.Reader, name string) (err error) {
			current, err = timings.ReadList(r, name, reports.Heap)
			return err
		})
	}
	return reports, current, err
}

// testSplit is the output of shard. Times are in seconds.
type testSplit struct {
	Format      int            `json:"format"`
	By          timings.Level  `json:"by"`
	Machines    int            `json:"machines"`
	Status      problem.Status `json:"status"`
	Objective   json.Number    `json:"objective"`
	LowerBound  json.Number    `json:"lower_bound"`
	Untimed     int            `json:"untimed"`
	Stale       int            `json:"stale"`
	Fingerprint string         `json:"fingerprint"`
	Shards      []testShard    `json:"shards"`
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
	split.Fingerprint = fingerprint(split.Shards)
	return split
}

// fingerprint sums up which names each shard has.
func fingerprint(shards []testShard) string {
	hash := sha256.New()
	for _, s := range shards {
		fmt.Fprintf(hash, "%q\n", s.Tests)
	}
	return hex.EncodeToString(hash.Sum(nil)[:6])
}

func (s testShard) writeNames(w io.Writer) error {
	for _, name := range s.Tests {
		if _, err := fmt.Fprintln(w, printable.String(name)); err != nil {
			return err
		}
	}
	return nil
}
