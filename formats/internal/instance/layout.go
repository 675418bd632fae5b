package instance

// The field's layouts are rows of numbers with no sign of what they are. One pass counts the rows
// and the numbers, which is enough to tell the layouts apart; a second pass reads the one that fits.
// Nothing is allocated for what a header claims until the count has confirmed it.

import (
	"errors"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// numbers walks the rows of a layout, past comments, rules and Taillard's labels.
type numbers struct {
	rest     string
	row      string // what is left of the current one
	line     int
	labelled bool // the label "Machines" has gone by
}

func (c *numbers) nextRow() bool {
	for c.rest != "" {
		c.row, c.rest, _ = strings.Cut(c.rest, "\n")
		c.row, _, _ = strings.Cut(c.row, "#")
		c.line++
		if c.row = strings.TrimSpace(c.row); c.row != "" && ('0' <= c.row[0] && c.row[0] <= '9' || !c.skips(c.row)) {
			return true
		}
	}
	c.row = ""
	return false
}

func (c *numbers) skips(row string) bool {
	word, _ := input.Word(row)
	label := strings.TrimRight(row, ": ")
	if strings.EqualFold(label, "machines") {
		c.labelled = true
		return true
	}
	return word == "c" || row[0] == '%' || strings.HasPrefix(row, "//") || strings.Trim(row, "+-=*") == "" || strings.EqualFold(label, "times")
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
	labelled bool
	unended  bool // the text stops within a line
}

const longestHeader = 6 // Taillard's: jobs, machines, two seeds and two bounds

var errUnknownFormat = errors.New(`this is no instance format that schedsat reads; a table needs a header with a column "duration"`)

func survey(text string) (*layout, error) {
	c := numbers{rest: text}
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
	l.labelled = c.labelled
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

// read chooses the layout by its shape.
func (l *layout) read(d *draft) error {
	sizes := make([]int, 2) // n and m, or m and n
	for i, word := range l.header[:min(2, len(l.header))] {
		size, err := number.Between("a size in the header", word, 0, problem.MaxJobs)
		if err != nil {
			return input.At(l.body.line, err)
		}
		sizes[i] = size
	}
	a, b := sizes[0], sizes[1]
	bare := len(l.header) == 2 && (l.words == a || l.words == b)
	shop := len(l.header) > 1 && a > 0 && (l.rows == a && l.narrow > 1 || b > 0 && l.words == 2*a*b)
	switch {
	case l.pLine:
		return l.readPCmax(d, a, b)
	case len(l.header) == 1 && (l.first >= smsShortestRow || a == 0 && l.rows == 0 || d.shape == problem.Overload):
		return l.readSMS(d, a)
	case bare && shop && d.shape == "" && l.isShop(a, b):
		return input.Errorf(l.body.line, "this may be a job shop of %d jobs or P||Cmax on %d machines; give --problem", a, a)
	case shop && (!bare || d.shape == problem.PJSSP):
		return l.readShop(d, a, b)
	case len(l.header) != 2 || bare:
		return l.readBare(d)
	}
	return input.Errorf(l.lastLine, `the header "%d %d" on line %d is followed by %d numbers in %d rows; P||Cmax needs %d or %d durations, and a job shop %d rows of machine and duration pairs`,
		a, b, l.body.line, l.words, l.rows, a, b, a)
}

// claim fixes the kind of jobs that the layout holds.
func (l *layout) claim(d *draft, shape problem.Kind) error {
	if d.shape != "" && d.shape != shape {
		return input.Errorf(l.body.line, "the file has the layout of %s, not of %s", shape, d.flags.Problem)
	}
	d.shape = shape
	return nil
}
