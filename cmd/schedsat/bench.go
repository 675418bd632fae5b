package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/experiment"
)

func benchCommand() *cli.Command {
	return &cli.Command{
		Name:      "bench",
		Usage:     "run an experiment and report on it",
		ArgsUsage: "COMMAND",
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
	if queue["pending"] == 0 {
		return err
	}
	waiting, err := campaign.Waiting(c.Context)
	if len(waiting) > 0 {
		fmt.Println("Pending because of:", describeCounts(waiting))
	}
	warnOfEndlessWaits(waiting)
	return err
}

// endlessWait matches the reasons for which Slurm keeps a job pending that asks for too much.
var endlessWait = regexp.MustCompile(`^Partition(Time|Node)Limit|^PartitionConfig|PerJob|^MaxMemPerLimit|^BadConstraints|^Invalid|NeverSatisfied`)

func warnOfEndlessWaits(waiting map[string]int) {
	for _, reason := range slices.Sorted(maps.Keys(waiting)) {
		if endlessWait.MatchString(reason) {
			warnf("tasks with the reason %s will never start as things stand; cancel them, and submit with other --sbatch flags, or with more --tasks to make each shorter", reason)
		}
	}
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
