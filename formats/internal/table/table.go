package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// Table is the rows below a header. A column is an index into the schema, and an index is the place
// of a cell in its row.
type Table struct {
	scanner
	// Ragged allows cells to the right of the header. In text they are the sign of an unquoted delimiter.
	Ragged bool

	top      scanner // just below the header
	above    string  // the text above the header
	schema   Schema
	header   []string
	headings []heading    // by column
	taken    map[int]bool // indices that no column has but that are not free, and whether they hold numbers
	marks    *marks       // nil until an ambiguous number calls for them
}

// Fit says how surely the header names the column.
func (t *Table) Fit(column int) Fit { return t.headings[column].fit }

// Has reports whether the header names the column.
func (t *Table) Has(column int) bool { return t.Fit(column) > 0 }

// Surely reports whether the header names the column by more than a loose synonym or a guess.
func (t *Table) Surely(column int) bool { return t.Fit(column) > Loose }

// Ignore treats columns as if the header did not name them. Their headings become free.
func (t *Table) Ignore(columns ...int) {
	for _, column := range columns {
		t.headings[column] = heading{}
	}
}

// Take marks the cells at an index as used by the caller, outside any column.
func (t *Table) Take(index int, numeric bool) { t.taken[index] = numeric }

// Release undoes Take.
func (t *Table) Release(index int) { delete(t.taken, index) }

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

// Delimiter returns the byte that parts the cells.
func (t *Table) Delimiter() byte { return t.delimiter }

// Header returns the cells of the header.
func (t *Table) Header() []string { return t.header }

// Heading returns the column's cell in the header.
func (t *Table) Heading(column int) string { return t.headings[column].Text }

// Rival returns another heading that fits the column as well as its own, or "".
func (t *Table) Rival(column int) string { return t.headings[column].rival }

// HeadingAt returns the heading at an index. It is empty to the right of the header.
func (t *Table) HeadingAt(index int) Heading {
	h := ParseHeading(cellAt(t.header, index))
	h.Index = index
	return h
}

// Index returns the place of a column, or -1 if the table lacks it.
func (t *Table) Index(column int) int {
	if !t.Has(column) {
		return -1
	}
	return t.headings[column].Index
}

// IsFree reports whether an index belongs to no column, and is neither taken nor hidden.
func (t *Table) IsFree(index int) bool {
	_, taken := t.taken[index]
	return !taken && !slices.ContainsFunc(t.headings, func(h heading) bool { return h.fit > 0 && h.Index == index })
}

// Free returns the headings that are free and not empty.
func (t *Table) Free() (free []Heading) {
	for index, cell := range t.header {
		if cell != "" && t.IsFree(index) {
			free = append(free, t.HeadingAt(index))
		}
	}
	return free
}

// Unused returns the free headings, empty ones too, below which some cell is not empty.
func (t *Table) Unused() (unused []Heading) {
	left := 0
	for index := range t.header {
		if t.IsFree(index) {
			left++
		}
	}
	var seen [MaxColumns + 1]bool
	for s := t.fromTop(); (left > 0 || t.Ragged) && s.scan(); {
		for index, cell := range s.cells {
			if cell == "" || seen[index] || isComment(s.cells) {
				continue
			}
			if seen[index] = true; t.IsFree(index) {
				unused, left = append(unused, t.HeadingAt(index)), left-1
			}
		}
	}
	slices.SortFunc(unused, func(a, b Heading) int { return a.Index - b.Index })
	return unused
}

// Titles returns the lines above the header that hold anything but comments and delimiters.
func (t *Table) Titles() (lines []int) {
	for line, text := range input.Lines(t.above) {
		if text = strings.Trim(text, ",;|\t \""); text != "" && text[0] != '#' && !strings.HasPrefix(text, "sep=") {
			lines = append(lines, line)
		}
	}
	return lines
}

// Unit returns the unit of time that the column's heading names, or "".
func (t *Table) Unit(column int) string { return t.headings[column].Unit }

// Line returns the line of the current row, or of the header outside Each.
func (t *Table) Line() int { return t.line }

// Lines counts the lines below the header, which is no less than the rows.
func (t *Table) Lines() int { return strings.Count(t.top.rest, "\n") + 1 }

func (t *Table) fromTop() *scanner {
	s := t.top
	return &s
}

func isComment(cells []string) bool { return len(cells) == 1 && strings.HasPrefix(cells[0], "#") }

// Each calls row for every row but empty ones and comments, and puts its error on the row's line.
func (t *Table) Each(row func() error) error {
	defer func() { t.scanner = t.top }()
	for column, h := range t.headings {
		if h.rival != "" {
			return input.Errorf(t.line, "both %s and %s could be the column %q; rename one", input.Quote(h.Text), input.Quote(h.rival), t.schema[column].Key)
		}
	}
	for t.scan() {
		if isComment(t.cells) && Fault(t.cells[0]) == nil {
			continue
		}
		if len(t.cells) > len(t.header) && !t.Ragged {
			return input.Errorf(t.line, "the row has %d cells but the header has %d; put a cell that holds %q in double quotes", len(t.cells), len(t.header), t.delimiter)
		}
		if err := row(); err != nil {
			return input.At(t.line, err)
		}
	}
	return t.err
}

// Cells yields, row by row, the cells at some indices that are not empty. It may run within Each.
func (t *Table) Cells(indices ...int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for s := t.fromTop(); slices.Max(indices) >= 0 && s.scan(); {
			for _, index := range indices {
				if cell := cellAt(s.cells, index); cell != "" && !isComment(s.cells) && !yield(cell) {
					return
				}
			}
		}
	}
}

// Firsts returns, for each index of the header, the first cell below it that is not skipped, or "".
func (t *Table) Firsts(skip func(string) bool) []string {
	firsts, left := make([]string, len(t.header)), len(t.header)
	for s := t.fromTop(); left > 0 && s.scan(); {
		for index, cell := range s.cells[:min(len(s.cells), len(firsts))] {
			if firsts[index] == "" && cell != "" && !skip(cell) && !isComment(s.cells) {
				firsts[index], left = cell, left-1
			}
		}
	}
	return firsts
}

// Cell returns the current row's cell in a column, or "" if there is none.
func (t *Table) Cell(column int) string { return t.At(t.Index(column)) }

// At returns the current row's cell at an index, or "" if there is none.
func (t *Table) At(index int) string { return cellAt(t.cells, index) }

// Text returns a cell without the protection that AppendText adds.
func (t *Table) Text(column int) string { return Unprotect(t.Cell(column)) }

func cellAt(cells []string, index int) string {
	if index < 0 || index >= len(cells) {
		return ""
	}
	return cells[index]
}
