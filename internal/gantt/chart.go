// Package gantt draws a schedule for a terminal or as SVG.
//
// A Chart holds what is drawn: rows of bars over a span of time. The two writers decide only how it
// looks. Both merge bars that are too narrow to tell apart, so their output is bounded.
package gantt

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/internal/plan"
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
	stops, resumes     bool  // it ends, or starts, at a preemption
	setup, changeover  int64 // at its start, and before it
}

func (b bar) setupSpan() Span { return Span{b.Start, min(b.Start+b.setup, b.End)} }

func (b bar) changeoverSpan() Span { return Span{b.Start - b.changeover, b.Start} }

// row is a machine, or the windows of some jobs with due dates.
type row struct {
	label   string
	bars    []bar // by start
	windows []int // jobs
	down    []Span
}

// Chart is a schedule, arranged for drawing.
type Chart struct {
	*plan.Plan

	// View is the time that is drawn. At first it is the whole schedule. It must not be empty.
	View Span

	about problem.Description
	bars  []bar // by job and start
}

// New arranges a result. The instance may be the sketch that a result gives of it. The schedule need
// not be valid, but its jobs must exist.
func New(in *problem.Instance, result problem.Result) *Chart {
	c := &Chart{Plan: plan.New(in, result), about: in.Kind.Description()}
	c.joinPieces()
	c.View = c.wholeSpan()
	return c
}

// joinPieces makes the bars. A shop's job may wait between operations without being preempted;
// any other job is preempted wherever it pauses or moves.
func (c *Chart) joinPieces() {
	c.bars = make([]bar, 0, len(c.Pieces))
	for _, p := range c.Pieces {
		if p.Start >= p.End {
			continue
		}
		b := bar{Span: Span{p.Start, p.End}, job: p.Job, step: p.Step, machine: p.Machine, setup: c.Setup(p), changeover: c.Changeover(p)}
		if n := len(c.bars); n > 0 && c.bars[n-1].job == b.job && (!c.about.NamesMachines || c.bars[n-1].step == b.step) {
			last := &c.bars[n-1]
			if last.machine == b.machine && last.End == b.Start {
				last.End = b.End
				continue
			}
			last.stops, b.resumes = true, true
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
	for _, job := range c.Jobs {
		if job.HasDue {
			s = Span{min(s.Start, job.Release), max(s.End, job.Release)}
		}
	}
	if s.Start > s.End || s.Start <= s.length() {
		s.Start = 0
	}
	horizon := s.End + s.length()
	for _, job := range c.Jobs {
		if job.HasDue && (job.Due <= horizon || len(c.bars) == 0) {
			s.End = max(s.End, job.Due)
		}
	}
	return Span{s.Start, max(s.End, s.Start+1)}
}

// window is the time from a job's release to its due date.
func (c *Chart) window(job int) Span { return Span{c.Jobs[job].Release, c.Jobs[job].Due} }

// overdue is the time from a job's due date to its end, which is empty unless it runs late.
func (c *Chart) overdue(job int) Span {
	due := c.Jobs[job].Due
	return Span{due, due + c.Jobs[job].Tardiness()}
}

// extent covers a job's window and the time that it is overdue.
func (c *Chart) extent(job int) Span {
	return Span{min(c.Jobs[job].Release, c.Jobs[job].Due), c.overdue(job).End}
}

// isDropped reports whether a job is late and therefore does not run.
func (c *Chart) isDropped(job int) bool { return c.about.DropsLate && c.IsLate(job) }

// endsLate reports whether a bar ends past the due date of its job.
func (c *Chart) endsLate(b bar) bool {
	return c.Jobs != nil && !c.about.DropsLate && c.Jobs[b.job].HasDue && b.End > c.Jobs[b.job].Due
}

// machineRows returns the first machines, up to a limit, and how many there are in all. A
// shop's machines are those that have work or a name.
func (c *Chart) machineRows(limit int) (rows []row, all int) {
	seen := map[int]bool{}
	for m := range c.In.MachineNames {
		seen[m] = true
	}
	for _, p := range c.Pieces {
		seen[p.Machine] = true
	}
	all = len(seen)
	if !c.about.NamesMachines {
		all = max(all, c.In.Machines)
		for m := range min(c.In.Machines, limit) {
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
		if i, shown := slices.BinarySearch(machines, b.machine); shown && (b.overlaps(c.View) || b.changeoverSpan().overlaps(c.View)) {
			rows[i].bars = append(rows[i].bars, b)
		}
	}
	for _, d := range c.Downtime() {
		if i, shown := slices.BinarySearch(machines, d.Machine); shown {
			rows[i].down = append(rows[i].down, Span{d.Start, d.End})
		}
	}
	for i, m := range machines {
		rows[i].label = c.MachineName(m)
		slices.SortFunc(rows[i].bars, byStart)
	}
	return rows, all
}

func byStart(a, b bar) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.job, b.job)) }

// maxJobRows is the most jobs with due dates that get a row each.
const maxJobRows = 40

// jobsInView lists the jobs with due dates that meet the view, by release.
func (c *Chart) jobsInView() []int {
	var jobs []int
	for j, job := range c.Jobs {
		if w := c.extent(j); job.HasDue && (w.overlaps(c.View) || c.View.holds(job.Release)) {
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
		rows[i] = row{label: c.JobName(j), bars: c.barsOf(j), windows: []int{j}}
	}
	return rows
}

// lanes packs the windows of jobs, which come by release, into as few rows as possible with a gap
// between neighbours. It returns nil if that takes more than limit rows.
func (c *Chart) lanes(jobs []int, gap int64, limit int) []row {
	var rows []row
	for _, j := range jobs {
		i := slices.IndexFunc(rows, func(r row) bool { return c.extent(r.windows[len(r.windows)-1]).End+gap <= c.extent(j).Start })
		if i < 0 {
			i, rows = len(rows), append(rows, row{})
			if i == limit {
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
