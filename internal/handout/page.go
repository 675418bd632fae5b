package handout

// The page is complete without its script: bars are boxes whose places are percentages of a track,
// and the lists are tables. The script only widens the track to zoom, redraws the axis, and copies a
// bar's row from its work list into a tip. Names reach the page through html/template alone, and the
// script moves them only as text.

import (
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/internal/svg"
	"github.com/schedsat/schedsat/problem"
)

var (
	//go:embed page.html
	pageMarkup string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

const (
	axisIntervals = 8    // on the axis of a track that is as wide as the window
	mostZoom      = 1024 // which keeps a track within the million pixels that browsers lay out well
	mostJobRows   = 20
	barsInView    = 4 // of the median length, at the greatest zoom
)

// page is what the template shows.
type page struct {
	Title, Summary, Bound string
	Notes                 []string
	Style                 template.CSS
	Script                template.JS

	AxisTitle string
	Axes      [][]mark // for each doubling of the zoom
	Legend    []legendEntry
	Machines  []machineSection
	LateTitle string
	Late      list
	JobRows   []track
}

type mark struct {
	At    float64 `json:"at"` // in percent
	Label string  `json:"label"`
}

type legendEntry struct{ Class, Meaning string }

type machineSection struct {
	track
	Load string
	List list
}

// track is a row of the chart.
type track struct {
	Name   string
	IsLate bool
	Shapes []shape
}

// shape is a box on a track. Its place and its setup are percentages.
type shape struct {
	Class, Label       string
	Left, Width, Setup string
	Row                string // the id of the row that describes it
	Job                int    // counted from 1, or 0
	Tip                string // beyond that row
}

type list struct {
	Headings []heading
	Rows     []listRow
}

type listRow struct {
	ID, Class string
	Cells     []listCell
}

type listCell struct {
	Text     string
	IsNumber bool
}

// WritePage writes the plan as one HTML page that loads nothing else.
func WritePage(w io.Writer, in *problem.Instance, result problem.Result) error {
	t, err := template.New("page").Parse(pageMarkup)
	if err != nil {
		return err
	}
	h := newHandout(in, result)
	p := page{Title: h.Headline(), Style: template.CSS(pageStyle + palette()), Script: template.JS(pageScript)}
	if result.Status.HasSchedule() {
		newPainter(h).fill(&p)
	}
	out := bufio.NewWriter(w)
	if err := t.Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

// palette gives jobs the colours that they have in an SVG chart.
func palette() (css string) {
	for i := range svg.Colours {
		css += fmt.Sprintf(".c%d { --tint: %s; --strong: %s; }\n", i, svg.Tint(i), svg.Colour(i))
	}
	return css
}

// painter places things on the time from first to last.
type painter struct {
	*handout
	first, last int64
}

// newPainter leaves out an idle start that would fill most of the chart.
func newPainter(h *handout) painter {
	p := painter{handout: h, last: h.Cost(problem.Makespan)}
	p.first = p.last
	for _, piece := range h.Pieces {
		p.first = min(p.first, piece.Start)
	}
	if p.first <= p.last-p.first || p.first == p.last {
		p.first = 0
	}
	p.last = max(p.last, p.first+1)
	return p
}

func (p painter) position(t int64) float64 {
	return 100 * float64(min(max(t, p.first), p.last)-p.first) / float64(p.last-p.first)
}

// percent is exact to a fraction of a pixel at the greatest zoom.
func percent(value float64) string { return strconv.FormatFloat(value, 'f', 5, 64) }

func (p painter) shape(class string, start, end int64) shape {
	return shape{Class: class, Left: percent(p.position(start)), Width: percent(p.position(end) - p.position(start))}
}

func (p painter) fill(page *page) {
	page.Summary, page.Bound, page.Notes = p.summary(), p.Bound(), p.Notes()
	page.Axes = p.axes()
	if p.In.Calendar == nil {
		page.AxisTitle = p.withUnit("time")
	}
	for i, m := range p.machines {
		page.Machines = append(page.Machines, p.machine(m, "m"+strconv.Itoa(i)))
	}
	headings, lines := p.lateJobs()
	page.LateTitle, page.Late = p.lateTitle(), newList(headings, lines, "late")
	page.JobRows = p.jobRows(lines)
	page.Legend = p.legend(len(page.JobRows) > 0)
}

// jobRows gives a row to each job with a due date, or if they are many to the first of the late ones.
func (p painter) jobRows(late []line) (rows []track) {
	var jobs []int
	for j, job := range p.Jobs {
		if job.HasDue {
			jobs = append(jobs, j)
		}
	}
	if len(jobs) > mostJobRows {
		jobs = nil
		for _, l := range late[:min(len(late), mostJobRows)] {
			jobs = append(jobs, l.Job)
		}
	}
	for _, j := range jobs {
		job := p.Jobs[j]
		window := p.shape("window", min(job.Release, job.Due), job.Due)
		window.Job, window.Tip = j+1, p.JobName(j)+"\nReleased "+p.StartsAt(job.Release)+"\n"+p.due(job)
		if job.Due > p.last {
			window.Class += " open"
		}
		if !job.Runs {
			window.Class += " dropped"
		}
		row := track{Name: p.JobName(j), IsLate: p.IsLate(j), Shapes: []shape{window}}
		if job.Tardiness() > 0 {
			overdue := p.shape("overdue", job.Due, job.End)
			overdue.Job, overdue.Tip = window.Job, window.Tip
			row.Shapes = append(row.Shapes, overdue)
		}
		rows = append(rows, row)
	}
	return rows
}

// due says when a job is due, and by how much it misses that.
func (p painter) due(job plan.Job) string {
	if job.Tardiness() > 0 {
		return "Due " + p.EndsAt(job.Due) + ", late by " + p.Duration(job.Tardiness())
	}
	return "Due " + p.EndsAt(job.Due)
}

func newList(headings []heading, lines []line, id string) list {
	rows := make([]listRow, len(lines))
	for i, l := range lines {
		rows[i].ID = id + "-" + strconv.Itoa(i)
		for k, text := range cells(headings, l) {
			rows[i].Cells = append(rows[i].Cells, listCell{text, headings[k].IsNumber})
		}
	}
	return list{headings, rows}
}

func (p painter) machine(m workList, id string) machineSection {
	section := machineSection{track: track{Name: m.name}, List: newList(p.headings, m.lines, id)}
	var busy int64
	pieces := 0
	for i, l := range m.lines {
		row := &section.List.Rows[i]
		if l.isDown {
			down := p.shape("down", l.Start, l.End)
			row.Class, down.Row = "is-down", row.ID
			section.Shapes = append(section.Shapes, down)
			continue
		}
		busy, pieces = min(busy+l.End-l.Start, 2*problem.MaxTotal), pieces+1
		if p.IsLate(l.Job) {
			row.Class = "is-late"
		}
		if length := p.Changeover(l.Piece); length > 0 {
			changeover := p.shape("changeover", l.Start-length, l.Start)
			changeover.Tip = "Changeover of " + p.Duration(length)
			section.Shapes = append(section.Shapes, changeover)
		}
		if l.Start < l.End {
			section.Shapes = append(section.Shapes, p.bar(l.Piece, row.ID))
		}
	}
	section.Load = plan.Count(pieces, "item") + ", busy for " + p.Duration(busy)
	return section
}

func (p painter) bar(piece problem.Piece, row string) shape {
	bar := p.shape("bar c"+strconv.Itoa(piece.Job%svg.Colours), piece.Start, piece.End)
	bar.Label, bar.Row, bar.Job = cmp.Or(plan.Shown(p.In.JobName(piece.Job)), strconv.Itoa(piece.Job+1)), row, piece.Job+1
	if setup := p.Setup(piece); setup > 0 {
		bar.Setup = percent(100 * float64(setup) / float64(piece.End-piece.Start))
	}
	if p.Jobs != nil && p.Jobs[piece.Job].HasDue {
		job := p.Jobs[piece.Job]
		bar.Tip = p.due(job)
		if piece.End > job.Due {
			bar.Class += " past-due"
		}
	}
	return bar
}

// axes returns an axis for each doubling of the zoom, until a few ordinary bars fill the window.
func (p painter) axes() (axes [][]mark) {
	lengths := []int64{p.last - p.first}
	for _, piece := range p.Pieces {
		if piece.Start < piece.End {
			lengths = append(lengths, piece.End-piece.Start)
		}
	}
	slices.Sort(lengths)
	needed := max(4, (p.last-p.first)/lengths[(len(lengths)-1)/2]/barsInView)
	for zoom := 1; zoom <= mostZoom && int64(zoom) < 2*needed; zoom *= 2 {
		marks := []mark{}
		for _, m := range p.Axis(p.first, p.last, axisIntervals*zoom) {
			marks = append(marks, mark{p.position(m.At), m.Label})
		}
		axes = append(axes, marks)
	}
	return axes
}

func (p painter) legend(hasJobRows bool) (entries []legendEntry) {
	add := func(wanted bool, class, meaning string) {
		if wanted {
			entries = append(entries, legendEntry{class, meaning})
		}
	}
	runsLate := len(p.Late) > 0 && !p.In.Kind.Description().DropsLate
	add(p.Has(p.Setup), "bar c0 sample-setup", "setup, then work")
	add(p.Has(p.Changeover), "changeover", "changeover")
	add(len(p.Downtime()) > 0, "down", "downtime")
	add(runsLate, "bar c0 past-due", "ends past its due date")
	add(hasJobRows, "window", "from release to due date")
	add(len(p.Late) > 0 && !runsLate, "window dropped", "late, so not run")
	add(runsLate, "overdue", "from due date to end")
	return entries
}
