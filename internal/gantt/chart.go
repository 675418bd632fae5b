// Package gantt draws a schedule for a terminal or as SVG.
//
// A Chart holds what is drawn: rows of bars over a span of time. The two writers decide only how it
// looks. Both merge bars that are too narrow to tell apart, so their output is bounded.
package gantt

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

// Span is the time from Start to End, in ticks.
type Span struct{ Start, End int64 }

func (s Span) length() int64 { return s.End - s.Start }

func (s Span) holds(t int64) bool { return s.Start <= t && t <= s.End }

func (s Span) overlaps(other Span) bool { return s.Start < other.End && other.Start < s.End }

// bar is a time in which one job runs on one machine without a break.
type bar struct {
	Span
	job, step, machine int
	stops, resumes     bool // it ends, or starts, at a preemption
}

// row is a machine, or the windows of some overload jobs.
type row struct {
	label   string
	bars    []bar // by start
	windows []int // jobs
}

// Chart is a schedule, arranged for drawing.
type Chart struct {
	// View is the time that is drawn. At first it is the whole schedule. It must not be empty.
	View Span

	in          *problem.Instance
	result      problem.Result
	bars        []bar // by job and start
	late        []int // in order
	preemptions int
}

// New arranges a result. Of the instance it needs only the kind, the number of jobs and machines,
// names, unit, windows and weights. The schedule need not be valid, but its jobs must exist.
func New(in *problem.Instance, result problem.Result) *Chart {
	c := &Chart{in: in, result: result}
	c.joinPieces()
	if in.Kind == problem.Overload && result.Status.HasSchedule() {
		c.late = result.Schedule.Late(in.Jobs())
	}
	if result.Objective < 0 {
		c.result.Objective = c.objective()
	}
	c.View = c.wholeSpan()
	return c
}

// objective stands in for one that the result does not state.
func (c *Chart) objective() (value int64) {
	if c.in.Kind == problem.Overload {
		for _, j := range c.late {
			value = min(value+c.in.Tasks[j].Weight, problem.MaxTotal)
		}
		return value
	}
	for _, p := range c.result.Schedule {
		value = max(value, p.End)
	}
	return value
}

// joinPieces makes the bars. A job shop's job may wait between operations without being preempted;
// any other job is preempted wherever it pauses or moves.
func (c *Chart) joinPieces() {
	c.bars = make([]bar, 0, len(c.result.Schedule))
	for _, p := range c.result.Schedule.Normalized() {
		if p.Start >= p.End {
			continue
		}
		b := bar{Span: Span{p.Start, p.End}, job: p.Job, step: p.Step, machine: p.Machine}
		if n := len(c.bars); n > 0 && c.bars[n-1].job == b.job && (c.in.Kind != problem.PJSSP || c.bars[n-1].step == b.step) {
			last := &c.bars[n-1]
			if last.machine == b.machine && last.End == b.Start {
				last.End = b.End
				continue
			}
			last.stops, b.resumes = true, true
			c.preemptions++
		}
		c.bars = append(c.bars, b)
	}
}

// wholeSpan covers all work and releases. It leaves out an idle start that would fill most of the
// chart, and due dates so far off that they would do the same.
func (c *Chart) wholeSpan() Span {
	s := Span{Start: 2 * problem.MaxTotal}
	for _, b := range c.bars {
		s = Span{min(s.Start, b.Start), max(s.End, b.End)}
	}
	for j := range c.in.Tasks {
		s = Span{min(s.Start, c.window(j).Start), max(s.End, c.window(j).Start)}
	}
	if s.Start > s.End || s.Start <= s.length() {
		s.Start = 0
	}
	horizon := s.End + s.length()
	for _, t := range c.in.Tasks {
		if t.Due <= horizon || len(c.bars) == 0 {
			s.End = max(s.End, t.Due)
		}
	}
	return Span{s.Start, max(s.End, s.Start+1)}
}

func (c *Chart) window(job int) Span {
	t := &c.in.Tasks[job]
	return Span{t.Release, t.Due}
}

func (c *Chart) isLate(job int) bool {
	_, late := slices.BinarySearch(c.late, job)
	return late
}

// machineRows returns the first machines, up to a limit, and how many there are in all. A job
// shop's machines are those that have work or a name.
func (c *Chart) machineRows(limit int) (rows []row, all int) {
	seen := map[int]bool{}
	for m := range c.in.MachineNames {
		seen[m] = true
	}
	for _, p := range c.result.Schedule {
		seen[p.Machine] = true
	}
	all = len(seen)
	if c.in.Kind != problem.PJSSP {
		all = max(all, c.in.Machines)
		for m := range min(c.in.Machines, limit) {
			seen[m] = true
		}
	}
	machines := make([]int, 0, len(seen))
	for m := range seen {
		machines = append(machines, m)
	}
	slices.Sort(machines)
	machines = machines[:min(len(machines), limit)]
	rows = make([]row, len(machines))
	for _, b := range c.bars {
		if i, shown := slices.BinarySearch(machines, b.machine); shown && b.overlaps(c.View) {
			rows[i].bars = append(rows[i].bars, b)
		}
	}
	for i, m := range machines {
		rows[i].label = c.machineName(m)
		slices.SortFunc(rows[i].bars, byStart)
	}
	return rows, all
}

func byStart(a, b bar) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.job, b.job)) }

// maxJobRows is the most overload jobs that get a row each.
const maxJobRows = 40

// jobsInView lists the overload jobs whose windows meet the view, by release.
func (c *Chart) jobsInView() []int {
	var jobs []int
	for j := range c.in.Tasks {
		if w := c.window(j); w.overlaps(c.View) || c.View.holds(w.Start) {
			jobs = append(jobs, j)
		}
	}
	slices.SortFunc(jobs, func(a, b int) int { return cmp.Or(cmp.Compare(c.window(a).Start, c.window(b).Start), a-b) })
	return jobs
}

// jobRows gives each job a row.
func (c *Chart) jobRows(jobs []int) []row {
	rows := make([]row, len(jobs))
	for i, j := range jobs {
		rows[i] = row{label: c.jobName(j), bars: c.barsOf(j), windows: []int{j}}
	}
	return rows
}

// lanes packs the windows of jobs, which come by release, into as few rows as possible with a gap
// between neighbours. It returns nil if that takes more than limit rows.
func (c *Chart) lanes(jobs []int, gap int64, limit int) []row {
	var rows []row
	for _, j := range jobs {
		i := slices.IndexFunc(rows, func(r row) bool { return c.window(r.windows[len(r.windows)-1]).End+gap <= c.window(j).Start })
		if i < 0 {
			if i, rows = len(rows), append(rows, row{}); i == limit {
				return nil
			}
		}
		rows[i].windows, rows[i].bars = append(rows[i].windows, j), append(rows[i].bars, c.barsOf(j)...)
	}
	rows[0].label = "jobs"
	return rows
}

func (c *Chart) barsOf(job int) []bar {
	byJob := func(b bar, job int) int { return b.job - job }
	first, _ := slices.BinarySearchFunc(c.bars, job, byJob)
	end, _ := slices.BinarySearchFunc(c.bars, job+1, byJob)
	return c.bars[first:end]
}

// position says where a time lies in a view of some width. Times outside it lie on its edge.
func position(t int64, view Span, width float64) float64 {
	return float64(min(max(t, view.Start), view.End)-view.Start) / float64(view.length()) * width
}

func (c *Chart) jobName(job int) string {
	return cmp.Or(shown(c.in.JobName(job)), "job "+strconv.Itoa(job+1))
}

func (c *Chart) machineName(m int) string {
	if c.in.Kind != problem.PJSSP {
		m++
	}
	return cmp.Or(shown(c.in.MachineNames[m]), "machine "+strconv.Itoa(m))
}

// shown returns as much of a name as any part of a chart has room for.
func shown(name string) string {
	const longest = 200 // bytes
	for i := range name {
		if i >= longest {
			return printable.String(name[:i]) + ellipsis
		}
	}
	return printable.String(name)
}
