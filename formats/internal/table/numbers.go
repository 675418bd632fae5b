package table

// Spreadsheets write 1234.5 as 1,234.5, 1.234,5 or 1 234,5. Most numbers show by their shape which
// mark is the decimal one. One such as 1,234 does not; then the table's other numbers decide, and
// failing them the delimiter: semicolons go with decimal commas, the rest with points. A mark that
// neither explains is an error.

import (
	"fmt"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// marks says which decimal marks the unambiguous numbers of a table use.
type marks struct{ point, comma bool }

// Number returns a cell with a decimal point and without grouping.
func (t *Table) Number(column int) (string, error) { return t.Plain(t.Cell(column)) }

// Plain is Number for a part of a cell. It leaves what is not a number for the caller to refuse.
func (t *Table) Plain(text string) (string, error) {
	if onlyDigits(text) {
		return text, nil
	}
	if err := Fault(text); err != nil {
		return "", err
	}
	text = withoutSpacedGroups(text)
	mark, ambiguous := decimalMark(text)
	if ambiguous {
		seen := t.decimalMarks()
		switch {
		case seen.point && !seen.comma:
			mark = '.'
		case seen.comma && !seen.point:
			mark = ','
		case seen.point || (mark == ',') != (t.delimiter == ';'):
			return "", fmt.Errorf("%s may be a decimal or have a thousands separator; write it without the separator, or with a fourth decimal", input.Quote(text))
		}
	}
	switch {
	case mark == '.' && strings.IndexByte(text, ',') >= 0:
		return strings.ReplaceAll(text, ",", ""), nil
	case mark == ',':
		return strings.ReplaceAll(strings.ReplaceAll(text, ".", ""), ",", "."), nil
	}
	return text, nil
}

// DecimalComma reports whether the table's numbers show a decimal comma, and if they show none,
// whether its delimiter suggests one all the same.
func (t *Table) DecimalComma() (shown, suggested bool) {
	seen := t.decimalMarks()
	return seen.comma, !seen.point && t.delimiter == ';'
}

func (t *Table) decimalMarks() marks {
	if t.marks == nil {
		t.marks = &marks{}
		var numeric []int
		for column, c := range t.schema {
			if c.Numeric && t.Has(column) {
				numeric = append(numeric, t.Index(column))
			}
		}
		for index, isNumeric := range t.taken {
			if isNumeric {
				numeric = append(numeric, index)
			}
		}
		for s := t.top; s.scan(); {
			for _, index := range numeric {
				if mark, ambiguous := decimalMark(cellAt(s.cells, index)); !ambiguous {
					t.marks.point = t.marks.point || mark == '.'
					t.marks.comma = t.marks.comma || mark == ','
				}
			}
		}
	}
	return *t.marks
}

// decimalMark returns the decimal mark that text uses or implies, or 0 if it
// has neither mark or makes no sense. An ambiguous number returns the mark that it holds.
func decimalMark(text string) (mark byte, ambiguous bool) {
	first, last := -1, -1
	for i := range len(text) {
		if text[i] == '.' || text[i] == ',' {
			if last = i; first < 0 {
				first = i
			}
		}
	}
	if first < 0 || strings.HasPrefix(text[first+1:], " ") { // as in "1 day, 2:00:00" or "4. Mai 2027"
		return 0, false
	}
	end := last + 1 + leadingDigits(text[last+1:])
	switch {
	case first == last:
		return text[last], end-last == 1+3 && leadsGroups(text[:last])
	case text[first] != text[last] && grouped(text[:last], text[first:first+1]):
		return text[last], false
	case grouped(text[:end], ","):
		return '.', false
	case grouped(text[:end], "."):
		return ',', false
	}
	return 0, false
}

// withoutSpacedGroups removes the spaces or apostrophes that part thousands.
func withoutSpacedGroups(text string) string {
	start := leadingDigits(text)
	if start == len(text) || text[start] == '.' || text[start] == ',' {
		return text
	}
	whole := text
	if mark := strings.IndexAny(text, ".,"); mark >= 0 {
		whole = text[:mark]
	}
	for _, separator := range []string{" ", "\u00a0", "\u202f", "'", "’"} {
		if strings.HasPrefix(text[start:], separator) && grouped(whole, separator) {
			return strings.ReplaceAll(whole, separator, "") + text[len(whole):]
		}
	}
	return text
}

// grouped reports whether text is a whole number whose thousands the separator parts.
func grouped(text, separator string) bool {
	head, tail, found := strings.Cut(text, separator)
	if !found || !leadsGroups(head) {
		return false
	}
	for group := range strings.SplitSeq(tail, separator) {
		if len(group) != 3 || !onlyDigits(group) {
			return false
		}
	}
	return true
}

// leadsGroups reports whether text could stand before the first thousands separator.
func leadsGroups(text string) bool {
	return text != "" && len(text) <= 3 && text[0] != '0' && onlyDigits(text)
}

func onlyDigits(text string) bool { return leadingDigits(text) == len(text) }

func leadingDigits(text string) (count int) {
	for count < len(text) && '0' <= text[count] && text[count] <= '9' {
		count++
	}
	return count
}
