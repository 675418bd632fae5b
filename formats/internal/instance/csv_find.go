package instance

// Finding the table of jobs: its header, and the columns that the flags, the schema and the guesses name.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

// names reports whether the text of a flag is a heading, in any case and with or without its unit.
func names(text string, h table.Heading) bool {
	if strings.EqualFold(appearance(text), appearance(h.Text)) {
		return true
	}
	typed := table.ParseHeading(text)
	return typed.Unit == "" && !strings.ContainsAny(text, "([") && typed.Name() != "" && typed.Name() == h.Name()
}

// indexOf finds the heading that the text of a flag names. Failing that, a number counts columns from 1.
func indexOf(t *table.Table, text string) int {
	header := t.Header()
	if i := slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(appearance(cell), appearance(text)) }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(header, func(cell string) bool { return names(text, table.ParseHeading(cell)) }); i >= 0 {
		return i
	}
	if place, err := strconv.Atoi(text); err == nil && place > 0 && place <= table.MaxColumns {
		return place - 1
	}
	return -1
}

// applyFlags hides the columns of --ignore-column, and returns those of --column by column of the schema.
func (o *Options) applyFlags(t *table.Table, schema table.Schema) (chosen map[int][]int) {
	if len(o.Columns)+len(o.IgnoreColumns) == 0 {
		return nil
	}
	chosen, hidden := map[int][]int{}, map[int]bool{}
	for _, text := range o.IgnoreColumns {
		hidden[indexOf(t, text)] = true
	}
	for _, c := range o.Columns {
		if column, index := columnWithKey(schema, c.Key), indexOf(t, c.Heading); column >= 0 && index >= 0 && index < len(t.Header()) {
			chosen[column], hidden[index] = append(chosen[column], index), true
		}
	}
	t.Match(func(h table.Heading) bool {
		return hidden[h.Index] || slices.ContainsFunc(o.IgnoreColumns, func(text string) bool { return strings.EqualFold(text, h.Text) })
	})
	for index := range hidden {
		t.Take(index, false)
	}
	for column, indices := range chosen {
		t.Offer(column, indices[0], table.Chosen)
	}
	return chosen
}

// noteFound records which headings of --column a table has.
func (r *reading) noteFound(t *table.Table, schema table.Schema) {
	for _, c := range r.Columns {
		if index := indexOf(t, c.Heading); columnWithKey(schema, c.Key) >= 0 && index >= 0 && index < len(t.Header()) {
			r.found[c.Heading] = true
		}
	}
}

func (r *reading) checkColumnsFound() error {
	for _, c := range r.Columns {
		if !r.found[c.Heading] {
			return fmt.Errorf("--column names the heading %s, which no table has%s", input.Quote(c.Heading), r.headings)
		}
	}
	return nil
}

func (r *reading) newPlan(t *table.Table) *tablePlan {
	p := &tablePlan{Table: t, reading: r}
	p.chosen = r.applyFlags(t, columns)
	if r.Layout != FlowShop && r.Layout != OpenShop || !p.prepareMatrix() {
		p.findPairs()
		p.guess()
	}
	return p
}

func (p *tablePlan) hasWork() bool { return hasWork(p.Table) || len(p.slots) > 0 }

// findPlan returns the table with the most known columns among those that have durations, or nil.
func (r *reading) findPlan(s source) *tablePlan {
	plans := map[*table.Table]*tablePlan{}
	best := columns.Search(s.text, func(t *table.Table) int {
		p := r.newPlan(t)
		unsplit := len(t.Header()) == 1 && p.Fit(colDuration) == table.Guessed && strings.ContainsAny(t.Header()[0], ",;\t|")
		if !p.hasWork() || unsplit {
			return 0
		}
		plans[t] = p
		return 1 + t.Known() + 2*len(p.slots) + 2*len(p.chosen)
	})
	if best == nil {
		return nil
	}
	best.Ragged = s.isSheet
	return plans[best]
}

// findHeader returns the table whose first row has the most cells of text and of known headings, or nil.
func findHeader(schema table.Schema, s source) *table.Table {
	t := schema.Search(s.text, func(t *table.Table) int {
		texts := 0
		for _, cell := range t.Header() {
			if cell != "" && (!number.Is(cell) || t.Known() > 0) {
				texts++
			}
		}
		if texts < 2 {
			return 0
		}
		if t.Delimiter() != ',' && firstCell(t, len(t.Header())-1) != "" { // commas also stand within cells
			texts *= 2
		}
		return texts + t.Known()
	})
	if t != nil {
		t.Ragged = s.isSheet
	}
	return t
}

// isTable reports whether a text that no known heading marks is a table rather than a layout, whose
// titles may hold commas too. In a table, the first row is as wide as the header or nearly so.
func (r *reading) isTable(s source, parsesAsLayout bool) bool {
	t := findHeader(columns, s)
	if t == nil {
		return !parsesAsLayout && r.findPlan(s) != nil && !strings.ContainsAny(strings.TrimSpace(s.text), " \t")
	}
	last := len(t.Header()) - 1
	return firstCell(t, last, max(1, last-1)) != "" && (!parsesAsLayout || t.Known() > 0 || r.findPlan(s) != nil)
}

// firstCell returns the first cell at any of some indices that is not empty.
func firstCell(t *table.Table, indices ...int) string {
	for cell := range t.Cells(indices...) {
		return cell
	}
	return ""
}

func (r *reading) tableReader(s source) (reader, error) {
	p := r.findPlan(s)
	if p == nil {
		if p = r.optionMatrix(s); p == nil {
			return nil, r.noTable(s)
		}
	}
	r.noteFound(p.Table, columns)
	r.headings = "; the headings are " + input.List(p.Header())
	if err := r.checkColumnsFound(); err != nil {
		return nil, input.At(p.Line(), err)
	}
	if err := p.settle(); err != nil {
		return nil, input.At(p.Line(), err)
	}
	return p.read, nil
}

// noTable says why a text holds no table of jobs, and what to do about it.
func (r *reading) noTable(s source) error {
	if err := table.TooWide(s.text); err != nil {
		return err
	}
	if line := deepHeader(s.text); line > 0 {
		return input.Errorf(line, "the header must be among the first %d rows and %d KiB; remove the lines above it", table.MaxHeaderRow, table.MaxHeaderStart>>10)
	}
	t := findHeader(columns, s)
	if t == nil {
		return input.At(1, errUnknownFormat)
	}
	if slices.ContainsFunc(t.Header(), isTime) && (t.Known() == 0 || isTime(t.Header()[0])) {
		return input.Errorf(t.Line(), `the table has no header; put a line such as "name,duration" above it`)
	}
	if t.Index(colMachine) == 0 && !slices.ContainsFunc(labelColumns, t.Has) && len(r.Columns) == 0 && r.Layout != "" {
		return input.Errorf(t.Line(), "this matrix has a row a machine; transpose it, so that it has a row a job and a column a machine")
	}
	err := fmt.Errorf("no column of durations is recognised among the headings %s; name it with --column duration=HEADING", input.List(t.Header()))
	if len(r.Columns) == 0 && len(t.Header()) > 2 {
		err = fmt.Errorf("%w; or, %s", err, matrixAdvice)
	}
	return input.At(t.Line(), err)
}

const matrixAdvice = "if each column is a machine, give --layout flow-shop (in the order of the columns) or --layout open-shop (in any order)"

// deepHeader returns the line of a header that lies too far down, or 0.
func deepHeader(text string) int {
	const mostLines, longestLine = 100_000, 1000
	rows := 0
	for line, row := range input.Lines(text) {
		if rows++; rows > mostLines {
			break
		}
		if rows == 1 || len(row) > longestLine {
			continue
		}
		known, work := 0, false
		for cell := range parts(row, ",;\t|") {
			column, fit := columns.BestFit(table.ParseHeading(strings.Trim(cell, `"`)))
			if fit > 0 {
				known, work = known+1, work || column == colDuration
			}
		}
		if work && known > 1 {
			return line
		}
	}
	return 0
}
