package instance

// What a table's plan tells the user: the columns that are read, and all that is passed over.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// reportUnused refuses the unused columns that look like constraints, and names the rest in one line.
func (p *tablePlan) reportUnused() error {
	p.ignoreSpareLabels()
	unused := p.Unused()
	for _, h := range unused {
		if !slices.Contains(p.dropped, h.Index) && p.looksLikeConstraint(h) && p.anyCell(h.Index, func(cell string) bool { return !isNone(cell) && cell != "0" }) {
			return lostConstraint(h)
		}
	}
	p.reading.warnOfUnused("", p.Table, unused)
	return nil
}

func lostConstraint(h table.Heading) error {
	return fmt.Errorf("column %s looks like a constraint that would be lost; give --column KEY=HEADING to say what it is, or --ignore-column %[1]s to plan without it", input.Quote(h.Text))
}

func (p *tablePlan) ignoreSpareLabels() {
	used := []int{p.jobColumn(), colName}
	if p.shape != operationJobs {
		name, id := p.nameAndID()
		used = []int{name, id}
	} else if !p.Has(colStep) {
		used = append(used, colTask)
	}
	for _, column := range labelColumns {
		if !slices.Contains(used, column) {
			p.Ignore(column)
		}
	}
}

func (p *tablePlan) looksLikeConstraint(h table.Heading) bool {
	s := stemOf(h)
	switch meaning := s.meaning; meaning {
	case meansConstraint, colSetup, colDowntime, colBreakStart, colBreakEnd, colBreakLength:
		return true
	case meansShopLimit, colOptions:
		return p.shape == operationJobs && meaningOf(h) != colOptions || meaning == colOptions && h.Name() != "options" && p.reading.Problem == ""
	case colMachine, colDuration:
		repeats := s.Name() == stemOf(p.HeadingAt(p.Index(meaning))).Name() && p.Fit(meaning) != table.Chosen
		return (s.number != "" || s.alternate || repeats) && (p.shape == operationJobs || repeats && s.number != "")
	case colAfter, colPeriod:
		return s.number != ""
	}
	return false
}

// warnOfUnused names the columns and the title lines of a table that are passed over.
func (r *reading) warnOfUnused(file string, t *table.Table, unused []table.Heading) {
	if file != "" {
		file += ": "
	}
	var headings []string
	for _, h := range unused {
		headings = append(headings, cmp.Or(h.Text, strconv.Itoa(h.Index+1)))
	}
	if len(headings) > 0 {
		r.warnf("%s%s not used; give --column KEY=HEADING to use one, or --ignore-column HEADING to silence this", file, subject("column", input.List(headings), len(headings)))
	}
	if titles := t.Titles(); len(titles) > 0 {
		lines := strconv.Itoa(titles[0])
		if len(titles) > 1 {
			lines += " to " + strconv.Itoa(titles[len(titles)-1])
		}
		r.warnf("%s%s above the header, and not used; a line that starts with # is a comment", file, subject("line", lines, len(titles)))
	}
}

// subject returns `line 1 is` or `lines 1 to 3 are`.
func subject(noun, which string, count int) string {
	if count > 1 {
		return noun + "s " + which + " are"
	}
	return noun + " " + which + " is"
}

func (p *tablePlan) warnOfWeights() {
	heading := strings.ToLower(p.Heading(colWeight))
	switch {
	case p.Fit(colWeight) == table.Chosen:
	case strings.Contains(heading, "priority"):
		p.reading.warnf("column %s is read as a weight, so a larger number is more important and priority 1 is the first to be late; if 1 is the highest, reverse the numbers; --column weight=HEADING confirms this reading",
			input.Quote(p.Heading(colWeight)))
	case strings.Contains(heading, "kg") || strings.Contains(heading, "lb"):
		p.reading.warnf("column %s is read as the cost of being late; give --ignore-column if it is a mass", input.Quote(p.Heading(colWeight)))
	}
}

// describe lists the columns that are used, from left to right.
func (p *tablePlan) describe() {
	keys := make([]string, len(p.Header()))
	use := func(index, column int) {
		if index >= 0 && keys[index] == "" {
			keys[index] = columns[column].Key
		}
	}
	for column := range columns {
		use(p.Index(column), column)
	}
	for _, s := range p.slots {
		use(s.machine, colMachine)
		use(s.duration, colDuration)
		use(s.setup, colSetup)
		use(s.family, colFamily)
	}
	for index, key := range keys {
		if key != "" {
			p.source.Columns = append(p.source.Columns, problem.SourceColumn{Key: key, Heading: strings.Clone(p.Header()[index])})
		}
	}
}
