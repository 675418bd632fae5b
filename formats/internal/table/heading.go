package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/schedsat/schedsat/formats/internal/number"
)

// Heading is a cell of the header, taken apart.
type Heading struct {
	Text  string
	Index int      // of the cell, from 0
	Words []string // in lower case, without the unit and what stands in brackets
	Unit  string   // of time, or ""
}

// Name returns the words run together, as a schema spells them.
func (h Heading) Name() string { return strings.Join(h.Words, "") }

// Timed reports whether the heading surely names a unit of time. "Machine(s)" and "Line M" do not.
func (h Heading) Timed() bool {
	words := splitWords(h.Text)
	return h.Unit != "" && (len(words[len(words)-1]) > 1 || strings.Contains(h.Text, " (") || strings.ContainsAny(h.Text, "[_"))
}

// ParseHeading turns "Run time (min)", "run_time_in_minutes" or "runTimeMin" into "run", "time" and "min".
func ParseHeading(cell string) Heading {
	h := Heading{Text: cell}
	if open := strings.IndexAny(cell, "(["); open > 0 {
		inside := strings.TrimPrefix(strings.Trim(cell[open:], "()[] ."), "in ")
		cell, h.Unit = cell[:open], number.UnitName(inside)
		if strings.EqualFold(inside, "std") && !strings.Contains(strings.ToLower(cell), "time") { // German for hours, English for standard
			h.Unit = "h"
		}
		if h.Unit == "" {
			h.Unit = unitPerPiece(splitWords(strings.ReplaceAll(inside, "/", " per ")))
		}
	}
	h.Words = splitWords(cell)
	if last := len(h.Words) - 1; h.Unit == "" && last >= 0 && len(cell) > 1 {
		if h.Unit = number.UnitName(h.Words[last]); h.Unit != "" && last > 0 {
			h.Words = h.Words[:last]
			if last > 1 && h.Words[last-1] == "in" {
				h.Words = h.Words[:last-1]
			}
		}
	}
	if h.Unit == "" {
		h.Unit = unitPerPiece(splitWords(strings.ReplaceAll(cell, "/", " per ")))
	}
	return h
}

// unitPerPiece finds the unit in words such as "minutes per piece".
func unitPerPiece(words []string) string {
	if per := slices.IndexFunc(words, func(word string) bool { return word == "per" || word == "pro" || word == "je" }); per > 0 {
		return number.UnitName(words[per-1])
	}
	return ""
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
