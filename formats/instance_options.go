package formats

import (
	"io"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/instance"
	"github.com/schedsat/schedsat/problem"
)

// ReadOptions say how to read a planner's tables, beyond the Overrides that apply to any file. Each
// field is the flag of the same name, which docs/tables.md describes. Zero fields change nothing.
type ReadOptions struct {
	Overrides

	Columns       []problem.SourceColumn // the headings to read as keys such as "duration"
	IgnoreColumns []string               // headings to pass over without a warning
	Sheet         string                 // of a workbook: the sheet of jobs, by name or number from 1
	TimesPer      string                 // "piece" or "lot", for a table with quantities
	Unit          string                 // of the times that name none
	Round         *int                   // the decimals that times are rounded to

	Start        string // the date and time of tick 0
	DateOrder    string // "dmy" or "mdy"
	WorkingHours string // as in "Mon-Fri 08:00-16:30, break 12:00-12:30; closed 2027-12-24"

	Changeovers, Downtime, WorkingHoursTable *Table
	IgnoreUnknown                            bool // leave out rules for machines and families that no operation has
}

// Table is a CSV file or a workbook that goes with an instance. Without a Reader, it is the sheet
// with that Name in the instance's own workbook.
type Table struct {
	Name   string
	Reader io.Reader
}

// ReadInstanceWith is ReadInstance with more options. It also returns warnings, which name what the
// file holds but the instance does not, and what could be read in another way. An instance that
// comes from a table has a Source.
func ReadInstanceWith(r io.Reader, name string, o ReadOptions) (in *problem.Instance, warnings []string, err error) {
	options := instance.Options{
		Problem: o.Problem, Machines: o.Machines, Granularity: o.Granularity, Layout: instance.Layout(o.Layout), Objective: o.Objective, Instance: o.Instance,
		Columns: o.Columns, IgnoreColumns: o.IgnoreColumns, Sheet: o.Sheet, TimesPer: o.TimesPer, Unit: o.Unit, Round: o.Round,
		Start: o.Start, DateOrder: calendar.Order(o.DateOrder), WorkingHours: o.WorkingHours, IgnoreUnknown: o.IgnoreUnknown,
	}
	if options.Changeovers, err = o.Changeovers.load(); err != nil {
		return nil, nil, err
	}
	if options.Downtime, err = o.Downtime.load(); err != nil {
		return nil, nil, err
	}
	if options.Hours, err = o.WorkingHoursTable.load(); err != nil {
		return nil, nil, err
	}
	data, err := input.ReadAll(r, input.MaxSize)
	if err == nil {
		in, warnings, err = instance.Read(data, name, options)
	}
	return in, warnings, inFile(name, err)
}

func (t *Table) load() (*instance.File, error) {
	switch {
	case t == nil:
		return nil, nil
	case t.Reader == nil:
		return &instance.File{Name: t.Name, IsSheet: true}, nil
	}
	data, err := input.ReadAll(t.Reader, input.MaxSize)
	return &instance.File{Name: t.Name, Data: data}, inFile(t.Name, err)
}

// WriteTemplate writes an .xlsx workbook for a planner to fill in. It holds a small example.
func WriteTemplate(w io.Writer) error { return instance.WriteTemplate(w) }
