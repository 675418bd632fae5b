package instance

import (
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// WriteCSV writes a row a job, or a row an operation for a job shop.
func WriteCSV(w output.Writer, in *problem.Instance) error { return writeTable(w, in, ',') }

// WriteTSV is WriteCSV with tabs.
func WriteTSV(w output.Writer, in *problem.Instance) error { return writeTable(w, in, '\t') }

func writeTable(w output.Writer, in *problem.Instance, delimiter byte) error {
	if in.Kind == problem.Shop {
		return needs(in, problem.PJSSP)
	}
	written := columnsOf(in)
	writeRow := func(cell func(row []byte, column int) []byte) {
		row := w.Spare()
		for _, column := range written {
			row = append(cell(row, column), delimiter)
		}
		row[len(row)-1] = '\n'
		w.Bytes(row)
	}
	writeRow(func(row []byte, column int) []byte {
		if column == colDuration && in.Unit.Name != "" {
			return table.AppendText(row, "duration ("+in.Unit.Name+")")
		}
		return append(row, columns[column].Key...)
	})
	for j := range in.Jobs() {
		steps := 1
		if in.Kind == problem.PJSSP {
			steps = len(in.Routes[j])
		}
		for step := range steps {
			writeRow(func(row []byte, column int) []byte { return appendCell(row, in, column, j, step) })
		}
	}
	return nil
}

func columnsOf(in *problem.Instance) []int {
	written := []int{colJob}
	if in.Names != nil {
		written = append(written, colName)
	}
	switch {
	case in.Kind == problem.Overload:
		return append(written, colRelease, colDue, colWeight, colDuration, colFragments, colAfter, colMachines)
	case in.Kind == problem.PJSSP && len(in.MachineNames) > 0:
		return append(written, colStep, colMachine, colMachineName, colDuration)
	case in.Kind == problem.PJSSP:
		return append(written, colStep, colMachine, colDuration)
	case in.Kind == problem.KPmtn:
		return append(written, colDuration, colMachines, colGranularity)
	}
	return append(written, colDuration, colMachines)
}

func appendCell(row []byte, in *problem.Instance, column, j, step int) []byte {
	switch {
	case column == colJob:
		return strconv.AppendInt(row, int64(j+1), 10)
	case column == colName:
		return table.AppendText(row, in.JobName(j))
	case column == colMachines:
		return strconv.AppendInt(row, int64(in.Machines), 10)
	case column == colGranularity:
		return number.Append(row, in.Granularity, in.Unit)
	case in.Kind == problem.Overload:
		return appendTaskCell(row, &in.Tasks[j], in.Unit, column)
	case in.Kind != problem.PJSSP:
		return number.Append(row, in.Durations[j], in.Unit)
	case column == colStep:
		return strconv.AppendInt(row, int64(step+1), 10)
	case column == colMachine:
		return strconv.AppendInt(row, int64(in.Routes[j][step].Machine), 10)
	case column == colMachineName:
		return table.AppendText(row, in.MachineNames[in.Routes[j][step].Machine])
	}
	return number.Append(row, in.Routes[j][step].Duration, in.Unit)
}

func appendTaskCell(row []byte, t *problem.Task, u problem.Unit, column int) []byte {
	switch column {
	case colRelease:
		return number.Append(row, t.Release, u)
	case colDue:
		return number.Append(row, t.Due, u)
	case colWeight:
		return strconv.AppendInt(row, t.Weight, 10)
	case colDuration:
		return number.Append(row, work(*t), u)
	case colFragments:
		for _, length := range t.Fragments {
			row = append(number.Append(row, length, u), ' ')
		}
		return row[:len(row)-1]
	}
	for i, before := range t.After {
		if i > 0 {
			row = append(row, ' ')
		}
		row = strconv.AppendInt(row, int64(before+1), 10)
	}
	return row
}
