package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// tableReader fills a draft from a planned table. This file reads a row a job, and csv_shop.go operations.
type tableReader struct {
	*tablePlan
	*draft
	settings map[int]string // the cells that hold for the whole instance, by column

	clockDurations bool // the durations are written like 01:30
	clockNoted     bool
	// The methods that a momentText needs, bound once rather than for each cell.
	plain    func(string) (string, error)
	isLength func(string) bool
}

func (p *tablePlan) read(d *draft) error {
	r := &tableReader{tablePlan: p, draft: d, settings: map[int]string{}}
	r.plain, r.isLength, r.clockDurations = p.Plain, r.clockIsLength, strings.Contains(p.firstIn(colDuration), ":")
	if r.expected = r.Lines(); r.expected > problem.MaxJobs+1 {
		return fmt.Errorf("the table has more rows than the limit of %d jobs", problem.MaxJobs)
	}
	source := p.source
	d.shape, d.unit, d.in.Source = p.shape, p.unit, &source
	var err error
	if p.shape == operationJobs {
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
	name, id := r.nameAndID()
	keepIDs := r.tablePlan.shape == windowJobs && r.Has(id) && id != name
	var sum int64 // of the cells of durations so far, up to the limit
	totalLine := 0
	err := r.Each(func() error {
		r.begin(r.Line())
		r.job.name = r.Text(name)
		r.job.named = r.job.name != ""
		if keepIDs {
			r.links.ids = append(r.links.ids, r.Text(id))
		}
		if err := r.readSettings(); err != nil {
			return err
		}
		written, err := r.readJob()
		if err != nil {
			return err
		}
		totalLine = 0
		if r.jobs() > 0 && (saysTotal(r.job.name) || saysTotal(r.Cell(id))) && !number.Is(r.Cell(id)) {
			if written == sum {
				totalLine = r.Line()
			} else {
				r.warnf("line %d looks like a total, but is not the sum of the lines above it, so it is read as a job", r.Line())
			}
		}
		sum = min(sum+written, problem.MaxTotal)
		return r.end()
	})
	if err != nil {
		return err
	}
	if last := len(r.in.Durations) - 1; totalLine > 0 && last > 0 {
		r.in.Durations, r.in.Names = r.in.Durations[:last], r.in.Names[:min(last, len(r.in.Names))]
		r.warnOfTotal(totalLine)
	}
	if name != colName && countsFromOne(r.in.Names) {
		r.in.Names = nil
	}
	return nil
}

func (r *tableReader) warnOfTotal(line int) { r.warnf("line %d is a total, and is not used", line) }

// saysTotal recognises the label of a last row that only adds up the others.
func saysTotal(label string) bool {
	return len(label) <= len("grand total:") && slices.Contains([]string{"total", "totals", "grand total", "sum", "summe", "gesamt"}, strings.ToLower(strings.TrimSuffix(label, ":")))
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
	for _, column := range [...]int{colMachines, colGranularity, colObjective} {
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
		case column == colObjective:
			r.shop.objective, err = parseObjective(cell)
		case column == colMachines:
			err = r.setMachines(text)
		default:
			err = r.setGranularity(text, r.unitOf(r.Unit(column)))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readJob returns the duration as it is written. The job's own includes its quantity and its setup.
func (r *tableReader) readJob() (written int64, err error) {
	j := &r.job
	if j.duration, err = r.length("the duration", r.Cell(colDuration), r.Unit(colDuration)); err != nil {
		return 0, r.blame(err)
	}
	written = j.duration
	if r.tablePlan.shape == windowJobs {
		if err := r.readWindow(); err != nil {
			return 0, err
		}
	}
	if r.perPiece || r.Has(colSetup) {
		err = r.blame(r.addQuantityAndSetup())
	}
	return written, err
}

func (r *tableReader) addQuantityAndSetup() error {
	j := &r.job
	quantity, err := r.whole("the quantity", colQuantity)
	if err == nil {
		j.duration, err = r.forLot(j.duration, quantity)
	}
	if err != nil {
		return err
	}
	setup, err := r.setup(r.Cell(colSetup), r.Unit(colSetup))
	if j.duration != absent {
		j.duration += setup
	}
	if len(j.fragments) > 0 {
		j.fragments[0] += setup
	}
	return err
}

func (r *tableReader) readWindow() (err error) {
	j := &r.job
	if j.release, j.due, err = r.window(r.first(colOffset, colRelease)); err != nil {
		return fmt.Errorf("%w (--problem pcmax ignores due dates)", r.blame(err))
	}
	if j.weight, err = r.whole("the weight", colWeight); err != nil {
		return r.blame(err)
	}
	if r.Has(colPeriod) {
		if err := r.readPeriod(); err != nil {
			return r.blame(err)
		}
	}
	if after := r.Text(colAfter); after != "" {
		if err := r.addPredecessor(after, byList); err != nil {
			return err
		}
	}
	return r.readFragments()
}

// readPeriod reads the period, which is also the deadline of a task that has none.
func (r *tableReader) readPeriod() (err error) {
	var period int64
	if cell := r.Cell(colPeriod); !isNone(cell) {
		if period, err = r.length("the period", cell, r.Unit(colPeriod)); number.IsSyntax(err) {
			return fmt.Errorf("%w; give --ignore-column %s if the jobs do not repeat", err, input.Quote(r.Heading(colPeriod)))
		} else if err != nil || period == 0 {
			return cmp.Or(err, errors.New("the period must be more than 0; leave it empty for a job that runs once"))
		}
		if r.job.due == absent {
			r.job.due = period
		}
	}
	r.periods = append(r.periods, period)
	return nil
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
		if err := r.addFragment(text, r.unitOf(r.Unit(colFragments))); err != nil {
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
