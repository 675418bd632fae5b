package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/problem"
)

// instanceFlags supply or override what an instance file says.
func instanceFlags() []cli.Flag {
	const tables, dates = "Tables and workbooks", "Dates"
	return []cli.Flag{
		&cli.StringFlag{Name: "problem", Usage: "read the file as `KIND`: pcmax, kpmtn, overload, pjssp or shop"},
		&cli.IntFlag{Name: "machines", Aliases: []string{"m"}, Usage: "use `N` machines", DefaultText: "from the file"},
		&cli.StringFlag{Name: "granularity", Aliases: []string{"k"}, Usage: "allow preemption after `K` units of work"},
		&cli.StringFlag{Name: "objective", Usage: "in a shop, minimise `WHAT`: makespan, tardiness or late-weight"},
		&cli.StringFlag{Name: "layout", Usage: "read a shop in `LAYOUT`: orlib, taillard, flow-shop, open-shop or fjsplib"},
		&cli.StringFlag{Name: "instance", Usage: "of a file with several instances, read the one with this `NAME` or number"},

		&cli.GenericFlag{Category: tables, Name: "column", Value: &unsplit{}, Usage: "read a column as a key such as duration: `KEY=HEADING`; may be repeated"},
		&cli.GenericFlag{Category: tables, Name: "ignore-column", Value: &unsplit{}, Usage: "pass over the column `HEADING` without a word; may be repeated"},
		&cli.StringFlag{Category: tables, Name: "sheet", Usage: "read the jobs from the sheet with this `NAME` or number"},
		&cli.StringFlag{Category: tables, Name: "times-per", Usage: "beside quantities, durations are for one `piece` or for the lot"},
		&cli.StringFlag{Category: tables, Name: "unit", Usage: "times that name no unit are in `UNIT`, such as min or h"},
		&cli.IntFlag{Category: tables, Name: "round", Usage: "round every time to `N` decimals", DefaultText: "no rounding"},
		&cli.StringFlag{Category: tables, Name: "changeovers", Usage: "read changeovers from `TABLE`, a file or a sheet", TakesFile: true},
		&cli.StringFlag{Category: tables, Name: "downtime", Usage: "read downtime from `TABLE`, a file or a sheet", TakesFile: true},
		&cli.BoolFlag{Category: tables, Name: "ignore-unknown", Usage: "leave out changeovers and downtime for families and machines that no job has", DisableDefaultText: true},

		&cli.StringFlag{Category: dates, Name: "start", Usage: "the plan starts at `DATE`, such as \"2027-03-01 08:00\"; times may then be dates"},
		&cli.StringFlag{Category: dates, Name: "working-hours", Usage: "work pauses outside `HOURS`, such as \"Mon-Fri 08:00-16:30, break 12:00-12:30\", or a table of them"},
		&cli.StringFlag{Category: dates, Name: "date-order", Usage: "read 03/04/2027 in `ORDER`: dmy or mdy"},
	}
}

// unsplit gathers the values of a flag. Unlike a slice flag it does not split them at commas, which headings may hold.
type unsplit []string

func (r *unsplit) String() string { return strings.Join(*r, " ") }

func (r *unsplit) Set(value string) error {
	*r = append(*r, value)
	return nil
}

func values(c *cli.Context, flag string) []string {
	if r, ok := c.Generic(flag).(*unsplit); ok {
		return *r
	}
	return nil
}

// readInstance reads an instance under the instanceFlags, and prints the warnings about it.
func readInstance(c *cli.Context, path string) (in *problem.Instance, err error) {
	options, err := readingFlags(c)
	if err != nil {
		return nil, err
	}
	for flag, table := range map[string]**formats.Table{"changeovers": &options.Changeovers, "downtime": &options.Downtime} {
		if name := c.String(flag); name != "" {
			*table = &formats.Table{Name: name}
		}
	}
	if info, err := os.Stat(options.WorkingHours); err == nil && !info.IsDir() {
		options.WorkingHoursTable, options.WorkingHours = &formats.Table{Name: options.WorkingHours}, ""
	}
	for _, table := range []*formats.Table{options.Changeovers, options.Downtime, options.WorkingHoursTable} {
		if table == nil {
			continue
		}
		file, err := os.Open(table.Name)
		if errors.Is(err, fs.ErrNotExist) {
			continue // it may be a sheet
		} else if err != nil {
			return nil, usageError{err}
		}
		defer file.Close()
		table.Reader = file
	}
	var warnings []string
	err = withInput(path, func(r io.Reader, name string) error {
		in, warnings, err = formats.ReadInstanceWith(r, name, options)
		return err
	})
	if err == nil && in.Kind.Description().DropsLate {
		warnings = append(warnings, taskwindows.Warnings(in)...)
	}
	for _, warning := range warnings {
		warnf("%s", warning)
	}
	return in, err
}

func readingFlags(c *cli.Context) (formats.ReadOptions, error) {
	o := formats.ReadOptions{
		Overrides: formats.Overrides{
			Problem: problem.Kind(c.String("problem")), Machines: c.Int("machines"), Granularity: c.String("granularity"),
			Layout: formats.Format(c.String("layout")), Objective: problem.Objective(c.String("objective")), Instance: c.String("instance"),
		},
		IgnoreColumns: values(c, "ignore-column"), Sheet: c.String("sheet"), TimesPer: c.String("times-per"), Unit: c.String("unit"),
		Start: c.String("start"), DateOrder: c.String("date-order"), WorkingHours: c.String("working-hours"), IgnoreUnknown: c.Bool("ignore-unknown"),
	}
	if c.IsSet("round") {
		o.Round = new(c.Int("round"))
	}
	for _, value := range values(c, "column") {
		key, heading, found := strings.Cut(value, "=")
		if !found || heading == "" {
			return o, usagef(`--column is %q; write it as KEY=HEADING, such as "duration=Run time"`, value)
		}
		o.Columns = append(o.Columns, problem.SourceColumn{Key: key, Heading: heading})
	}
	return o, atLeastOne(c, "machines")
}
