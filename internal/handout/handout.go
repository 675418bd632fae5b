// Package handout writes a plan for the people who carry it out: a work list for each machine and
// the late jobs, as plain text or as one HTML page with a chart.
package handout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// handout holds the words that both writers use.
type handout struct {
	*plan.Plan
	machines []workList
	headings []heading // of every work list
}

// workList is what happens on one machine, in order of time.
type workList struct {
	name  string
	lines []line
}

// line is a piece of work, or a span of downtime.
type line struct {
	problem.Piece
	isDown bool
}

// heading is a column of a list.
type heading struct {
	Title    string
	IsNumber bool
	cell     func(line) string
}

func newHandout(in *problem.Instance, result problem.Result) *handout {
	h := &handout{Plan: plan.New(in, result)}
	h.headings = h.workHeadings()
	down := h.Downtime()
	for pieces := h.ByMachine(); len(pieces) > 0; {
		machine := pieces[0].Machine
		list := workList{name: h.MachineName(machine)}
		for len(pieces) > 0 && pieces[0].Machine == machine || len(down) > 0 && down[0].Machine == machine {
			if len(down) > 0 && down[0].Machine == machine && (len(pieces) == 0 || pieces[0].Machine != machine || down[0].Start <= pieces[0].Start) {
				list.lines = append(list.lines, line{problem.Piece{Start: down[0].Start, End: down[0].End}, true})
				down = down[1:]
			} else {
				list.lines = append(list.lines, line{Piece: pieces[0]})
				pieces = pieces[1:]
			}
		}
		h.machines = append(h.machines, list)
	}
	return h
}

func (h *handout) summary() string {
	machines := max(len(h.machines), h.In.Machines)
	if h.In.Kind.Description().NamesMachines {
		machines = len(h.machines)
	}
	return h.Summary(machines)
}

// withUnit adds the unit to the heading of a column of bare numbers.
func (h *handout) withUnit(title string) string {
	if unit := plan.Shown(h.In.Unit.Name); unit != "" {
		return title + " (" + unit + ")"
	}
	return title
}

// timeHeading is that of a column of points in time.
func (h *handout) timeHeading(title string, cell func(line) string) heading {
	if h.In.Calendar != nil {
		return heading{title, false, cell}
	}
	return heading{h.withUnit(title), true, cell}
}

// ofWork makes a cell that is empty for downtime.
func ofWork(cell func(problem.Piece) string) func(line) string {
	return func(l line) string {
		if l.isDown {
			return ""
		}
		return cell(l.Piece)
	}
}

func (h *handout) workHeadings() []heading {
	headings := []heading{
		h.timeHeading("Start", func(l line) string { start, _ := h.Span(l.Start, l.End); return start }),
		h.timeHeading("End", func(l line) string { _, end := h.Span(l.Start, l.End); return end }),
		{"Job", false, ofWork(func(p problem.Piece) string { return h.JobName(p.Job) })},
	}
	if h.In.Kind.Description().Steps {
		headings = append(headings, heading{"Step", true, ofWork(func(p problem.Piece) string { return strconv.Itoa(p.Step + 1) })})
	}
	headings = append(headings, heading{h.withUnit("Length"), true, func(l line) string { return h.In.Unit.Format(l.End - l.Start) }})
	if h.HasFamilies() {
		headings = append(headings, heading{"Family", false, ofWork(func(p problem.Piece) string { return plan.Shown(h.Family(p)) })})
	}
	if h.Has(h.Setup) || h.Has(h.Changeover) || len(h.Downtime()) > 0 || len(h.Late) > 0 && !h.In.Kind.Description().DropsLate {
		headings = append(headings, heading{"Note", false, h.note})
	}
	return headings
}

func (h *handout) note(l line) string {
	if l.isDown {
		return "downtime"
	}
	var parts []string
	if changeover := h.Changeover(l.Piece); changeover > 0 {
		parts = append(parts, "after a changeover of "+h.Duration(changeover))
	}
	if setup := h.Setup(l.Piece); setup > 0 {
		parts = append(parts, "includes setup of "+h.Duration(setup))
	}
	if h.IsLate(l.Job) {
		parts = append(parts, "job is late")
	}
	return strings.Join(parts, "; ")
}

// lateJobs returns the list of late jobs, the latest first.
func (h *handout) lateJobs() (headings []heading, lines []line) {
	at := func(ticks int64) string { _, text := h.Span(ticks, ticks); return text }
	headings = []heading{
		{"Job", false, func(l line) string { return h.JobName(l.Job) }},
		h.timeHeading("Due", func(l line) string { return at(h.Jobs[l.Job].Due) }),
	}
	if !h.In.Kind.Description().DropsLate {
		headings = append(headings,
			h.timeHeading("End", func(l line) string { return at(h.Jobs[l.Job].End) }),
			heading{h.withUnit("Late by"), true, func(l line) string { return h.In.Unit.Format(h.Jobs[l.Job].Tardiness()) }})
	}
	headings = append(headings, heading{"Weight", true, func(l line) string { return strconv.FormatInt(h.Jobs[l.Job].Weight, 10) }})
	for _, j := range h.Late {
		lines = append(lines, line{Piece: problem.Piece{Job: j}})
	}
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(h.Jobs[b.Job].Tardiness(), h.Jobs[a.Job].Tardiness()) })
	return headings, lines
}

// lateTitle heads the list of late jobs. It is "" if there are no due dates.
func (h *handout) lateTitle() string {
	switch {
	case len(h.Late) > 0 && h.In.Kind.Description().DropsLate:
		return "Late jobs, which do not run"
	case len(h.Late) > 0:
		return "Late jobs"
	case h.HasDueDates():
		return "No job is late"
	}
	return ""
}

func cells(headings []heading, l line) []string {
	row := make([]string, len(headings))
	for i, c := range headings {
		row[i] = c.cell(l)
	}
	return row
}
