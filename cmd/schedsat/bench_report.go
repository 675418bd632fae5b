package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/experiment"
	"github.com/schedsat/schedsat/internal/quantity"
)

func benchReportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "print an experiment's tables, and save them with plots and an HTML page",
		ArgsUsage: "DIR",
		Description: examples("Saves every format, the plots and report.html in DIR/report. Exits with 1 if an answer is wrong,\n"+
			"or if answers contradict each other or the table of optima.",
			"schedsat bench report results",
			"schedsat bench report results --tables summary,instances --format latex -o tables.tex",
			"schedsat bench report results --published paper_s --over 10s"),
		Flags: []cli.Flag{
			outputFlag(),
			&cli.StringFlag{Name: "format", Value: "text", Usage: "`FORMAT`: text, markdown, csv, latex or html; -o's ending implies it"},
			&cli.StringSliceFlag{Name: "tables", Usage: "print these `NAMES`: summary, families, hard, common, published, faults, instances, runs"},
			&cli.StringSliceFlag{Name: "configs", Usage: "only the configurations with these `NAMES`; the first is the baseline"},
			&cli.StringFlag{Name: "over", Usage: "fill the tables hard and published with the instances that took over `TIME`"},
			&cli.StringFlag{Name: "published", Usage: "compare with the seconds in `COLUMN` of the table of optima"},
		},
		Action: benchReport,
	}
}

var reportFormats = map[string]string{".md": "markdown", ".csv": "csv", ".tex": "latex", ".html": "html"}

func benchReport(c *cli.Context) error {
	campaign, err := openCampaign(c)
	if err := errors.Join(err, checkOutput(c)); err != nil {
		return err
	}
	o := experiment.ReportOptions{Format: c.String("format"), Tables: list(c, "tables"), Configs: list(c, "configs"), Published: c.String("published")}
	if !c.IsSet("format") {
		o.Format = reportFormats[strings.ToLower(filepath.Ext(c.String("output")))]
	}
	if o.Over, err = amount(c, "over", quantity.Duration); err != nil {
		return err
	}
	results, err := campaign.Report(o)
	if err != nil {
		return err
	}
	if err := results.Save(filepath.Join(c.Args().First(), "report")); err != nil {
		warnf("the report's files were not saved: %v", err) // someone else's results can still be read
	}
	if err := withOutput(c, results.Write); err != nil {
		return err
	}
	if err := results.Err(); err != nil {
		return fmt.Errorf("wrong answers: %w", err)
	}
	return nil
}
