package gantt

// The terminal chart says everything with ASCII marks, so that it reads the same in a pipe or a
// log. Colour only repeats which bars belong to one job.

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/internal/plan"
)

// The widths that a terminal chart can have, in columns.
const (
	MinWidth = 30
	MaxWidth = 2000
)

const (
	terminalMachines = 100
	roomForLabel     = 2 // columns of a bar that the marks for setup and lateness leave free
)

// marks explains the characters of a chart, in the order of the legend.
var marks = []struct{ mark, meaning string }{
	{">", "preempted"},
	{".", "window"},
	{"]", "due"},
	{"x", "late"},
	{"!", "past due"},
	{":", "setup"},
	{"~", "changeover"},
	{"/", "downtime"},
	{"#", "several pieces"},
}

// tints are the 256-colour codes nearest to the colours of the SVG.
var tints = [...]int{117, 216, 115, 183, 222, 80, 218, 150, 180, 147, 250}

const (
	alertColour = "1;31"
	faintColour = "2"
)

// cell is one column of a row. Those that a label covers after its first have no text.
type cell struct{ text, colour string }

type terminal struct {
	labeller
	out            strings.Builder
	columns        int // of the whole chart
	margin, canvas int // columns for row labels, and for time
	colour         bool
	used           map[string]bool // marks
}

func cellWidth(text string) float64 { return float64(uniseg.StringWidth(text)) }

// WriteText draws the chart in lines of at most width columns, from MinWidth to MaxWidth.
func (c *Chart) WriteText(w io.Writer, width int, colour bool) error {
	t := terminal{labeller: c.labeller(cellWidth), columns: width, colour: colour, used: map[string]bool{}}
	t.paragraph(c.Headline())
	if c.Result.Status.HasSchedule() {
		t.draw()
	}
	_, err := io.WriteString(w, t.out.String())
	return err
}

func (t *terminal) draw() {
	machines, all := t.machineRows(terminalMachines)
	var jobs []row
	inView := t.jobsInView()
	if len(inView) <= maxJobRows {
		jobs = t.jobRows(inView)
	}
	t.margin = len("time")
	for _, r := range slices.Concat(machines, jobs) {
		t.margin = max(t.margin, min(uniseg.StringWidth(r.label), t.columns/4))
	}
	t.canvas = t.columns - t.margin - 2 // a space before it, and a column for a mark at the very end

	t.paragraph(t.Summary(all))
	t.out.WriteString("\n")
	for _, r := range machines {
		t.line(r.label, t.machineCells(r))
	}
	if len(jobs) > 0 {
		t.out.WriteString("\n")
	} else if len(t.Late) > 0 {
		t.line("late", t.lateCells())
	}
	for _, r := range jobs {
		t.line(r.label, t.jobCells(r))
	}
	t.axis()
	notes := append(t.legend(), t.notes(all-len(machines))...)
	if len(notes) > 0 {
		t.out.WriteString("\n")
	}
	for _, note := range notes {
		t.paragraph(note)
	}
}

// column returns the boundary between columns that is nearest to a time.
func (t *terminal) column(time int64) int {
	return int(math.Round(position(time, t.View, float64(t.canvas))))
}

func (t *terminal) blank() []cell { return slices.Repeat([]cell{{text: " "}}, t.canvas+1) }

func (t *terminal) mark(text, colour string) cell {
	t.used[text] = true
	return cell{text, colour}
}

// machineCells draws the bars that cover a column, then marks where shorter ones hide.
func (t *terminal) machineCells(r row) []cell {
	cells := t.blank()
	for _, b := range r.bars {
		if from, to := t.column(b.Start), t.column(b.End); from < to && cells[from].text == " " {
			t.drawBar(cells[from:to], b)
		}
	}
	for _, b := range r.bars {
		if at := t.column(b.Start); at == t.column(b.End) && b.overlaps(t.View) {
			switch cells[at].text {
			case " ":
				t.drawBar(cells[at:at+1], b)
			case "|":
				cells[at] = t.mark("#", "")
			}
		}
	}
	for _, s := range r.down {
		t.fillFree(cells, s, "/")
	}
	for _, b := range r.bars {
		t.fillFree(cells, b.changeoverSpan(), "~")
	}
	return cells
}

// fillFree marks the columns of a span that nothing has taken.
func (t *terminal) fillFree(cells []cell, s Span, mark string) {
	for i := t.column(s.Start); i < t.column(s.End); i++ {
		if cells[i].text == " " {
			cells[i] = t.mark(mark, faintColour)
		}
	}
}

func (t *terminal) drawBar(cells []cell, b bar) {
	colour := t.fill(cells, b)
	cells[0].text = "|"
	room := cells[1:]
	if b.stops && b.End <= t.View.End && len(room) > 0 {
		room[len(room)-1], room = t.mark(">", colour), room[:len(room)-1]
	} else if t.endsLate(b) && len(room) > roomForLabel {
		room[len(room)-1], room = t.mark("!", colour), room[:len(room)-1]
	}
	for i := t.column(b.Start) + 1; i < t.column(b.setupSpan().End) && len(room) > roomForLabel; i++ {
		room[0], room = t.mark(":", colour), room[1:]
	}
	if label := t.label(b.job, float64(len(room))); cellWidth(label) > 0 {
		clear(room[:uniseg.StringWidth(label)])
		room[0] = cell{label, colour}
	}
}

func (t *terminal) fill(cells []cell, b bar) (colour string) {
	colour = fmt.Sprintf("38;5;16;48;5;%d", tints[b.job%len(tints)])
	text := "="
	if t.colour {
		text = "\u00a0" // looks like a space, but is not taken for a free cell
	}
	for i := range cells {
		cells[i] = cell{text, colour}
	}
	return colour
}

// jobCells draws a job's window and when it runs.
func (t *terminal) jobCells(r row) []cell {
	cells, job := t.blank(), r.windows[0]
	window, mark, colour := t.window(job), ".", faintColour
	if t.isDropped(job) {
		mark, colour = "x", alertColour
	}
	from := t.column(window.Start)
	for i := from; i < max(t.column(window.End), from+1); i++ {
		cells[i] = t.mark(mark, colour)
	}
	if overdue := t.overdue(job); overdue.length() > 0 {
		for i := t.column(overdue.Start); i < t.column(overdue.End); i++ {
			cells[i] = t.mark("x", alertColour)
		}
	}
	end := from + 1
	for _, b := range r.bars {
		if b.overlaps(t.View) {
			from = min(t.column(b.Start), t.canvas-1)
			end = max(t.column(b.End), from+1)
			t.fill(cells[from:end], b)
		}
	}
	if t.overdue(job).length() > 0 { // the mark falls among the work
		end = 0
	}
	if t.View.holds(window.End) {
		cells[min(max(t.column(window.End), end), t.canvas)] = t.mark("]", "")
	}
	return cells
}

// lateCells marks the due dates of late jobs.
func (t *terminal) lateCells() []cell {
	cells := t.blank()
	for _, j := range t.Late {
		if due := t.window(j).End; t.View.holds(due) {
			cells[t.column(due)] = t.mark("x", alertColour)
		}
	}
	return cells
}

func (t *terminal) line(label string, cells []cell) {
	label = t.width.fit(label, float64(t.margin))
	line := []byte(strings.Repeat(" ", t.margin-uniseg.StringWidth(label)) + label + " ")
	current := ""
	for _, c := range append(cells, cell{text: " "}) {
		if t.colour && c.text != "" && c.colour != current {
			current = c.colour
			line = fmt.Appendf(line, "\x1b[%sm", strings.TrimSuffix("0;"+current, ";"))
		}
		line = append(line, strings.ReplaceAll(c.text, "\u00a0", " ")...)
	}
	t.out.WriteString(strings.TrimRight(string(line), " ") + "\n")
}

// axis draws a ruler with the times under it. A time starts at its tick unless the line ends first.
func (t *terminal) axis() {
	ruler, times := slices.Repeat([]cell{{text: "-"}}, t.canvas+1), t.blank()
	room := len(t.MarkSample(t.View.End)) + 4
	free := 0
	for _, mark := range t.Axis(t.View.Start, t.View.End, max(1, t.canvas/room)) {
		at, text := t.column(mark.At), mark.Label
		ruler[at].text = "+"
		at = min(at, len(times)-len(text))
		if at >= free {
			clear(times[at : at+len(text)])
			times[at].text, free = text, at+len(text)+1
		}
	}
	t.line("", ruler)
	title := t.axisTitle()
	if uniseg.StringWidth(title) > t.margin {
		title = plan.Shown(t.In.Unit.Name)
	}
	t.line(title, times)
}

func (t *terminal) legend() []string {
	var entries []string
	for _, m := range marks {
		if t.used[m.mark] {
			entries = append(entries, m.mark+" "+m.meaning)
		}
	}
	if len(entries) == 0 {
		return nil
	}
	lines := []string{entries[0]}
	for _, entry := range entries[1:] {
		if last := &lines[len(lines)-1]; len(*last+"   "+entry) <= t.columns {
			*last += "   " + entry
		} else {
			lines = append(lines, entry)
		}
	}
	if t.used["#"] || len(t.jobsInView()) > maxJobRows {
		lines = append(lines, "For more detail, choose a time with --from and --to, or write an SVG with -o FILE.svg.")
	}
	return lines
}

func (t *terminal) paragraph(text string) {
	for _, line := range t.width.wrap(text, float64(t.columns)) {
		t.out.WriteString(strings.TrimSpace(line) + "\n")
	}
}
