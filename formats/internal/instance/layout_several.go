package instance

// Taillard's files and those of the OR-Library hold several instances, each below a few lines of
// prose. The OR-Library names each in a line "instance NAME".

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// section is one instance of a file.
type section struct {
	name      string
	text      string
	firstLine int
	rows      int // of numbers
}

// sections returns the instances in text, or nil unless it is two or more and nothing else.
func sections(text string) []section {
	const mostInstances = 100_000
	var all []section
	current, start, offset, line := section{firstLine: 1}, 0, 0, 0
	for row := range strings.Lines(text) {
		line++
		name := instanceName(row)
		c := numbers{rest: row}
		filled := c.nextRow()
		if prose := filled && isTitle(c.row); current.rows > 0 && (name != "" || prose) {
			if current.text = text[start:offset]; current.rows > 1 || current.name != "" || len(all) > 0 { // not a stray number in the preamble
				all = append(all, current)
			}
			current, start = section{firstLine: line}, offset
		} else if filled && !prose {
			current.rows++
		}
		if name != "" {
			current.name = name
		}
		if offset += len(row); len(all) > mostInstances {
			return nil
		}
	}
	if current.text = text[start:]; current.rows > 0 {
		all = append(all, current)
	}
	if len(all) < 2 || slices.ContainsFunc(all, section.lacksHeader) {
		return nil
	}
	return nameAll(all)
}

// instanceName returns NAME if the row is "instance NAME", perhaps as a comment.
func instanceName(row string) string {
	word, rest := input.Word(strings.TrimLeft(row, "# \t"))
	if name, rest := input.Word(rest); strings.EqualFold(word, "instance") && strings.TrimSpace(rest) == "" {
		return name
	}
	return ""
}

func namesInstance(text, name string) bool {
	for _, row := range input.Lines(text) {
		if found := instanceName(row); found != "" {
			return strings.EqualFold(found, name)
		}
	}
	return false
}

// lacksHeader tells an instance from further data below a label, such as a row of due dates.
func (s section) lacksHeader() bool {
	l, err := survey(s.text, s.firstLine)
	if err != nil || len(l.header) < 2 {
		return true
	}
	n, errN := number.Between("", l.header[0], 1, l.words)
	m, errM := number.Between("", l.header[1], 1, problem.MaxMachines)
	return errN != nil || errM != nil || !l.pLine && l.rows != n && !slices.Contains([]int{n, n * m, 2 * n * m}, l.words)
}

// nameAll numbers the sections unless all have different names.
func nameAll(all []section) []section {
	seen := map[string]bool{"": true}
	for _, s := range all {
		seen[s.name] = true
	}
	if len(seen) <= len(all) {
		for i := range all {
			all[i].name = strconv.Itoa(i + 1)
		}
	}
	return all
}

// Names returns the names of the instances in a text that holds several, and else nil.
func Names(text string) (names []string) {
	for _, s := range sections(text) {
		names = append(names, s.name)
	}
	return names
}

// chooseSection takes the instance with a name, or else with that number from 1.
func chooseSection(all []section, choice string) (section, error) {
	i := slices.IndexFunc(all, func(s section) bool { return strings.EqualFold(s.name, choice) })
	if position, err := strconv.Atoi(choice); i < 0 && err == nil && 1 <= position && position <= len(all) {
		i = position - 1
	}
	if i >= 0 {
		return all[i], nil
	}
	holds := fmt.Sprintf("the file holds %d instances", len(all))
	if choice != "" {
		holds += ", but not " + input.Quote(choice)
	}
	if all[0].name == "1" {
		return section{}, fmt.Errorf("%s; give --instance with a number from 1 to %d", holds, len(all))
	}
	names := make([]string, len(all))
	for i, s := range all {
		names[i] = s.name
	}
	return section{}, fmt.Errorf("%s; give --instance with a number from 1 or a name: %s", holds, input.List(names))
}
