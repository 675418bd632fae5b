package result

// The text form follows the solver competitions: "o" gives the objective, "s" the status, each "v"
// line a piece, and "c" lines everything else. The line "c job ..." names the columns of the "v"
// lines, and "c late job ..." those of the "c late" lines. A name with spaces or worse is quoted.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/output"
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

// WriteText writes c, o, s and v lines, aligned for reading.
func WriteText(w output.Writer, in *problem.Instance, res problem.Result) error {
	r := newReport(in, res)
	if in.Kind == problem.PJSSP {
		w.Text("c This job shop is preemptive: an operation may stop and resume later.\n")
	}
	for _, e := range r.summary {
		idle := e.value == "" || e.value == "0" && slices.Contains(effortKeys, e.key)
		if e.key != "status" && e.key != "objective" && !idle {
			w.Printf("c %-14s %s\n", e.key, quotedIf(!printable.Trimmed(e.value), e.value))
		}
	}
	r.writeTextRows(w, "c late", "c late", r.lateColumns(), r.late)
	if res.Status.HasSchedule() {
		w.Printf("o %s\n", in.ObjectiveUnit().Format(res.Objective))
	}
	writeStatus(w, res)
	columns := r.pieceColumns()
	if in.Kind == problem.PCmax || in.Kind == problem.KPmtn {
		columns = slices.DeleteFunc(columns, func(c column) bool { return c == colStep })
	}
	r.writeTextRows(w, "c", "v", columns, r.pieces)
	return nil
}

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
	if !c.isText() {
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
			if !c.isText() && (!c.isTime() || r.in.Unit.Decimals == 0) { // of whole numbers only the largest counts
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
	if line = append(line, ' '); c.isText() {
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

// isText reports whether the first line starts with one of the four tags.
func isText(text string) bool {
	tag, _ := input.Word(text)
	return tag == "c" || tag == "o" || tag == "s" || tag == "v"
}

type textReader struct {
	*reader
	pieceColumns, lateColumns []column
	fields                    row
}

func (r *reader) readText(text string) error {
	t := textReader{reader: r}
	for number, line := range input.Lines(text) {
		if err := t.readLine(line, number); err != nil {
			return input.At(number, err)
		}
	}
	return nil
}

func (t *textReader) readLine(line string, number int) error {
	tag, rest := input.Word(line)
	switch tag {
	case "v":
		if t.pieceColumns == nil {
			return errors.New(`a "v" line needs a line such as "c job machine start end" above it, to name its columns`)
		}
		return t.readRow(rest, t.pieceColumns, t.addPiece)
	case "o":
		delete(t.claims, "objective") // a solver prints one for each improvement
		return t.claim("objective", strings.TrimSpace(rest), number)
	case "s":
		return t.claim("status", strings.TrimSpace(rest), number)
	case "c":
		return t.readComment(rest, number)
	}
	return fmt.Errorf("the line starts with %s, not with c, o, s or v", input.Quote(tag))
}

// readComment passes over the comments that are prose.
func (t *textReader) readComment(comment string, number int) error {
	key, rest := input.Word(comment)
	if columns := textColumns(comment); columns != nil {
		t.pieceColumns, t.listsPieces = columns, true
	} else if columns := textColumns(rest); key == "late" && columns != nil {
		t.lateColumns, t.listsLate = columns, true
	} else if key == "late" && t.lateColumns != nil {
		return t.readRow(rest, t.lateColumns, t.addLate)
	} else if value := strings.TrimSpace(rest); slices.Contains(claimKeys, key) {
		if unquoted, err := strconv.Unquote(value); err == nil && value[0] == '"' {
			value = unquoted
		} else if strings.Contains(value, " ") && !slices.Contains(proseKeys, key) {
			return nil
		}
		return t.claim(key, value, number)
	}
	return nil
}

// textColumns returns nil unless the words are several, and all name columns.
func textColumns(header string) (columns []column) {
	for word := range input.Words(header) {
		c := columnOf(word)
		if c >= colLate || slices.Contains(columns, c) {
			return nil
		}
		columns = append(columns, c)
	}
	if len(columns) < 2 {
		return nil
	}
	return columns
}

func (t *textReader) readRow(rest string, columns []column, add func(*row) error) error {
	t.fields = row{}
	for _, c := range columns {
		word, after := input.Word(rest)
		if word == "" {
			return fmt.Errorf("the line ends before its column %q", columnKeys[c])
		}
		if word[0] == '"' {
			rest = rest[len(rest)-len(after)-len(word):]
			quoted, err := strconv.QuotedPrefix(rest)
			if err != nil {
				return fmt.Errorf("the quoted %s is not closed, or has a faulty escape", columnKeys[c])
			}
			word, _ = strconv.Unquote(quoted)
			after = rest[len(quoted):]
		}
		t.fields[c], rest = word, after
	}
	if rest != "" {
		return fmt.Errorf("the line has more than its %d columns", len(columns))
	}
	return add(&t.fields)
}
