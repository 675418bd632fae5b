package main

import (
	"cmp"
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/formats"
)

func templateCommand() *cli.Command {
	return &cli.Command{
		Name:      "template",
		Usage:     "write a workbook to fill in with jobs, changeovers, downtime and working hours",
		ArgsUsage: "[FILE.xlsx]",
		Description: examples("The workbook holds a small example, which can be solved as it is. A file that exists is not replaced.",
			"schedsat template week.xlsx",
			"schedsat solve week.xlsx -o plan.xlsx"),
		Flags:  []cli.Flag{outputFlag()},
		Action: writeTemplate,
	}
}

func writeTemplate(c *cli.Context) error {
	if err := errors.Join(wantArgs(c, 0, 1), checkOutput(c)); err != nil {
		return err
	}
	path := cmp.Or(c.String("output"), c.Args().First())
	if isStdin(path) {
		if isTerminal(os.Stdout) {
			return usagef("name the workbook to write, as in: schedsat template week.xlsx")
		}
		return withOutput(c, formats.WriteTemplate)
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		return usagef("%s exists, and may have been filled in; remove it, or choose another name", path)
	}
	return writeFile(path, formats.WriteTemplate)
}
