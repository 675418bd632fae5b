package handout

import (
	"bufio"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/problem"
)

// widestColumn is as wide as a column grows; a longer name sticks out.
const widestColumn = 40

// WriteTable writes the plan by machine as aligned text.
func WriteTable(w io.Writer, in *problem.Instance, result problem.Result) error {
	h, out := newHandout(in, result), bufio.NewWriter(w)
	say := func(text string) { _, _ = out.WriteString(text + "\n") } // the buffer keeps an error for Flush
	say(h.Headline())
	if !result.Status.HasSchedule() {
		return out.Flush()
	}
	say(h.summary())
	work := newLayout(h.headings)
	for _, m := range h.machines {
		work.measure(m.lines)
	}
	for _, m := range h.machines {
		say("\n" + m.name)
		work.write(m.lines, say)
	}
	if title := h.lateTitle(); title != "" {
		say("\n" + title)
	}
	if headings, lines := h.lateJobs(); len(lines) > 0 {
		late := newLayout(headings)
		late.measure(lines)
		late.write(lines, say)
	}
	say("\n" + h.Bound())
	for _, note := range h.Notes() {
		say(note)
	}
	return out.Flush()
}

// layout aligns lists that have the same columns.
type layout struct {
	headings []heading
	titles   []string
	widths   []int
}

func newLayout(headings []heading) *layout {
	t := &layout{headings: headings}
	for _, c := range headings {
		t.titles, t.widths = append(t.titles, c.Title), append(t.widths, uniseg.StringWidth(c.Title))
	}
	return t
}

func (t *layout) measure(lines []line) {
	for _, l := range lines {
		for i, cell := range cells(t.headings, l) {
			t.widths[i] = max(t.widths[i], min(uniseg.StringWidth(cell), widestColumn))
		}
	}
}

func (t *layout) write(lines []line, say func(string)) {
	say(t.align(t.titles))
	for _, l := range lines {
		say(t.align(cells(t.headings, l)))
	}
}

// align sets text to the left and numbers to the right.
func (t *layout) align(row []string) string {
	var text strings.Builder
	for i, cell := range row {
		room := strings.Repeat(" ", max(0, t.widths[i]-uniseg.StringWidth(cell)))
		if t.headings[i].IsNumber {
			text.WriteString("  " + room + cell)
		} else {
			text.WriteString("  " + cell + room)
		}
	}
	return strings.TrimRight(text.String(), " ")
}
