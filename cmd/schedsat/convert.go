package main

import (
	"errors"
	"io"
	"io/fs"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/formats"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "write an instance in another format",
		ArgsUsage: "[INSTANCE]",
		Description: examples("The format of the input is recognised by content. JSON and YAML keep everything;\n"+
			"the field's layouts drop names, and refuse an instance that they would change.",
			"schedsat convert jobs.csv --machines 3 -o jobs.json",
			"schedsat convert shop.txt --format taillard"),
		Flags: slices.Concat(instanceFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "format", Aliases: []string{"to"}, Value: "json",
				Usage: "`FORMAT`: json, yaml, csv, tsv, p_cmax, bare, orlib, taillard, fjsplib or sms; -o's ending implies it",
			},
			outputFlag(),
		}),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	format, err := formatFor(c, "json", "yaml", "yml", "csv", "tsv", "p_cmax", "bare", "orlib", "taillard", "fjsplib", "sms")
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
	return withOutput(c, func(w io.Writer) error {
		err := formats.WriteInstance(w, in, formats.Format(format))
		if _, failedWrite := errors.AsType[*fs.PathError](err); err != nil && !failedWrite {
			return usageError{err} // the format cannot hold this instance
		}
		return err
	})
}
