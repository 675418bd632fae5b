package instance

import (
	"errors"
	"iter"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// sheet is a table to be written, as CSV or into a workbook. Its rows may share one slice.
type sheet struct {
	name    string
	comment string
	header  []string
	rows    iter.Seq[[]cell]
}

// cell is a text, or a number or date in the spelling that the readers take.
type cell struct {
	text string
	kind cellKind
}

type cellKind int

const (
	textCell cellKind = iota
	numberCell
	dateCell
)

func whole[T int | int64](value T) cell { return cell{strconv.FormatInt(int64(value), 10), numberCell} }

func length(in *problem.Instance, ticks int64) cell { return cell{in.Unit.Format(ticks), numberCell} }

// momentCell writes a date if the instance has a calendar.
func momentCell(in *problem.Instance, ticks int64, s side) cell {
	switch {
	case in.Calendar == nil:
		return length(in, ticks)
	case s == closing:
		return cell{problem.FormatDate(in.Calendar.EndOf(ticks)), dateCell}
	}
	return cell{problem.FormatDate(in.Calendar.StartOf(ticks)), dateCell}
}

func withUnit(key string, in *problem.Instance) string {
	if in.Unit.Name == "" {
		return key
	}
	return key + " (" + in.Unit.Name + ")"
}

// WriteCSV writes a row a job, or for a shop a row for each option of each operation.
func WriteCSV(w output.Writer, in *problem.Instance) error { return writeJobs(w, in, ',') }

// WriteTSV is WriteCSV with tabs.
func WriteTSV(w output.Writer, in *problem.Instance) error { return writeJobs(w, in, '\t') }

// WriteChangeovers writes the changeovers of a shop as CSV.
func WriteChangeovers(w output.Writer, in *problem.Instance) error {
	changeoverSheet(in).write(w, ',')
	return nil
}

// WriteDowntime writes the downtime of a shop as CSV.
func WriteDowntime(w output.Writer, in *problem.Instance) error {
	downtimeSheet(in).write(w, ',')
	return nil
}

func writeJobs(w output.Writer, in *problem.Instance, delimiter byte) error {
	if len(in.Workshop.Changeovers)+len(in.Workshop.Downtime) > 0 {
		return errors.New("changeovers and downtime are tables of their own; write xlsx, or give --changeovers-output and --downtime-output")
	}
	jobSheet(in).write(w, delimiter)
	return nil
}

func (s sheet) write(w output.Writer, delimiter byte) {
	writeRow := func(cells []cell) {
		row := w.Spare()
		for _, c := range cells {
			if c.kind == textCell {
				row = table.AppendText(row, c.text)
			} else {
				row = append(row, c.text...)
			}
			row = append(row, delimiter)
		}
		row[len(row)-1] = '\n'
		w.Bytes(row)
	}
	writeRow(texts(s.header...))
	for row := range s.rows {
		writeRow(row)
	}
}

func texts(all ...string) []cell {
	cells := make([]cell, len(all))
	for i, text := range all {
		cells[i].text = text
	}
	return cells
}

// position is the place of a row in an instance.
type position struct{ job, step, option int }

func jobSheet(in *problem.Instance) sheet {
	written, s := columnsOf(in), sheet{name: "Jobs"}
	for _, column := range written {
		if s.header = append(s.header, columns[column].Key); column == colDuration {
			s.header[len(s.header)-1] = withUnit("duration", in)
		}
	}
	s.rows = func(yield func([]cell) bool) {
		row := make([]cell, len(written))
		for at := range positions(in) {
			for i, column := range written {
				row[i] = cellOf(in, column, at)
			}
			if !yield(row) {
				return
			}
		}
	}
	return s
}

func positions(in *problem.Instance) iter.Seq[position] {
	about := in.Kind.Description()
	return func(yield func(position) bool) {
		for j := range in.Jobs() {
			steps := 1
			if about.NamesMachines {
				steps = in.Steps(j)
			}
			for step := range steps {
				options := 1
				if about.Jobs == problem.JobWorkshop {
					options = len(in.Workshop.Jobs[j].Operations[step].Options)
				}
				for option := range options {
					if !yield(position{j, step, option}) {
						return
					}
				}
			}
		}
	}
}

func columnsOf(in *problem.Instance) []int {
	written, about := []int{colJob}, in.Kind.Description()
	if in.Names != nil {
		written = append(written, colName)
	}
	if about.NamesMachines {
		if written = append(written, colStep, colMachine); len(in.MachineNames) > 0 {
			written = append(written, colMachineName)
		}
	}
	switch about.Jobs {
	case problem.JobTasks:
		written = append(written, colRelease, colDue, colWeight, colDuration, colFragments, colAfter, colMachines)
	case problem.JobRoutes:
		written = append(written, colDuration)
	case problem.JobWorkshop:
		written = append(append(written, colDuration), shopColumns(&in.Workshop)...)
	case problem.JobDurations:
		if written = append(written, colDuration, colMachines); about.HasGranularity {
			written = append(written, colGranularity)
		}
	}
	return written
}

func cellOf(in *problem.Instance, column int, at position) cell {
	switch column {
	case colJob:
		return whole(at.job + 1)
	case colName:
		return cell{text: in.JobName(at.job)}
	case colStep:
		return whole(at.step + 1)
	case colMachines:
		return whole(in.Machines)
	case colGranularity:
		return length(in, in.Granularity)
	}
	switch in.Kind.Description().Jobs {
	case problem.JobDurations:
		return length(in, in.Durations[at.job])
	case problem.JobTasks:
		return taskCell(in, &in.Tasks[at.job], column)
	case problem.JobRoutes:
		o := in.Routes[at.job][at.step]
		return optionCell(in, problem.Option{Machine: o.Machine, Duration: o.Duration}, column)
	case problem.JobWorkshop:
		return shopCell(in, column, at)
	}
	return cell{}
}

func taskCell(in *problem.Instance, t *problem.Task, column int) cell {
	switch column {
	case colRelease:
		return momentCell(in, t.Release, opening)
	case colDue:
		return momentCell(in, t.Due, closing)
	case colWeight:
		return whole(t.Weight)
	case colDuration:
		return length(in, work(*t))
	case colFragments:
		return listCell(t.Fragments, in.Unit.Format)
	}
	return listCell(t.After, func(before int) string { return strconv.Itoa(before + 1) })
}

func listCell[T any](items []T, format func(T) string) cell {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = format(item)
	}
	return cell{text: strings.Join(words, " ")}
}
