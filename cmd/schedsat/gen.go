package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/experiment/generate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/quantity"
	"github.com/schedsat/schedsat/problem"
)

// suiteOnlyFlags have no meaning for a single instance.
var suiteOnlyFlags = []string{"repeats", "sample", "formulas", "encoding", "time-limit"}

func genCommand() *cli.Command {
	const single, suite = "One instance:", "The paper's suite:"
	flags := []cli.Flag{
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "draw with seed `N`; in a suite, the first seed"},
		outputFlag(),
		&cli.StringFlag{Category: suite, Name: "suite", Usage: "write all its instances into `DIR`", TakesFile: true},
		&cli.IntFlag{Category: suite, Name: "repeats", Usage: "draw each setting with `N` seeds", DefaultText: "as in the paper"},
		&cli.IntFlag{Category: suite, Name: "sample", Usage: "write only `N` instances, spread over the settings", DefaultText: "all"},
		&cli.StringFlag{Category: suite, Name: "formulas", Usage: "also write formulas with known answers in `LANGUAGE`: cnf, wcnf-old or wcnf-new"},
		&cli.StringFlag{Category: suite, Name: "encoding", Usage: "write the formulas in the encoding `NAME`"},
		&cli.StringFlag{Category: suite, Name: "time-limit", Value: "10s", Usage: "spend `TIME` at most on the optimum behind each formula"},
	}
	flags = append(flags, &cli.StringFlag{Category: single, Name: "objective", Usage: "make a shop minimise `NAME`: makespan, tardiness or late-weight", DefaultText: "tardiness if there are due dates"})
	for _, p := range allParameters() {
		flags = append(flags, &cli.Int64Flag{Category: single, Name: p.Name, Usage: p.Summary + ", `N`", DefaultText: "by family"})
	}
	return &cli.Command{
		Name:      "gen",
		Usage:     "draw random instances from the literature",
		ArgsUsage: "[FAMILY]",
		Description: examples("Without a family, lists the families with their parameters and defaults.\n"+
			"Equal parameters and seeds give equal files on every platform.",
			"schedsat gen lawrinenko --jobs 40 --machines 16 --class 3 --seed 7",
			"schedsat gen week --jobs 50 --machines 10",
			"schedsat gen kpmtn --suite data --sample 50",
			"schedsat gen triplets --suite data --repeats 1 --formulas cnf"),
		Flags:  flags,
		Action: gen,
	}
}

// allParameters lists the parameters of all families, each name once.
func allParameters() []generate.Parameter {
	var all []generate.Parameter
	for _, family := range generate.Families() {
		for _, p := range family.Parameters {
			if !slices.ContainsFunc(all, func(q generate.Parameter) bool { return q.Name == p.Name }) {
				all = append(all, p)
			}
		}
	}
	return all
}

func gen(c *cli.Context) error {
	if c.NArg() == 0 && c.NumFlags() == 0 {
		return withOutput(c, listFamilies)
	}
	if err := wantArgs(c, 1, 1); err != nil {
		return err
	}
	family, err := generate.Lookup(c.Args().First())
	if err != nil {
		return usageError{err}
	}
	if c.IsSet("suite") {
		return genSuite(c, family)
	}
	if err := errors.Join(refuse(c, "needs --suite", suiteOnlyFlags...), checkOutput(c)); err != nil {
		return err
	}
	given := map[string]int64{}
	for _, p := range allParameters() {
		if c.IsSet(p.Name) {
			given[p.Name] = c.Int64(p.Name)
		}
	}
	in, err := family.Instance(given, c.Uint64("seed"))
	if err != nil {
		return usageError{err}
	}
	if err := setObjective(c, in); err != nil {
		return usageError{err}
	}
	format := formats.FormatJSON
	if in.Kind == problem.PCmax && !strings.HasSuffix(c.String("output"), ".json") {
		format = formats.FormatPCmax
	}
	return withOutput(c, func(w io.Writer) error { return formats.WriteInstance(w, in, format) })
}

// setObjective applies --objective to a drawn instance, whose data do not depend on it.
func setObjective(c *cli.Context, in *problem.Instance) error {
	if !c.IsSet("objective") {
		return nil
	}
	if fixed := in.Kind.Description().Minimises; fixed != "" {
		return fmt.Errorf("--objective is for shops; %s always minimises the %s", in.Kind, fixed)
	}
	in.Workshop.Objective = problem.Objective(c.String("objective"))
	return in.Validate()
}

func listFamilies(w io.Writer) error {
	for _, family := range generate.Families() {
		fmt.Fprintf(w, "%-13s %s\n%13s", family.Name, family.Summary, "")
		for _, p := range family.Parameters {
			fmt.Fprintf(w, " --%s %d", p.Name, p.Default)
		}
		fmt.Fprintln(w)
	}
	return nil
}

func genSuite(c *cli.Context, family generate.Family) error {
	fixed := []string{"output", "objective"}
	for _, p := range allParameters() {
		fixed = append(fixed, p.Name)
	}
	if err := errors.Join(refuse(c, "does not go with --suite", fixed...), atLeastOne(c, "seed", "repeats", "sample")); err != nil {
		return err
	}
	if !c.IsSet("formulas") {
		if err := refuse(c, "needs --formulas", "encoding", "time-limit"); err != nil {
			return err
		}
	} else if _, err := choice(c, "formulas", string(formats.CNF), string(formats.OldWCNF), string(formats.NewWCNF)); err != nil {
		return err
	}
	limit, err := amount(c, "time-limit", quantity.Duration)
	if err != nil {
		return err
	}
	ctx := interruptible(c)
	progress, erase := progressBar()
	defer erase()
	err = family.WriteSuite(ctx, c.String("suite"), generate.SuiteOptions{
		Repeats: c.Int("repeats"), Seed: c.Uint64("seed"), Sample: c.Int("sample"), Progress: progress,
		Formulas: formats.Language(c.String("formulas")), Encoding: c.String("encoding"), TimeLimit: limit,
	})
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted; the suite is incomplete")
	}
	return err
}
