// Package result reads and writes results. Text, JSON and CSV hold the same two things: a summary
// of keys and values, and rows, which are the pieces of the schedule and the late jobs.
package result

import (
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/number"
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
	colLate     // only in CSV, where late jobs stand among the pieces
	columnCount
)

var columnKeys = [columnCount]string{"job", "name", "step", "machine", "machine_name", "start", "end", "release", "due", "weight", "duration", "late"}

func (c column) isText() bool { return c == colName || c == colMachineName }
func (c column) isTime() bool { return colStart <= c && c <= colDue }

// entry is a key of the summary, with its value as it is written.
type entry struct {
	key, value string
	isText     bool
}

// report is a result that is ready to be written.
type report struct {
	in      *problem.Instance
	summary []entry
	pieces  problem.Schedule
	late    problem.Schedule // only the jobs are set
}

func newReport(in *problem.Instance, res problem.Result) *report {
	r := &report{in: in}
	if res.Status.HasSchedule() {
		r.pieces = res.Schedule.Normalized()
	}
	r.addCount("format", document.Version)
	r.addText("problem", string(in.Kind))
	r.addText("status", string(status(res)))
	if res.Status.HasSchedule() {
		r.add("objective", in.ObjectiveUnit().Format(res.Objective))
	}
	r.add("lower_bound", in.ObjectiveUnit().Format(res.LowerBound))
	r.addText("unit", in.Unit.Name)
	r.addProblem(res.Status.HasSchedule())
	r.addText("found_by", res.FoundBy)
	r.addText("proved_by", res.ProvedBy)
	r.addCount("nodes", res.Nodes)
	r.addCount("calls", int64(res.Calls))
	r.addCount("variables", res.Variables)
	r.addCount("clauses", res.Clauses)
	r.add("seconds", problem.Unit{Decimals: 6}.Format(res.Elapsed.Microseconds()))
	return r
}

func status(res problem.Result) problem.Status {
	if res.Status == "" {
		return problem.Unknown
	}
	return res.Status
}

// addProblem adds what only some of the problems have.
func (r *report) addProblem(scheduled bool) {
	in := r.in
	if in.Kind == problem.PJSSP {
		r.add("preemptive", "true")
	} else {
		r.addCount("machines", int64(in.Machines))
	}
	if in.Kind == problem.KPmtn {
		r.add("granularity", in.Unit.Format(in.Granularity))
	}
	switch {
	case !scheduled:
	case in.Kind == problem.KPmtn || in.Kind == problem.PJSSP:
		r.addCount("preemptions", int64(r.pieces.Preemptions()))
	case in.Kind == problem.Overload:
		var total, late int64
		for _, t := range in.Tasks {
			total += t.Weight
		}
		for _, j := range r.pieces.Late(in.Jobs()) {
			r.late, late = append(r.late, problem.Piece{Job: j}), late+in.Tasks[j].Weight
		}
		r.addCount("late_weight", late)
		r.addCount("on_time_weight", total-late)
	}
}

func (r *report) add(key, value string) { r.summary = append(r.summary, entry{key: key, value: value}) }

func (r *report) addCount(key string, value int64) { r.add(key, strconv.FormatInt(value, 10)) }

// addText leaves out an empty text, but for proved_by, which every result has.
func (r *report) addText(key, text string) {
	if text != "" || key == "proved_by" {
		r.summary = append(r.summary, entry{key, text, true})
	}
}

// pieceColumns returns the columns that say something about the pieces of this instance.
func (r *report) pieceColumns() []column {
	columns := append(r.jobColumns(), colStep, colMachine)
	if r.in.Kind == problem.PJSSP && len(r.in.MachineNames) > 0 {
		columns = append(columns, colMachineName)
	}
	columns = append(columns, colStart, colEnd)
	if r.in.Kind == problem.Overload {
		columns = append(columns, colRelease, colDue, colWeight)
	}
	return columns
}

func (r *report) lateColumns() []column { return append(r.jobColumns(), colRelease, colDue, colWeight) }

func (r *report) jobColumns() []column {
	if r.in.Names == nil {
		return []column{colJob}
	}
	return []column{colJob, colName}
}

// text returns a field that is text.
func (r *report) text(c column, p *problem.Piece) string {
	if c == colName {
		return r.in.JobName(p.Job)
	}
	return r.in.MachineNames[p.Machine]
}

// value returns a field that is a number.
func (r *report) value(c column, p *problem.Piece) int64 {
	switch c {
	case colJob:
		return int64(p.Job + 1)
	case colStep:
		return int64(p.Step + 1)
	case colMachine:
		return int64(p.Machine + firstMachine(r.in.Kind))
	case colStart:
		return p.Start
	case colEnd:
		return p.End
	case colRelease:
		return r.in.Tasks[p.Job].Release
	case colDue:
		return r.in.Tasks[p.Job].Due
	}
	return r.in.Tasks[p.Job].Weight
}

func (r *report) appendNumber(buf []byte, c column, p *problem.Piece) []byte {
	if c.isTime() {
		return number.Append(buf, r.value(c, p), r.in.Unit)
	}
	return strconv.AppendInt(buf, r.value(c, p), 10)
}

// firstMachine is the number that files give to machine 0.
func firstMachine(kind problem.Kind) int {
	if kind == problem.PJSSP {
		return 0
	}
	return 1
}
