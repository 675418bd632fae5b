package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// Column describes a column that a table may have. Headings are compared in lower case, without
// spaces, punctuation or a unit. Where several fit, the key beats a synonym and that a loose one.
type Column struct {
	Key      string
	Synonyms string // parted by spaces
	Loose    string // likewise; "*" stands for a heading that is only a unit, such as "minutes"
	Numeric  bool   // its cells are numbers, and two equal claims to it are an error
}

// Schema lists columns. Their indices identify them.
type Schema []Column

// The header must lie this near the top of the file.
const (
	maxHeaderRow   = 100
	maxHeaderBytes = 64 << 10
)

// heading is a cell of the header that names a column.
type heading struct {
	text  string
	unit  string
	index int
	fit   int    // 0 if the table lacks the column
	rival string // another heading that fits as well
}

// Find looks for the header, below any title, and for the delimiter. It takes the row that names
// the most columns among those that are enough for the caller, and returns nil if none is.
func (schema Schema) Find(text string, enough func(*Table) bool) *Table {
	top := text[:min(len(text), maxHeaderBytes)]
	var best *Table
	for _, delimiter := range []byte{',', ';', '\t', '|', '\n'} {
		s := scanner{rest: top, delimiter: delimiter, nextLine: 1}
		for row := 0; row < maxHeaderRow && s.scan(); row++ {
			if endsHeaderSearch(s.cells, best != nil && best.line < s.line) {
				break
			}
			if !s.parted && delimiter != '\n' {
				continue
			}
			t := &Table{schema: schema, headings: schema.match(s.cells), width: len(s.cells), scanner: s}
			if enough(t) && (best == nil || t.Known() > best.Known()) {
				t.rest, t.cells = text[len(top)-len(s.rest):], nil
				t.top = t.scanner
				best = t
			}
		}
	}
	return best
}

// endsHeaderSearch reports whether a row is data: several numbers and nothing else, as in the
// field's layouts, or any number below a possible header.
func endsHeaderSearch(cells []string, belowHeader bool) bool {
	if belowHeader && slices.ContainsFunc(cells, number.Is) {
		return true
	}
	count := 0
	for word := range input.Words(cells[0]) {
		if count++; !number.Is(word) {
			return false
		}
	}
	return count > 1 && len(cells) == 1
}

func (schema Schema) match(cells []string) []heading {
	headings := make([]heading, len(schema))
	for index, cell := range cells {
		const longestHeading = 64
		if cell == "" || len(cell) > longestHeading || '0' <= cell[0] && cell[0] <= '9' {
			continue
		}
		name, unit := splitHeading(cell)
		if name == "" {
			continue
		}
		column, fit := schema.bestFit(name, unit)
		switch h := &headings[column]; {
		case fit > h.fit:
			*h = heading{text: cell, unit: unit, index: index, fit: fit}
		case fit == h.fit && fit > 0 && schema[column].Numeric:
			h.rival = cell
		}
	}
	return headings
}

func (schema Schema) bestFit(name, unit string) (column, best int) {
	for i, c := range schema {
		fit := 0
		switch {
		case name == strings.ReplaceAll(c.Key, "_", ""):
			fit = 3
		case lists(c.Synonyms, name):
			fit = 2
		case lists(c.Loose, name), unit != "" && unit == number.UnitName(name) && lists(c.Loose, "*"):
			fit = 1
		}
		if fit > best {
			column, best = i, fit
		}
	}
	return column, best
}

func lists(words, name string) bool {
	for word := range input.Words(words) {
		if word == name {
			return true
		}
	}
	return false
}

// splitHeading turns "Run time (min)", "run_time_in_minutes" or "runTimeMin" into "runtime" and "min".
func splitHeading(cell string) (name, unit string) {
	if open := strings.IndexAny(cell, "(["); open > 0 {
		cell, unit = cell[:open], number.UnitName(strings.TrimPrefix(strings.Trim(cell[open:], "()[] ."), "in "))
	}
	words := splitWords(cell)
	if last := len(words) - 1; unit == "" && last >= 0 && len(cell) > 1 {
		if unit = number.UnitName(words[last]); unit != "" && last > 0 {
			words = words[:last]
			if last > 1 && words[last-1] == "in" {
				words = words[:last-1]
			}
		}
	}
	return strings.Join(words, ""), unit
}

// splitWords returns the words of a heading in lower case. A capital after a small letter starts one.
func splitWords(cell string) []string {
	var spaced []rune
	previous := ' '
	for _, r := range cell {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced = append(spaced, ' ')
		}
		if previous = r; !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced = append(spaced, unicode.ToLower(r))
	}
	return strings.Fields(string(spaced))
}
