package experiment_test

import (
	"context"
	"log"
	"os"
	"time"

	"github.com/schedsat/schedsat/experiment"
)

// Run a campaign with a shorter time limit than its file gives, and print its tables as Markdown.
func Example() {
	campaign, err := experiment.Start("experiment.yaml", "results", "/usr/local/bin/schedsat", experiment.Overrides{TimeLimit: time.Second})
	if err != nil {
		log.Fatal(err)
	}
	if err := campaign.Run(context.Background(), experiment.RunOptions{}); err != nil {
		log.Fatal(err)
	}
	report, err := campaign.Report(experiment.ReportOptions{Format: "markdown"})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
}
