package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write an instance in another format",
		ArgsUsage: "[INSTANCE]",
		Description: examples("The format of the input is recognised by content. JSON, YAML and workbooks keep everything;\n"+
			"the field's layouts drop names, and refuse an instance that they would change.",
			"schedsat convert jobs.csv --machines 3 -o jobs.json",
			"schedsat convert shop.txt --format taillard"),
		Flags: slices.Concat(instanceFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "format", Aliases: []string{"to"}, Value: "json",
				Usage: "`FORMAT`: json, yaml, csv, tsv, xlsx, p_cmax, bare, orlib, taillard, fjsplib or sms; -o's ending implies it",
			},
			outputFlag(),
			&cli.StringFlag{Name: "changeovers-output", Usage: "write the changeovers apart from the jobs, as CSV to `FILE`", TakesFile: true},
			&cli.StringFlag{Name: "downtime-output", Usage: "write the downtime apart from the jobs, as CSV to `FILE`", TakesFile: true},
		}),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	format, err := formatFor(c, "json", "yaml", "yml", "csv", "tsv", "xlsx", "p_cmax", "bare", "orlib", "taillard", "fjsplib", "sms")
	if err := errors.Join(wantArgs(c, 0, 1), err, checkOutput(c)); err != nil {
		return err
	}
	if format == "yml" {
		format = "yaml"
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	jobs := *in
	if c.String("changeovers-output") != "" {
		jobs.Workshop.Changeovers = nil
	}
	if c.String("downtime-output") != "" {
		jobs.Workshop.Downtime = nil
	}
	if format == "xlsx" && isStdin(c.String("output")) && isTerminal(os.Stdout) {
		return usagef("a workbook is not for the terminal; give -o FILE.xlsx")
	}
	if err := withOutput(c, instanceWriter(&jobs, formats.Format(format))); err != nil {
		return err
	}
	for _, table := range []formats.Format{formats.FormatChangeovers, formats.FormatDowntime} {
		if path := c.String(string(table) + "-output"); path != "" {
			if err := writeFile(path, instanceWriter(in, table)); err != nil {
				return err
			}
		}
	}
	if in.Calendar != nil && !slices.Contains([]string{"json", "yaml", "xlsx"}, format) {
		warnf("the format %s has no place for the start and the working hours; give them again when you read it", format)
	}
	return nil
}

func instanceWriter(in *problem.Instance, format formats.Format) func(io.Writer) error {
	return func(w io.Writer) error {
		err := formats.WriteInstance(w, in, format)
		if _, failedWrite := errors.AsType[*fs.PathError](err); err != nil && !failedWrite {
			return usageError{err} // the format cannot hold this instance
		}
		return err
	}
}
