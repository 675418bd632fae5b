package main

import (
	"context"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/experiment"
)

func benchCommand() *cli.Command {
	return &cli.Command{
		Name:  "bench",
		Usage: "run an experiment and report on it",
		Description: examples("Runs instances × configurations × seeds from one YAML file, here or on a Slurm cluster.",
			"schedsat bench run experiment.yaml --out results",
			"schedsat bench report results"),
		Subcommands: []*cli.Command{
			benchRunCommand(), benchReportCommand(),
			{
				Name: "status", Usage: "count finished runs and waiting Slurm tasks", ArgsUsage: "DIR", Action: benchStatus,
				Description: examples("Can be used while the experiment runs.", "schedsat bench status results"),
			},
			{
				Name: "cancel", Usage: "end an experiment's Slurm tasks", ArgsUsage: "DIR", Action: benchCancel,
				Description: examples("Finished runs keep their records.", "schedsat bench cancel results"),
			},
		},
	}
}

// openCampaign opens the folder that is the command's one argument.
func openCampaign(c *cli.Context) (*experiment.Campaign, error) {
	if err := wantArgs(c, 1, 1); err != nil {
		return nil, err
	}
	return experiment.Open(c.Args().First())
}

func benchStatus(c *cli.Context) error {
	campaign, err := openCampaign(c)
	if err != nil {
		return err
	}
	queue, err := campaign.Queue(c.Context) // first, so that an empty queue means that the counts are final
	fmt.Println(describeStatus(campaign.Status()))
	if len(queue) > 0 {
		fmt.Println("Slurm tasks:", describeCounts(queue))
	}
	return err
}

func benchCancel(c *cli.Context) error {
	campaign, err := openCampaign(c)
	if err != nil {
		return err
	}
	return campaign.Cancel(c.Context)
}

func describeStatus(s experiment.Status) string {
	text := fmt.Sprintf("%d of %d runs finished", s.Finished, s.Runs)
	if s.Finished > 0 {
		text += ": " + describeCounts(s.Verdicts)
	}
	return text
}

func describeCounts(counts map[string]int) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(counts[name], " ", name))
	}
	return strings.Join(parts, ", ")
}

// refuse reports the first of some flags that is set.
func refuse(c *cli.Context, why string, flags ...string) error {
	if i := slices.IndexFunc(flags, c.IsSet); i >= 0 {
		return usagef("--%s %s", flags[i], why)
	}
	return nil
}

// atLeastOne reports the first of some numeric flags that is set to less than 1.
func atLeastOne(c *cli.Context, flags ...string) error {
	for _, flag := range flags {
		if n, _ := strconv.ParseUint(c.String(flag), 10, 64); c.IsSet(flag) && n < 1 {
			return usagef("--%s must be at least 1", flag)
		}
	}
	return nil
}

// interruptible returns a context that ends on a signal to stop.
func interruptible(c *cli.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
}

// progressBar keeps one line up to date if standard error is a terminal. The time left assumes the
// pace since the first update, so work that was done before does not flatter it.
func progressBar() (update func(done, total int), erase func()) {
	if !isTerminal(os.Stderr) {
		return func(int, int) {}, func() {}
	}
	const cells = 30
	var begun time.Time
	var first, width int
	update = func(done, total int) {
		if begun.IsZero() {
			begun, first = time.Now(), done
		}
		line := fmt.Sprintf("[%-*s] %d of %d", cells, strings.Repeat("#", cells*done/max(total, 1)), done, total)
		if done > first {
			left := time.Since(begun) / time.Duration(done-first) * time.Duration(total-done)
			line += fmt.Sprintf(", about %s left", left.Round(time.Second))
		}
		width = max(width, len(line))
		fmt.Fprintf(os.Stderr, "\r%-*s", width, line)
	}
	return update, func() { fmt.Fprintf(os.Stderr, "\r%*s\r", width+len("^C"), "") }
}
