package result

// The text form follows the solver competitions: "o" gives the objective, "s" the status, each "v"
// line a piece, and "c" lines everything else. The line "c job ..." names the columns of the "v"
// lines, and the first of the "c late", "c down" or "c ends" lines those of the rest. A name with
// spaces or worse is quoted.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

var statusLines = [...]struct {
	status problem.Status
	words  string
}{
	{problem.Optimal, "OPTIMUM FOUND"}, {problem.Feasible, "SATISFIABLE"}, {problem.Infeasible, "UNSATISFIABLE"}, {problem.Unknown, "UNKNOWN"},
}

// padding is as wide as a column grows; a longer name sticks out.
const padding = "                                        "

// absent stands in a row for a number that it lacks.
const absent = "-"

// WriteText writes c, o, s and v lines, aligned for reading.
func WriteText(w output.Writer, in *problem.Instance, res problem.Result) error {
	r := newReport(in, res)
	if r.isPreemptiveShop() {
		w.Text("c This job shop is preemptive: an operation may stop and resume later.\nc " + plan.NoPreemptionHint + "\n")
	}
	r.addText(keyColumns, in.Source.ColumnsText())
	for _, e := range r.summary {
		idle := e.value == "" || e.value == "0" && slices.Contains(effortKeys, e.key)
		if !idle && !slices.Contains([]string{"status", "objective", keyNote, keyEvidence}, e.key) {
			w.Printf("c %-14s %s\n", e.key, quotedIf(!printable.Trimmed(e.value), e.value))
		}
	}
	if basis := plan.RestsOn(res.Evidence); basis != "" {
		w.Text("c " + restsOn + basis + "\n")
	}
	r.writeTextRows(w, "c late", "c late", r.droppedColumns(), r.droppedRows())
	r.writeTextRows(w, "c down", "c down", r.downtimeColumns(), r.downtimeRows())
	r.writeTextRows(w, "c ends", "c ends", r.endColumns(), r.endRows())
	if res.Status.HasSchedule() {
		w.Printf("o %s\n", in.ObjectiveUnit().Format(res.Objective))
	}
	writeStatus(w, res)
	columns := r.pieceColumns()
	if !r.about.Steps {
		columns = slices.DeleteFunc(columns, func(c column) bool { return c == colStep })
	}
	r.writeTextRows(w, "c", "v", columns, r.Pieces)
	return nil
}

// restsOn begins the comment that says what the lower bound rests on.
const restsOn = "the lower bound rests on "

func writeStatus(w output.Writer, res problem.Result) {
	for _, s := range statusLines {
		if s.status == status(res) {
			w.Printf("s %s\n", s.words)
		}
	}
}

func quotedIf(needed bool, text string) string {
	if needed || strings.HasPrefix(text, `"`) {
		return strconv.Quote(text)
	}
	return text
}

// textCell writes a field, and returns its width on a terminal.
func (r *report) textCell(buf []byte, c column, p *problem.Piece) (cell []byte, width int) {
	if r.isEmpty(c, p) {
		return append(buf, absent...), len(absent)
	}
	if !c.in(textColumns) {
		cell = r.appendNumber(buf, c, p)
		return cell, len(cell)
	}
	text := r.text(c, p)
	if text != "" && !strings.ContainsFunc(text, func(c rune) bool { return c <= '"' || c >= utf8.RuneSelf-1 }) {
		return append(buf, text...), len(text)
	}
	text = quotedIf(text == "" || !printable.Is(text) || strings.ContainsFunc(text, unicode.IsSpace), text)
	return append(buf, text...), uniseg.StringWidth(text)
}

func (r *report) writeTextRows(w output.Writer, headerTag, rowTag string, columns []column, rows problem.Schedule) {
	if len(rows) == 0 {
		return
	}
	var cell []byte
	widths := r.widths(columns, rows)
	line := []byte(headerTag)
	for k, c := range columns {
		line = appendAligned(line, c, []byte(columnKeys[c]), widths[k]-len(columnKeys[c]))
	}
	w.Bytes(endLine(line))
	for i := range rows {
		line = append(line[:0], rowTag...)
		for k, c := range columns {
			var width int
			cell, width = r.textCell(cell[:0], c, &rows[i])
			line = appendAligned(line, c, cell, max(0, widths[k]-width))
		}
		w.Bytes(endLine(line))
	}
}

func (r *report) widths(columns []column, rows problem.Schedule) []int {
	var cell []byte
	widths, largest := make([]int, len(columns)), make([]int64, len(columns))
	for i := range rows {
		for k, c := range columns {
			if !c.in(textColumns|dueColumns) && (!c.in(timeColumns) || r.In.Unit.Decimals == 0) { // of whole numbers only the largest counts
				value := r.value(c, &rows[i])
				if i > 0 && value <= largest[k] {
					continue
				}
				largest[k] = value
			}
			var width int
			cell, width = r.textCell(cell[:0], c, &rows[i])
			widths[k] = max(widths[k], len(columnKeys[c]), min(width, len(padding)))
		}
	}
	return widths
}

// appendAligned sets text to the left and numbers to the right, with a space on either side.
func appendAligned(line []byte, c column, cell []byte, room int) []byte {
	line = append(line, ' ')
	if c.in(textColumns) {
		line = append(append(line, cell...), padding[:room]...)
	} else {
		line = append(append(line, padding[:room]...), cell...)
	}
	return append(line, ' ')
}

func endLine(line []byte) []byte {
	line[len(line)-1] = '\n'
	return line
}
