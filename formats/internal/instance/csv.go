package instance

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// tableReader reads a row a job; csv_shop.go reads a row an operation.
type tableReader struct {
	*table.Table
	*draft
	unit     string         // of the times whose heading names none
	settings map[int]string // the cells that hold for the whole instance, by column
	sum      int64          // of the durations so far, up to the limit
}

func readTable(d *draft, t table.Table) error {
	r := &tableReader{Table: &t, draft: d, settings: map[int]string{}}
	if r.expected = r.Lines(); r.expected > problem.MaxJobs+1 {
		return fmt.Errorf("the table has more rows than the limit of %d jobs", problem.MaxJobs)
	}
	if err := r.chooseShape(); err != nil {
		return input.At(r.Line(), err)
	}
	r.unit = cmp.Or(r.Unit(colDuration), r.Unit(colFragments), r.Unit(colDue), r.Unit(colRelease))
	var err error
	if r.shape == operationJobs {
		err = r.readShop()
	} else {
		err = r.readJobs()
	}
	if err == nil && r.jobs() == 0 {
		return input.Errorf(r.Line(), "the table has a header but no rows")
	}
	return err
}

func (r *tableReader) readJobs() error {
	name, id := r.labelColumns()
	keepIDs := r.shape == windowJobs && r.Has(id) && id != name
	isTotal := false
	err := r.Each(func() error {
		r.begin(r.Line())
		r.job.name = r.Text(name)
		r.job.named = r.job.name != ""
		if keepIDs {
			r.links.ids = append(r.links.ids, r.Text(id))
		}
		if err := cmp.Or(r.readSettings(), r.readJob()); err != nil {
			return err
		}
		isTotal = r.jobs() > 0 && r.job.duration == r.sum && !number.Is(r.Cell(id)) && (saysTotal(r.job.name) || saysTotal(r.Cell(id)))
		r.sum = min(r.sum+r.job.duration, problem.MaxTotal)
		return r.end()
	})
	if err != nil {
		return err
	}
	if last := len(r.in.Durations) - 1; isTotal && last > 0 {
		r.in.Durations, r.in.Names = r.in.Durations[:last], r.in.Names[:min(last, len(r.in.Names))]
	}
	if name != colName && countsFromOne(r.in.Names) {
		r.in.Names = nil
	}
	return nil
}

// saysTotal recognises the label of a last row that only adds up the others.
func saysTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "summe", "gesamt"}, strings.ToLower(strings.TrimSuffix(label, ":")))
}

// countsFromOne reports whether labels only repeat the jobs' numbers.
func countsFromOne(labels []string) bool {
	var digits [20]byte
	for j, label := range labels {
		if label != string(strconv.AppendInt(digits[:0], int64(j+1), 10)) {
			return false
		}
	}
	return true
}

// readSettings reads the columns that speak of the whole instance. Any row may fill them.
func (r *tableReader) readSettings() error {
	for _, column := range [...]int{colMachines, colGranularity} {
		cell := r.Cell(column)
		if cell == "" || cell == r.settings[column] || column == colMachines && r.flags.Machines != 0 {
			continue
		}
		if earlier := r.settings[column]; earlier != "" {
			return fmt.Errorf("column %s holds both %s and %s, but it applies to all jobs", input.Quote(r.Heading(column)), input.Quote(earlier), input.Quote(cell))
		}
		r.settings[column] = cell
		text, err := r.Number(column)
		switch {
		case err != nil:
		case column == colMachines:
			err = r.setMachines(text)
		default:
			err = r.setGranularity(text, r.unitOf(column))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *tableReader) unitOf(column int) string {
	if cell := r.Cell(colUnit); cell != "" {
		return cmp.Or(r.Unit(column), number.UnitName(cell), r.unit)
	}
	return cmp.Or(r.Unit(column), r.unit)
}

// readTime leaves the time as it is if the cell is empty.
func (r *tableReader) readTime(time *int64, what string, column int) error {
	text, err := r.Number(column)
	if text == "" {
		return r.blame(err)
	}
	return r.setTime(time, what, text, r.unitOf(column))
}

func (r *tableReader) readJob() error {
	j := &r.job
	if err := r.readTime(&j.duration, "the duration", colDuration); err != nil || r.shape != windowJobs {
		return err
	}
	if err := r.readTime(&j.release, "the release", colRelease); err != nil {
		return err
	}
	if err := r.readTime(&j.due, "the due date", colDue); err != nil {
		return fmt.Errorf("%w (times count from 0; --problem pcmax ignores due dates)", err)
	}
	if weight, err := r.Number(colWeight); err != nil {
		return r.blame(err)
	} else if weight != "" {
		if err := r.setWeight(weight); err != nil {
			return err
		}
	}
	if after := r.Text(colAfter); after != "" {
		if err := r.addPredecessor(after, byList); err != nil {
			return err
		}
	}
	return r.readFragments()
}

// readFragments reads a list such as "2 1", "2;1", "2+1", "2, 1" or "[2,1]".
func (r *tableReader) readFragments() error {
	cell := strings.ReplaceAll(unbracketed(r.Cell(colFragments)), ", ", ";")
	separators, err := r.fragmentSeparators(cell)
	if err != nil {
		return r.blame(err)
	}
	for part := range parts(cell, separators) {
		text, err := r.Plain(part)
		if err != nil {
			return r.blame(err)
		}
		if err := r.addFragment(text, r.unitOf(colFragments)); err != nil {
			return err
		}
	}
	return nil
}

// fragmentSeparators takes a lone comma for a decimal one where the table has others. Where only
// the delimiter suggests that, a duration settles it, because the fragments must add up.
func (r *tableReader) fragmentSeparators(cell string) (string, error) {
	const marks = ";|+\n"
	_, second, spaced := strings.Cut(cell, " ")
	switch commas := strings.Count(cell, ","); {
	case strings.ContainsAny(cell, marks) || number.UnitName(second) != "":
		return marks, nil
	case spaced || commas == 0:
		return " ", nil
	case commas > 1:
		return ",", nil
	}
	switch shown, suggested := r.DecimalComma(); {
	case shown:
		return marks, nil
	case suggested && r.job.duration == absent:
		return "", fmt.Errorf("%s may be one fragment or two; part fragments with spaces, or add a column of durations", input.Quote(cell))
	}
	return ",", nil
}

// parts yields the trimmed parts of a cell that are not empty.
func parts(cell, separators string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for part := range strings.FieldsFuncSeq(cell, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
			if part = strings.TrimSpace(part); part != "" && !yield(part) {
				return
			}
		}
	}
}
