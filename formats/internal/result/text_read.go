package result

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// isText reports whether the first line starts with one of the four tags.
func isText(text string) bool {
	tag, _ := input.Word(text)
	return tag == "c" || tag == "o" || tag == "s" || tag == "v"
}

type textReader struct {
	*reader
	pieceColumns []column
	listColumns  map[string][]column // by the word that begins the comment
	fields       row
}

func (r *reader) readText(text string) error {
	t := textReader{reader: r, listColumns: map[string][]column{}}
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
	if columns := headerColumns(comment); columns != nil {
		t.pieceColumns, t.listsPieces = columns, true
	} else if add := t.list(key); add != nil {
		return t.readListLine(key, rest, add)
	} else if basis, found := strings.CutPrefix(strings.TrimSpace(comment), restsOn); found {
		for _, e := range []problem.Evidence{problem.ByCertificate, problem.ByProof, problem.ByEngine} {
			if plan.RestsOn(e) == basis {
				return t.claim(keyEvidence, string(e), number)
			}
		}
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

// list returns what takes the rows of the comments that begin with a word, or nil if none are read.
func (t *textReader) list(word string) func(*row) error {
	switch {
	case word == "late":
		return t.addLate
	case word == "down" && t.sketchesShop():
		return t.addDowntime
	case word == "ends" && t.sketchesShop():
		return t.addJob
	}
	return nil
}

// readListLine takes the header of a list, or a row below it.
func (t *textReader) readListLine(word, rest string, add func(*row) error) error {
	if columns := headerColumns(rest); columns != nil {
		t.listColumns[word], t.listsLate = columns, t.listsLate || word == "late"
	} else if columns := t.listColumns[word]; columns != nil {
		return t.readRow(rest, columns, add)
	}
	return nil
}

// headerColumns returns nil unless the words are several, and all name columns.
func headerColumns(header string) (columns []column) {
	for word := range input.Words(header) {
		c := columnOf(word)
		if c == colLate || c == columnCount || slices.Contains(columns, c) {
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
		} else if word == absent && c.in(dueColumns) {
			word = ""
		}
		if c < readColumns {
			t.fields[c] = word
		}
		rest = after
	}
	if rest != "" {
		return fmt.Errorf("the line has more than its %d columns", len(columns))
	}
	return add(&t.fields)
}
