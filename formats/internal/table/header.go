package table

import (
	"slices"
	"strings"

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
	Label    bool   // its cells are no times, so "Machine hours" is not the column "machine"
}

// Schema lists columns. Their indices identify them.
type Schema []Column

// The header must lie this near the top of the file.
const (
	MaxHeaderRow   = 100      // of the rows that are not empty
	MaxHeaderStart = 64 << 10 // bytes
)

const (
	maxHeaderBytes = 1 << 20
	longestHeading = 64
)

// Fit says how sure it is that a heading names a column. The zero Fit is a column that the table lacks.
type Fit int

// The fits, from the least sure.
const (
	Guessed Fit = iota + 1 // by the caller, from the words of the heading
	Loose
	Synonym
	Key
	Chosen // by the user
)

// heading is a cell of the header that names a column.
type heading struct {
	Heading
	fit   Fit
	rival string // another heading that fits as well
}

// Find looks for the header, below any title, and for the delimiter. It takes the row that names
// the most columns among those that are enough for the caller, and returns nil if none is.
func (schema Schema) Find(text string, enough func(*Table) bool) *Table {
	return schema.Search(text, func(t *Table) int {
		if enough(t) {
			return 1 + t.Known()
		}
		return 0
	})
}

// Search is Find for the first row with the highest score above 0. The function score may assign columns.
func (schema Schema) Search(text string, score func(*Table) int) *Table {
	top := topOf(text)
	var best *Table
	bestScore := 0
	for _, delimiter := range []byte{',', ';', '\t', '|', '\n'} {
		s := scanner{rest: top, delimiter: delimiter, nextLine: 1}
		for row := 0; row < MaxHeaderRow && s.scan(); row++ {
			if endsHeaderSearch(s.cells, best != nil && best.line < s.line) {
				break
			}
			if delimiter == '\n' && best != nil && best.line < s.line { // below a header, a line is a row
				break
			}
			if !s.parted && delimiter != '\n' {
				continue
			}
			t := &Table{schema: schema, header: slices.Clone(s.cells), scanner: s, above: text[:len(top)-s.left]}
			t.rest, t.cells = text[len(top)-len(s.rest):], nil
			t.top = t.scanner
			t.Match(nil)
			if isComment(s.cells) && t.Known() == 0 {
				continue
			}
			if points := score(t); points > bestScore {
				best, bestScore = t, points
			}
		}
	}
	return best
}

// topOf returns the whole lines of text among which the header must lie.
func topOf(text string) string {
	end := min(len(text), MaxHeaderStart)
	if length := strings.IndexByte(text[end:min(len(text), maxHeaderBytes)], '\n'); length >= 0 {
		return text[:end+length+1]
	}
	if len(text) <= maxHeaderBytes {
		return text
	}
	return text[:end]
}

// TooWide returns the error of a row near the top of text that has more cells than the limit, or nil.
func TooWide(text string) error {
	for line, row := range input.Lines(text[:min(len(text), maxHeaderBytes)]) {
		for _, delimiter := range []string{",", ";", "\t", "|"} {
			if strings.Count(row, delimiter) >= MaxColumns {
				return tooWide(line)
			}
		}
	}
	return nil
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

// Match gives each column the heading that fits it best. It forgets all earlier assignments, and
// hides the cells that hide accepts, if it is not nil.
func (t *Table) Match(hide func(Heading) bool) {
	t.headings, t.taken = make([]heading, len(t.schema)), map[int]bool{}
	for index, cell := range t.header {
		if hide != nil && hide(t.HeadingAt(index)) {
			t.taken[index] = false
		} else if cell != "" && len(cell) <= longestHeading && (cell[0] < '0' || cell[0] > '9') {
			if column, fit := t.schema.BestFit(t.HeadingAt(index)); fit > 0 {
				t.Offer(column, index, fit)
			}
		}
	}
}

// Offer gives a column the heading at an index, unless it has one that fits as well.
func (t *Table) Offer(column, index int, fit Fit) {
	switch h := &t.headings[column]; {
	case fit > h.fit:
		*h = heading{Heading: t.HeadingAt(index), fit: fit}
	case fit == h.fit && t.schema[column].Numeric:
		h.rival = t.header[index]
	}
}

// BestFit returns the column that a heading names, and how surely. The fit is 0 if it names none.
func (schema Schema) BestFit(h Heading) (column int, best Fit) {
	name := h.Name()
	for i, c := range schema {
		var fit Fit
		switch {
		case name == "", c.Label && h.Timed():
		case name == strings.ReplaceAll(c.Key, "_", ""):
			fit = Key
		case lists(c.Synonyms, name):
			fit = Synonym
		case lists(c.Loose, name), h.Unit != "" && h.Unit == number.UnitName(name) && lists(c.Loose, "*"):
			fit = Loose
		}
		if fit > best {
			column, best = i, fit
		}
	}
	return column, best
}

func lists(words, name string) bool {
	if !strings.Contains(words, name) {
		return false
	}
	for word := range input.Words(words) {
		if word == name {
			return true
		}
	}
	return false
}
