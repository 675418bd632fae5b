// Package table reads CSV and TSV as people save them, and writes cells that stay text.
package table

import (
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// MaxColumns is the width of the widest spreadsheets.
const MaxColumns = 1 << 14

// scanner splits text into rows of trimmed cells. It stands in for encoding/csv, which refuses
// the space that people type after a quoted cell, and which would copy every row of a table of
// millions of jobs, once for each pass over it.
type scanner struct {
	rest      string
	delimiter byte // '\n' if there is only one column
	line      int  // on which the current row starts
	nextLine  int
	left      int      // the length of the text from the start of the current row
	cells     []string // without empty ones at the end
	parted    bool     // the row holds a delimiter
	err       error
}

// scan moves to the next row that is not empty.
func (s *scanner) scan() bool {
	for s.rest != "" && s.err == nil {
		s.line, s.left, s.cells = s.nextLine, len(s.rest), s.cells[:0]
		filled := 0
		for more := true; more && s.err == nil; {
			var cell string
			cell, more = s.cell()
			if s.cells = append(s.cells, cell); cell != "" {
				filled = len(s.cells)
			}
			if len(s.cells) > MaxColumns {
				s.err = tooWide(s.line)
			}
		}
		s.nextLine, s.parted = s.nextLine+1, len(s.cells) > 1
		if s.cells = s.cells[:filled]; filled > 0 {
			return s.err == nil
		}
	}
	return false
}

func tooWide(line int) error {
	return input.Errorf(line, "the row has more than the limit of %d cells", MaxColumns)
}

// cell reads a cell, and reports whether another follows in its row.
func (s *scanner) cell() (cell string, more bool) {
	for s.rest != "" && s.rest[0] == ' ' {
		s.rest = s.rest[1:]
	}
	if s.rest != "" && s.rest[0] == '"' {
		cell = s.quoted()
	}
	rest, end := s.rest, 0
	for end < len(rest) && rest[end] != s.delimiter && rest[end] != '\n' {
		end++
	}
	s.rest = rest[min(end+1, len(rest)):]
	if cell == "" {
		cell = rest[:end]
	} else {
		cell += rest[:end]
	}
	return strings.TrimSpace(cell), end < len(rest) && rest[end] != '\n'
}

func (s *scanner) quoted() string {
	for end := 1; ; end += 2 { // past a doubled quote
		length := strings.IndexByte(s.rest[end:], '"')
		if length < 0 {
			s.err = input.Errorf(s.nextLine, "a cell opens a quotation mark that is never closed")
			return ""
		}
		if end += length; strings.HasPrefix(s.rest[end+1:], `"`) {
			continue
		}
		cell := s.rest[1:end]
		s.rest = s.rest[end+1:]
		s.nextLine += strings.Count(cell, "\n")
		return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(cell, `""`, `"`), "\r\n", "\n"), "\r", "\n")
	}
}
