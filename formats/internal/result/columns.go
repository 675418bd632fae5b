package result

import (
	"slices"
	"strconv"
	"time"

	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// column is a field of a row.
type column int

const (
	colJob column = iota
	colName
	colStep
	colMachine
	colMachineName
	colStart
	colEnd
	colRelease
	colDue
	colWeight
	colDuration // only read, in place of the end
	colSetup
	colChangeover
	colFamily
	colStartDate
	colEndDate
	colLate // only in CSV, where dropped jobs stand among the pieces

	// These follow from the others, and are only written.
	colJobEnd
	colLateness
	colDueDate
	columnCount

	readColumns = colLate + 1
)

var columnKeys = [columnCount]string{
	"job", "name", "step", "machine", "machine_name", "start", "end", "release", "due", "weight", "duration",
	"setup", "changeover", "family", "start_date", "end_date", "late", "job_end", "lateness", "due_date",
}

// columnOf returns columnCount for a key that names no column.
func columnOf(key string) column {
	if c := slices.Index(columnKeys[:], key); c >= 0 {
		return column(c)
	}
	return columnCount
}

// columnSet is a set of columns, one bit each.
type columnSet uint32

const (
	dateColumns columnSet = 1<<colStartDate | 1<<colEndDate | 1<<colDueDate
	textColumns columnSet = 1<<colName | 1<<colMachineName | 1<<colFamily | dateColumns
	timeColumns columnSet = 1<<colStart | 1<<colEnd | 1<<colRelease | 1<<colDue | 1<<colDuration | 1<<colSetup | 1<<colChangeover | 1<<colJobEnd | 1<<colLateness
	dueColumns  columnSet = 1<<colDue | 1<<colLateness | 1<<colDueDate // empty for a job without a due date
	jobColumns  columnSet = 1<<colJob | 1<<colName | 1<<colRelease | 1<<colDue | 1<<colWeight | 1<<colDueDate
)

func (c column) in(set columnSet) bool { return set>>c&1 == 1 }

// include appends columns if they are wanted.
func include(list []column, wanted bool, columns ...column) []column {
	if wanted {
		return append(list, columns...)
	}
	return list
}

func (r *report) nameColumns() []column { return include([]column{colJob}, r.In.Names != nil, colName) }

// pieceColumns returns the columns that say something about the pieces of this instance.
func (r *report) pieceColumns() []column {
	columns := append(r.nameColumns(), colStep, colMachine)
	columns = include(columns, r.about.NamesMachines && len(r.In.MachineNames) > 0, colMachineName)
	columns = append(columns, colStart, colEnd)
	columns = include(columns, r.about.DropsLate, colRelease, colDue, colWeight)
	columns = include(columns, r.In.Calendar != nil, colStartDate, colEndDate)
	columns = include(columns, r.Has(r.Setup), colSetup)
	columns = include(columns, r.Has(r.Changeover), colChangeover)
	return include(columns, r.HasFamilies(), colFamily)
}

func (r *report) droppedColumns() []column {
	return include(append(r.nameColumns(), colRelease, colDue, colWeight), r.In.Calendar != nil, colDueDate)
}

// outcomeColumns says what was asked of a shop's job, and how it fares. Its end goes under the
// given column, since a row that is a piece has an end of its own.
func (r *report) outcomeColumns(end column) []column {
	due := r.HasDueDates()
	columns := include(nil, slices.ContainsFunc(r.Jobs, func(j plan.Job) bool { return j.Release > 0 }), colRelease)
	columns = append(include(columns, due, colDue, colWeight), end)
	columns = include(columns, due, colLateness)
	columns = include(columns, due && r.In.Calendar != nil, colDueDate)
	return include(columns, end == colEnd && r.In.Calendar != nil, colEndDate)
}

func (r *report) endColumns() []column { return append(r.nameColumns(), r.outcomeColumns(colEnd)...) }

// flatColumns is pieceColumns for a format that has no list of jobs beside the pieces.
func (r *report) flatColumns() []column {
	if r.isShop() {
		return append(r.pieceColumns(), r.outcomeColumns(colJobEnd)...)
	}
	return r.pieceColumns()
}

func (r *report) downtimeColumns() []column {
	return include([]column{colMachine, colStart, colEnd}, r.In.Calendar != nil, colStartDate, colEndDate)
}

// isEmpty reports whether a row has no value in a column.
func (r *report) isEmpty(c column, p *problem.Piece) bool {
	return c.in(dueColumns) && !r.Jobs[p.Job].HasDue
}

// text returns a field that is text.
func (r *report) text(c column, p *problem.Piece) string {
	switch {
	case c == colName:
		return r.In.JobName(p.Job)
	case c == colFamily:
		return r.Family(*p)
	case c.in(dateColumns):
		return problem.FormatDate(r.date(c, p))
	}
	return r.In.MachineNames[p.Machine]
}

// date returns the date of a field that is a point in time.
func (r *report) date(c column, p *problem.Piece) time.Time {
	if c == colStart || c == colStartDate {
		start, _ := r.Dates(p.Start, p.End)
		return start
	}
	if c == colRelease {
		return r.In.Calendar.StartOf(r.value(c, p))
	}
	return r.In.Calendar.EndOf(r.value(c, p))
}

// value returns a field that is a number, or the ticks of a date.
func (r *report) value(c column, p *problem.Piece) int64 {
	switch c {
	case colJob:
		return int64(p.Job + 1)
	case colStep:
		return int64(p.Step + 1)
	case colMachine:
		if r.about.NamesMachines {
			return int64(p.Machine)
		}
		return int64(p.Machine + 1)
	case colStart, colStartDate:
		return p.Start
	case colEnd, colEndDate:
		return p.End
	case colDuration:
		return p.End - p.Start
	case colSetup:
		return r.Setup(*p)
	case colChangeover:
		return r.Changeover(*p)
	case colRelease:
		return r.Jobs[p.Job].Release
	case colDue, colDueDate:
		return r.Jobs[p.Job].Due
	case colWeight:
		return r.Jobs[p.Job].Weight
	case colJobEnd:
		return r.Jobs[p.Job].End
	case colLateness:
		return r.Jobs[p.Job].Lateness()
	case colName, colMachineName, colFamily, colLate, columnCount:
	}
	panic("result: the column " + strconv.Itoa(int(c)) + " is no number")
}

func (r *report) appendNumber(buf []byte, c column, p *problem.Piece) []byte {
	if c.in(timeColumns) {
		return number.Append(buf, r.value(c, p), r.In.Unit)
	}
	return strconv.AppendInt(buf, r.value(c, p), 10)
}
