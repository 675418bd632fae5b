package table

import (
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// Table is the rows below a header. Its methods take the index of a column in the schema.
type Table struct {
	scanner
	top      scanner // just below the header
	schema   Schema
	headings []heading
	width    int
	marks    *marks // nil until an ambiguous number calls for them
}

// Has reports whether the header names the column.
func (t *Table) Has(column int) bool { return t.headings[column].fit > 0 }

// Surely reports whether the header names the column by more than a loose synonym.
func (t *Table) Surely(column int) bool { return t.headings[column].fit > 1 }

// Ignore treats columns as if the header did not name them.
func (t *Table) Ignore(columns ...int) {
	for _, column := range columns {
		t.headings[column] = heading{}
	}
}

// Known counts the columns that the header names.
func (t *Table) Known() int {
	count := 0
	for column := range t.headings {
		if t.Has(column) {
			count++
		}
	}
	return count
}

// Heading returns the column's cell in the header.
func (t *Table) Heading(column int) string { return t.headings[column].text }

// Unit returns the unit of time that the column's heading names, or "".
func (t *Table) Unit(column int) string { return t.headings[column].unit }

// Line returns the line of the current row, or of the header outside Each.
func (t *Table) Line() int { return t.line }

// Lines counts the lines below the header, which is no less than the rows.
func (t *Table) Lines() int { return strings.Count(t.top.rest, "\n") + 1 }

// Each calls row for every row but empty ones and comments, and puts its error on the row's line.
func (t *Table) Each(row func() error) error {
	defer func() { t.scanner = t.top }()
	for column, h := range t.headings {
		if h.rival != "" {
			return input.Errorf(t.line, "both %s and %s could be the column %q; rename one", input.Quote(h.text), input.Quote(h.rival), t.schema[column].Key)
		}
	}
	for t.scan() {
		if len(t.cells) == 1 && strings.HasPrefix(t.cells[0], "#") {
			continue
		}
		if len(t.cells) > t.width {
			return input.Errorf(t.line, "the row has %d cells but the header has %d; put a cell that holds %q in double quotes", len(t.cells), t.width, t.delimiter)
		}
		if err := row(); err != nil {
			return input.At(t.line, err)
		}
	}
	return t.err
}

// Cell returns the current row's cell in a column, or "" if there is none.
func (t *Table) Cell(column int) string { return t.headings[column].of(t.cells) }

// Text returns a cell without the protection that AppendText adds.
func (t *Table) Text(column int) string { return Unprotect(t.Cell(column)) }

func (h *heading) of(cells []string) string {
	if h.fit == 0 || h.index >= len(cells) {
		return ""
	}
	return cells[h.index]
}
