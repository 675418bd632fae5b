package instance

// The cells that lists of jobs and shops have in common. The methods return absent for an empty cell.

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

func (r *tableReader) unitOf(own string) string {
	if cell := r.Cell(colUnit); cell != "" {
		return cmp.Or(own, number.UnitName(cell), r.tablePlan.unit)
	}
	return cmp.Or(own, r.tablePlan.unit)
}

// length reads a length of time, whose heading names the unit own or none.
func (r *tableReader) length(what, cell, own string) (int64, error) {
	text, err := lengthText(r.Table, cell)
	if text == "" {
		return absent, err
	}
	return r.scale.Time(what, text, r.unitOf(own))
}

// lengthText returns a length of time as package number reads it. A workbook gives all its clock
// readings seconds, which would make seconds the unit of a plan that has none.
func lengthText(t *table.Table, cell string) (string, error) {
	if t.Ragged && len(cell) == len("01:30:00") && cell[2] == ':' && strings.HasSuffix(cell, ":00") {
		return cell[:2] + "h" + cell[3:5] + "m", nil
	}
	return t.Plain(cell)
}

// setup reads a setup, which is 0 if the cell is empty.
func (r *tableReader) setup(cell, own string) (int64, error) {
	if isNone(cell) {
		return 0, nil
	}
	return r.length("the setup", cell, own)
}

// whole reads a weight or a quantity.
func (r *tableReader) whole(what string, column int) (int64, error) {
	text, err := r.Number(column)
	if text == "" {
		return absent, err
	}
	value, err := number.Between(what, text, 0, problem.MaxValue)
	if err != nil && !number.Is(text) {
		err = fmt.Errorf("%w; write numbers in column %s, or give --ignore-column", err, input.Quote(r.Heading(column)))
	}
	return value, err
}

// forLot returns the duration of a lot, given that of a piece.
func (r *tableReader) forLot(duration, quantity int64) (int64, error) {
	switch {
	case !r.perPiece || duration == absent:
		return duration, nil
	case quantity == absent:
		r.warnf("an empty cell in column %s counts as one piece", input.Quote(r.Heading(colQuantity)))
		return duration, nil
	case quantity > 0 && duration > problem.MaxValue/quantity:
		return 0, fmt.Errorf("the duration of %d pieces is above the limit of %s", quantity, r.scale.Unit().Format(problem.MaxValue))
	}
	return duration * quantity, nil
}

func (r *tableReader) momentIn(column int) momentText {
	return momentText{
		text: r.Cell(column), unit: r.unitOf(r.Unit(column)), isLength: r.Unit(column) != "" && (r.in.Calendar == nil || !strings.Contains(r.Heading(column), ":")) || r.Has(colPeriod),
		plain: r.plain, dates: r.dates, clockIsLength: r.isLength,
	}
}

// clockIsLength takes 10:00 for a length where the durations are clock readings too, or the hour is 0.
func (r *tableReader) clockIsLength(text string) bool {
	if strings.HasPrefix(strings.TrimLeft(text, "0"), ":") && strings.Count(text, ":") == 2 {
		return true
	}
	if r.clockDurations && !r.clockNoted {
		r.clockNoted = true
		r.warnf("%s is read as a time from 0, like the durations; give --start if it is a time of day", input.Quote(text))
	}
	return r.clockDurations
}

// window reads the release and the due date.
func (r *tableReader) window(releaseColumn int) (release, due int64, err error) {
	release, due = absent, absent
	if cell := r.Cell(releaseColumn); !isNone(cell) {
		if release, err = r.release(r.momentIn(releaseColumn)); err != nil {
			return 0, 0, err
		}
	}
	if cell := r.Cell(colDue); !isNone(cell) {
		due, err = r.dueDate(r.momentIn(colDue))
	}
	return release, due, err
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
