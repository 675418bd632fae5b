package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/experiment"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/internal/quantity"
	"github.com/schedsat/schedsat/problem"
)

// repeated collects the values of a flag whole, where a cli.StringSlice would cut them at commas.
type repeated []string

func (r *repeated) Set(value string) error { *r = append(*r, value); return nil }

func (r *repeated) String() string { return strings.Join(*r, " ") }

func benchRunCommand() *cli.Command {
	const override, spread = "In place of the file's settings:", "On several machines:"
	return &cli.Command{
		Name:      "run",
		Usage:     "carry out the runs that are still to do",
		ArgsUsage: "FILE --out DIR | DIR",
		Description: examples("After an interruption the same command resumes. Runs whose instance, configuration, program, solver or limits\n"+
			"have changed are done again. Given only DIR, it goes on with the plan that is stored there.",
			"schedsat bench run experiment.yaml --out results",
			"schedsat bench run experiment.yaml --out quick --time-limit 1s --configs native",
			"schedsat bench run experiment.yaml --out results --slurm --sbatch=--partition=short",
			"parallel schedsat bench run experiment.yaml --out results --shard {}/8 ::: $(seq 8)"),
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "out", Usage: "keep the plan and the records in `DIR`", TakesFile: true},
			&cli.BoolFlag{Name: "retry", Usage: "also repeat the runs that failed"},
			&cli.GenericFlag{Category: override, Name: "instances", Value: &repeated{}, Usage: "a file, folder or quoted `PATTERN`; may be repeated", TakesFile: true},
			&cli.StringFlag{Category: override, Name: "optima", Usage: "the table of known optima, a CSV `FILE`", TakesFile: true},
			&cli.StringSliceFlag{Category: override, Name: "configs", Usage: "only the configurations with these `NAMES` (a,b)"},
			&cli.Uint64SliceFlag{Category: override, Name: "seeds", Usage: "these `SEEDS` (1,2,3)"},
			&cli.StringFlag{Category: override, Name: "problem", Usage: "read the instances as `KIND`, as solve does"},
			&cli.StringFlag{Category: override, Name: "layout", Usage: "read shops in `LAYOUT`, as solve does"},
			&cli.StringFlag{Category: override, Name: "objective", Usage: "in shops, minimise `WHAT`, as solve does"},
			&cli.StringFlag{Category: override, Name: "time-limit", Usage: "wall `TIME` for each run"},
			&cli.StringFlag{Category: override, Name: "memory-limit", Usage: "memory `SIZE` for each run"},
			&cli.IntFlag{Category: override, Name: "parallel", Usage: "`N` runs at once; with --slurm, tasks of an array", DefaultText: "from the file"},
			&cli.StringFlag{Category: spread, Name: "shard", Usage: "do only part `I/N` of the runs, counting from 1"},
			&cli.BoolFlag{Category: spread, Name: "slurm", Usage: "submit the runs as Slurm job arrays"},
			&cli.IntFlag{Category: spread, Name: "tasks", Usage: "spread the runs over at most `N` Slurm tasks", DefaultText: "1000"},
			&cli.GenericFlag{Category: spread, Name: "sbatch", Value: &repeated{}, Usage: "pass `FLAG` on to sbatch; may be repeated"},
			&cli.BoolFlag{Category: spread, Name: "solvers-on-nodes", DisableDefaultText: true, Usage: "look for solvers and commands on the cluster's nodes, not here"},
		},
		Action: benchRun,
	}
}

func benchRun(c *cli.Context) error {
	misplaced := refuse(c, "needs --slurm", "tasks", "sbatch", "solvers-on-nodes")
	if c.Bool("slurm") {
		misplaced = refuse(c, "does not go with --slurm", "shard")
	}
	shard, shards, err := readShard(c)
	if err := errors.Join(wantArgs(c, 1, 1), misplaced, err, atLeastOne(c, "parallel", "tasks")); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	campaign, err := startCampaign(c, self)
	if err == nil && c.Bool("slurm") {
		err = campaign.CheckIdle(c.Context) // before --retry gives the queued tasks more than they have time for
	}
	if err == nil && c.Bool("retry") {
		err = campaign.ForgetFailures()
	}
	if err != nil {
		return err
	}
	for _, warning := range campaign.Warnings() {
		warnf("%s", printable.String(warning))
	}
	if c.Bool("slurm") {
		return submit(c, campaign, self)
	}
	ctx := interruptible(c)
	progress, erase := progressBar()
	err = campaign.Run(ctx, experiment.RunOptions{Shard: shard, Shards: shards, Parallel: c.Int("parallel"), Progress: progress})
	erase()
	if shards == 1 { // a thousand shards must not each read every record
		fmt.Fprintln(os.Stderr, describeStatus(campaign.Status()))
	}
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted; the same command resumes")
	}
	return err
}

func readShard(c *cli.Context) (shard, shards int, err error) {
	if !c.IsSet("shard") {
		return 1, 1, nil
	}
	part, whole, _ := strings.Cut(c.String("shard"), "/")
	shard, _ = strconv.Atoi(part)
	shards, _ = strconv.Atoi(whole)
	if shard < 1 || shard > shards {
		return 0, 0, usagef("--shard is %q; it must be I/N with I from 1 to N", c.String("shard"))
	}
	return shard, shards, nil
}

// startCampaign plans the campaign of a file, or opens that of a folder.
func startCampaign(c *cli.Context, self string) (campaign *experiment.Campaign, err error) {
	source := c.Args().First()
	if info, err := os.Stat(source); err == nil && info.IsDir() {
		if err := refuse(c, "needs the campaign's file, not its folder", "out", "instances", "optima", "configs", "seeds",
			"problem", "layout", "objective", "time-limit", "memory-limit", "solvers-on-nodes"); err != nil {
			return nil, err
		}
		return experiment.Open(source)
	}
	if c.String("out") == "" {
		return nil, usagef("--out must name a folder for the results")
	}
	o := experiment.Overrides{
		Instances: *c.Generic("instances").(*repeated), Optima: c.String("optima"),
		Configs: list(c, "configs"), Seeds: c.Uint64Slice("seeds"), Parallel: c.Int("parallel"), SolversOnNodes: c.Bool("solvers-on-nodes"),
		Problem: problem.Kind(c.String("problem")), Layout: formats.Format(c.String("layout")), Objective: problem.Objective(c.String("objective")),
	}
	if o.TimeLimit, err = amount(c, "time-limit", quantity.Duration); err != nil {
		return nil, err
	}
	if o.MemoryLimit, err = amount(c, "memory-limit", quantity.Bytes); err != nil {
		return nil, err
	}
	return experiment.Start(source, c.String("out"), self, o)
}

func submit(c *cli.Context, campaign *experiment.Campaign, self string) error {
	ids, err := campaign.Submit(c.Context, self, experiment.SlurmOptions{
		Tasks: c.Int("tasks"), Parallel: c.Int("parallel"), Flags: *c.Generic("sbatch").(*repeated),
	})
	for _, id := range ids {
		fmt.Println(id)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "%s; job arrays submitted: %d\n", describeStatus(campaign.Status()), len(ids))
	waiting, _ := campaign.Waiting(c.Context) // the submission stands, whatever squeue says
	warnOfEndlessWaits(waiting)
	return nil
}
