// Package result reads and writes results. Text, JSON, CSV and workbooks hold the same two things: a
// summary of keys and values, and rows, which are the pieces of the schedule, jobs and downtime.
package result

import (
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// entry is a key of the summary, with its value as it is written.
type entry struct {
	key, value string
	isText     bool
}

// Keys of the summary that some formats treat in a way of their own.
const (
	keyEvidence = "lower_bound_rests_on"
	keyNote     = "note"
	keyColumns  = "columns"
	keyDowntime = "downtime_spans"
)

// report is a result that is ready to be written.
type report struct {
	*plan.Plan
	about   problem.Description
	summary []entry
}

func newReport(in *problem.Instance, res problem.Result) *report {
	r := &report{Plan: plan.New(in, res), about: in.Kind.Description()}
	r.addCount("format", document.Version)
	r.addText("problem", string(in.Kind))
	r.addText("status", string(status(res)))
	if res.Status.HasSchedule() {
		r.add("objective", in.ObjectiveUnit().Format(res.Objective))
	}
	r.add("lower_bound", in.ObjectiveUnit().Format(res.LowerBound))
	r.addText("unit", in.Unit.Name)
	r.addSettings()
	if res.Status.HasSchedule() {
		r.addTotals()
	}
	r.addText("found_by", res.FoundBy)
	r.addText("proved_by", res.ProvedBy)
	r.addCount("nodes", res.Nodes)
	r.addCount("calls", int64(res.Calls))
	r.addCount("variables", res.Variables)
	r.addCount("clauses", res.Clauses)
	r.add("seconds", problem.Unit{Decimals: 6}.Format(res.Elapsed.Microseconds()))
	r.addText(keyEvidence, string(res.Evidence))
	r.addReading()
	return r
}

func status(res problem.Result) problem.Status {
	if res.Status == "" {
		return problem.Unknown
	}
	return res.Status
}

// isShop reports whether the jobs are those of a workshop.
func (r *report) isShop() bool { return r.about.Jobs == problem.JobWorkshop }

// isPreemptiveShop reports whether a user may have meant the same shop without preemption.
func (r *report) isPreemptiveShop() bool { return r.about.NamesMachines && r.about.Preempts }

// addSettings adds what was solved, beyond the problem's name.
func (r *report) addSettings() {
	if r.about.NamesMachines {
		r.add("preemptive", strconv.FormatBool(r.about.Preempts))
	} else {
		r.addCount("machines", int64(r.In.Machines))
	}
	if r.about.HasGranularity {
		r.add("granularity", r.In.Unit.Format(r.In.Granularity))
	}
	if r.about.Minimises == "" {
		r.addText("minimises", string(r.In.Objective()))
	}
}

// addTotals adds the measures of the schedule that the problem has.
func (r *report) addTotals() {
	if r.about.Preempts {
		r.addCount("preemptions", int64(r.Pieces.Preemptions()))
	}
	if r.about.DropsLate {
		var total int64
		for _, job := range r.Jobs {
			total += job.Weight
		}
		late := r.Cost(problem.LateWeight)
		r.addCount("late_weight", late)
		r.addCount("on_time_weight", total-late)
	}
	if !r.isShop() {
		return
	}
	r.add("makespan", r.In.Unit.Format(r.Cost(problem.Makespan)))
	if r.HasDueDates() {
		r.add("tardiness", r.In.Unit.Format(r.Cost(problem.Tardiness)))
		r.addCount("late_weight", r.Cost(problem.LateWeight))
		r.addCount("late_count", int64(len(r.Late)))
	}
}

// addReading adds how the input was understood.
func (r *report) addReading() {
	if c := r.In.Calendar; c != nil {
		r.addText("time_kind", c.TimeKind())
		r.addText("calendar_start", problem.FormatDate(c.Start))
		r.addText("working_hours", c.Hours())
	}
	if s := r.In.Source; s != nil && s.Periodic != nil {
		r.addText("periodic", s.Periodic.Text(r.In.Unit))
	}
	if r.isPreemptiveShop() {
		r.addText(keyNote, plan.NoPreemptionHint)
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

// Rows that are not pieces are held as pieces too, so that one set of columns serves all.

// lateRows has a row for each late job, in which only the job is set.
func (r *report) lateRows() problem.Schedule {
	rows := make(problem.Schedule, len(r.Late))
	for i, j := range r.Late {
		rows[i].Job = j
	}
	return rows
}

// droppedRows is lateRows for a problem whose late jobs have no pieces.
func (r *report) droppedRows() problem.Schedule {
	if !r.about.DropsLate {
		return nil
	}
	return r.lateRows()
}

// jobRows has a row for each job that has a due date or could have one, with its end.
func (r *report) jobRows() problem.Schedule {
	rows := make(problem.Schedule, len(r.Jobs))
	for j, job := range r.Jobs {
		rows[j] = problem.Piece{Job: j, Start: job.End, End: job.End}
	}
	return rows
}

// endRows is jobRows for a shop.
func (r *report) endRows() problem.Schedule {
	if !r.isShop() {
		return nil
	}
	return r.jobRows()
}

// downtimeRows has a row for each span of downtime that bears on the schedule.
func (r *report) downtimeRows() (rows problem.Schedule) {
	for _, d := range r.Downtime() {
		rows = append(rows, problem.Piece{Machine: d.Machine, Start: d.Start, End: d.End})
	}
	return rows
}
