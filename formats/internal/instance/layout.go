package instance

// The field's layouts are rows of numbers with no sign of what they are. One pass counts the rows
// and the numbers, which is enough to tell the layouts apart; a second pass reads the one that fits.
// Nothing is allocated for what a header claims until the count has confirmed it.

import (
	"errors"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// numbers walks the rows of a layout, past comments, rules and Taillard's labels.
type numbers struct {
	rest string
	row  string // what is left of the current one
	line int
	labels
}

// labels records the words that have gone by among the numbers.
type labels struct {
	labelled   bool // "Machines"
	timesLabel bool // "processing times", which Taillard's flow shops and open shops have
	terminated bool // "-1 -1" at the end of a row
}

func (c *numbers) nextRow() bool {
	for c.rest != "" {
		c.row, c.rest, _ = strings.Cut(c.rest, "\n")
		c.row, _, _ = strings.Cut(c.row, "#")
		c.line++
		if c.row = strings.TrimSpace(c.row); strings.HasSuffix(c.row, "-1") {
			c.cutTerminator()
		}
		if c.row != "" && ('0' <= c.row[0] && c.row[0] <= '9' || !c.skips(c.row)) {
			return true
		}
	}
	c.row = ""
	return false
}

func (c *numbers) cutTerminator() {
	const space = " \t"
	rest, twice := strings.CutSuffix(strings.TrimRight(strings.TrimSuffix(c.row, "-1"), space), "-1")
	if row := strings.TrimRight(rest, space); twice && row != rest {
		c.row, c.terminated = row, true
	}
}

func (c *numbers) skips(row string) bool {
	word, _ := input.Word(row)
	label := strings.TrimRight(row, ": ")
	if strings.EqualFold(label, "machines") {
		c.labelled = true
		return true
	}
	if strings.EqualFold(label, "processing times") {
		c.timesLabel = true
		return true
	}
	ruled := strings.Trim(row, "+-=*")
	return word == "c" || row[0] == '%' || strings.HasPrefix(row, "//") || ruled == "" || strings.TrimSpace(ruled) == "EOF" || strings.EqualFold(label, "times")
}

// inRow returns the next word of the current row, or "".
func (c *numbers) inRow() (word string) {
	word, c.row = input.Word(c.row)
	return word
}

// left counts the words that remain in the current row.
func (c *numbers) left() (count int) {
	for range input.Words(c.row) {
		count++
	}
	return count
}

// next returns the next word of any row, or "".
func (c *numbers) next() string {
	word := c.inRow()
	if word == "" && c.nextRow() {
		return c.inRow()
	}
	return word
}

// layout is the outcome of the first pass.
type layout struct {
	header   []string
	pLine    bool    // the header follows "p p_cmax"
	start    numbers // at the header's first number
	body     numbers // at the end of the header's row
	rows     int     // below the header
	words    int     // likewise
	narrow   int     // the fewest words in such a row
	first    int     // the words in the first
	last     string  // the last word
	lastLine int
	unended  bool // the text stops within a line
	labels
}

const longestHeader = 6 // Taillard's: jobs, machines, two seeds and two bounds

var errUnknownFormat = errors.New(`this is no instance format that schedsat reads; a table needs a header with a column "duration"`)

// survey makes the first pass over a text that starts on the given line of its file.
func survey(text string, firstLine int) (*layout, error) {
	c := numbers{rest: text, line: firstLine - 1}
	for more := c.nextRow(); more && isTitle(c.row); {
		more = c.nextRow()
	}
	if c.row == "" {
		return nil, input.At(1, errUnknownFormat)
	}
	l := &layout{lastLine: c.line, narrow: len(text), unended: !strings.HasSuffix(text, "\n")}
	if words := c; words.inRow() == "p" {
		if kind := words.inRow(); kind != "p_cmax" {
			return nil, input.Errorf(c.line, `the header says %s; an instance starts with "p p_cmax"`, input.Quote("p "+kind))
		}
		l.pLine, c = true, words
	}
	width, err := l.countRow(c)
	if err != nil {
		return nil, err
	}
	if l.pLine || width > longestHeader {
		width = 2 // the durations start on the same row
	}
	l.start = c
	for range width {
		l.header = append(l.header, c.inRow())
	}
	l.body, l.words = c, max(0, l.words-width)
	for c.nextRow() {
		if width, err = l.countRow(c); err != nil {
			return nil, err
		}
		if l.rows++; l.rows == 1 {
			l.first = width
		}
		l.narrow = min(l.narrow, width)
	}
	l.labels = c.labels
	return l, nil
}

// isTitle reports whether a row above the header is prose.
func isTitle(row string) bool {
	first, rest := input.Word(row)
	if !number.Is(first) {
		return first != "p"
	}
	const prose = 2
	others := 0
	for word := range input.Words(rest[:min(len(rest), 200)]) {
		if !number.Is(word) {
			others++
		}
	}
	return others >= prose
}

func (l *layout) countRow(c numbers) (width int, err error) {
	for word := range input.Words(c.row) {
		if !number.Is(word) {
			return 0, input.Errorf(c.line, "expected a number, but found %s", input.Quote(word))
		}
		width, l.last = width+1, word
	}
	l.words, l.lastLine = l.words+width, c.line
	return width, nil
}
