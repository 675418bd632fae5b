package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// shopReader gathers the rows of a shop's table by job. The rows of a job need not be neighbours.
type shopReader struct {
	*tableReader
	all        []shopJob
	byLabel    map[string]int
	current    int             // the job of the last row
	lone       map[string]bool // the cells of the columns of machines, once a list calls for them
	ways       []way           // reused for each slot
	stepsNoted bool
	breaks     map[[4]string]bool // those seen, since each row of a machine may repeat its break
	spelling   struct{ jobs, machines, families spellings }
}

type shopJob struct {
	label, name string
	line        int
	entries     []entry
	facts       *jobFacts // nil if the table has no such columns
}

// jobFacts is what holds for all operations of a job. Any of its rows may say it, but all alike.
type jobFacts struct {
	release, due, weight, quantity int64
	after, order                   string
}

// entry is one way to run an operation.
type entry struct {
	problem.Option
	step, family string
	line         int32
	alternative  bool // it belongs to the same operation as the entry before it
}

func (t *tableReader) readShop() error {
	r := &shopReader{tableReader: t, byLabel: map[string]int{}, current: absent, breaks: map[[4]string]bool{}}
	r.spelling.jobs, r.spelling.machines, r.spelling.families = newSpellings(), newSpellings(), newSpellings()
	if r.identical || r.flags.Layout != "" {
		r.in.Kind = problem.Shop
	}
	if err := r.countIdenticalMachines(); err != nil {
		return err
	}
	if err := r.Each(r.readRow); err != nil {
		return err
	}
	labels := make([]string, len(r.all))
	for j, job := range r.all {
		labels[j] = job.label
	}
	numbered := r.jobColumn() != colName && countsFromOne(labels)
	if r.expected = len(r.all); r.Has(colAfter) && r.Has(r.jobColumn()) {
		r.links.ids = labels
	}
	for j := range r.all {
		if err := r.addJob(&r.all[j], numbered); err != nil {
			return input.At(r.all[j].line, err)
		}
		r.all[j].entries = nil
	}
	return nil
}

func (r *shopReader) countIdenticalMachines() error {
	if !r.identical {
		return nil
	}
	if cell := r.firstIn(colMachines); cell != "" {
		if err := r.setMachines(cell); err != nil {
			return err
		}
	}
	if r.in.Machines = cmp.Or(r.flags.Machines, r.in.Machines); r.in.Machines == 0 {
		return input.Errorf(r.Line(), "no column names machines; name it with --column machine=HEADING, or give --machines for so many identical ones")
	}
	if r.in.Machines > maxParts/max(1, r.Lines()-1) {
		return errTooManyParts
	}
	return nil
}

func (r *shopReader) readRow() error {
	if err := r.readSettings(); err != nil {
		return err
	}
	label, first := r.Text(r.jobColumn()), r.slots[0]
	if saysTotal(label) && r.At(first.machine) == "" && r.Cell(colMachineName) == "" && len(r.all) > 0 {
		r.warnOfTotal(r.Line())
		return nil
	}
	if err := r.readBreak(); err != nil || label == "" && r.At(first.duration) == "" && r.hasBreak() {
		return err
	}
	job, err := r.jobOfRow(label)
	if err != nil {
		return err
	}
	if err = r.readFacts(job); err == nil {
		err = r.readEntries(job, label == "")
	}
	if err != nil {
		return fmt.Errorf("%s: %w", describe(r.current, job.label), err)
	}
	return nil
}

// jobOfRow finds or starts the row's job. A row without one, as below a merged cell, continues the last.
func (r *shopReader) jobOfRow(typed string) (*shopJob, error) {
	label, err := r.spelling.jobs.of(typed)
	if err != nil {
		return nil, err
	}
	name := r.Text(colName)
	wholeJob := len(r.slots) > 1 && r.slotKind == slotsAreSteps || r.slots[0].list == surelyRoute
	rowIsJob := !r.Has(r.jobColumn()) || (wholeJob || r.identical) && !r.Has(colStep)
	known, seen := r.byLabel[label]
	switch {
	case seen && rowIsJob && r.identical:
		r.warnf("rows with the same job are read as its steps, in the order of the rows")
		r.current = known
	case seen && rowIsJob:
		return nil, fmt.Errorf("job %s has a row already, on line %d; in this table a row is a whole job", input.Quote(label), r.all[known].line)
	case seen:
		r.current = known
	case len(r.all) == maxRichJobs:
		return nil, tooManyJobs(maxRichJobs)
	case label != "" || rowIsJob:
		r.current, r.all = len(r.all), append(r.all, shopJob{label: label, name: name, line: r.Line()})
		if label != "" {
			r.byLabel[label] = r.current
		}
	case r.current == absent:
		return nil, errors.New("the row has no job")
	}
	job := &r.all[r.current]
	if name != "" && name != job.name && r.jobColumn() != colName { // then the column names operations
		job.name = ""
	}
	return job, nil
}

func (r *shopReader) readFacts(job *shopJob) (err error) {
	if !r.hasAny(colRelease, colDue, colWeight, colQuantity, colAfter, colOrder) {
		return nil
	}
	row := jobFacts{after: r.Text(colAfter), order: strings.ToLower(r.Cell(colOrder))}
	if row.release, row.due, err = r.window(colRelease); err != nil {
		return err
	}
	if row.weight, err = r.whole("the weight", colWeight); err != nil {
		return err
	}
	if row.quantity, err = r.whole("the quantity", colQuantity); err != nil {
		return err
	}
	if _, err := parseOrder(row.order); err != nil {
		return err
	}
	f := cmp.Or(job.facts, &row)
	if job.facts = f; row.quantity != absent { // scrap may lower it from step to step
		f.quantity = row.quantity
	}
	var column int
	switch {
	case !merge(&f.release, row.release, absent):
		column = colRelease
	case !merge(&f.due, row.due, absent):
		column = colDue
	case !merge(&f.weight, row.weight, absent):
		column = colWeight
	case !merge(&f.after, row.after, ""):
		column = colAfter
	case !merge(&f.order, row.order, ""):
		column = colOrder
	default:
		return nil
	}
	return fmt.Errorf("column %s holds for the whole job, but %s differs from an earlier row; make them equal, or give --ignore-column",
		input.Quote(r.Heading(column)), input.Quote(r.Cell(column)))
}

// merge fills in a value that is still none, and reports whether the two agree.
func merge[T comparable](kept *T, value, none T) bool {
	if *kept == none {
		*kept = value
	}
	return value == none || value == *kept
}

// readEntries reads the slots of a row. A row that continues a job without naming it keeps its family.
func (r *shopReader) readEntries(job *shopJob, continues bool) error {
	step, before := r.Cell(colStep), len(job.entries)
	if !r.Has(colStep) && r.jobColumn() != colTask {
		step = r.Cell(colTask)
	}
	for _, s := range r.slots {
		ways, isRoute, err := r.waysIn(s)
		if err != nil {
			return err
		}
		family, err := r.spelling.families.of(table.Unprotect(r.At(s.family)))
		if err != nil {
			return err
		}
		if family == "" && continues && before > 0 {
			family = job.entries[before-1].family
		}
		for i, way := range ways {
			e := entry{step: step, family: family, line: int32(r.Line())}
			e.alternative = i > 0 && !isRoute || r.slotKind == slotsAreOptions && len(job.entries) > before
			if e.Option, err = r.option(job, s, way); err != nil {
				return err
			}
			if err := r.addEntry(job, e, before, s); err != nil {
				return err
			}
		}
	}
	if len(job.entries) == before {
		return errors.New("the row has no machine with a duration")
	}
	return nil
}

func (r *shopReader) addEntry(job *shopJob, e entry, rowStart int, s slot) error {
	switch {
	case s.name != "" && r.slotKind == slotsAreOptions && e.Duration == 0:
		r.warnf("a 0 in a machine's column is read as: the operation cannot run there")
		return nil
	case e.alternative && s.list == surelyOptions && len(r.slots) > 1 && job.entries[rowStart].Machine == e.Machine:
		return nil // the list of other machines repeats the first
	}
	job.entries = append(job.entries, e)
	return r.countPart()
}

func (r *shopReader) option(job *shopJob, s slot, w way) (o problem.Option, err error) {
	if o.Duration, err = r.length("the duration", w.duration, s.unit); err != nil || o.Duration == absent {
		return o, cmp.Or(err, errors.New("an operation has no duration"))
	}
	if r.perPiece {
		if o.Duration, err = r.forLot(o.Duration, job.facts.quantity); err != nil {
			return o, err
		}
	}
	if o.Setup, err = r.setup(w.setup, s.setupUnit); err != nil {
		return o, err
	}
	if r.flags.Problem == problem.PJSSP { // where a setup is work like any other
		o.Duration, o.Setup = o.Length(), 0
	}
	o.Machine, err = r.machine(w.machine)
	return o, err
}

func (r *shopReader) machine(typed string) (int, error) {
	label, err := r.spelling.machines.of(typed)
	if err != nil {
		return 0, err
	}
	machine, err := r.machines.machine(label)
	if name := r.Text(colMachineName); err == nil && name != "" && machine >= 0 && typed == r.Text(colMachine) {
		err = nameMachine(&r.in, machine, name)
	}
	return machine, err
}

func (r *shopReader) addJob(job *shopJob, numbered bool) error {
	r.begin(job.line)
	j := &r.job
	if j.name = job.label; numbered {
		j.name = job.name
	}
	j.named = j.name != ""
	j.anyOrder = r.flags.Layout == OpenShop
	if f := job.facts; f != nil {
		j.release, j.due, j.weight, j.anyOrder = f.release, f.due, f.weight, f.order == "any" || f.order == "" && j.anyOrder
		if !isNone(f.after) || r.isJob(f.after) {
			if err := r.addPredecessor(f.after, byList); err != nil {
				return err
			}
		}
	}
	if err := r.orderSteps(job); err != nil {
		return r.blame(err)
	}
	for i, e := range job.entries {
		j.options = append(j.options, e.Option)
		if next := i + 1; next < len(job.entries) && job.entries[next].alternative {
			if other := &job.entries[next]; !merge(&other.family, e.family, "") {
				return input.At(int(other.line), r.blame(fmt.Errorf("the options of one operation have the families %s and %s", input.Quote(e.family), input.Quote(other.family))))
			}
		} else if err := r.endOperation(int(e.line), e.family); err != nil {
			return input.At(int(e.line), err)
		}
	}
	return r.end()
}

func (r *shopReader) isJob(label string) bool {
	_, is := r.byLabel[label]
	return is
}

func (r *shopReader) hasBreak() bool {
	return slices.ContainsFunc(breakColumns, func(column int) bool { return !isNone(r.Cell(column)) })
}

// readBreak reads the downtime that a row gives its machine.
func (r *shopReader) readBreak() error {
	if !r.hasBreak() {
		return nil
	}
	t := downtimeText{place: place{line: r.Line()}, start: r.momentIn(colBreakStart), end: r.momentIn(colBreakEnd), length: r.momentIn(colBreakLength)}
	if cell := r.Cell(colDowntime); !isNone(cell) {
		t.length = r.momentIn(colDowntime)
		if t.start.text == "" {
			t.start, t.end, t.length = t.length, t.length, momentText{}
			var isRange bool
			if t.start.text, t.end.text, isRange = cutRange(cell); !isRange {
				return fmt.Errorf(`column %s looks like downtime, but %s is no span such as "2-5"; give a table of it with --downtime, or give --ignore-column`, input.Quote(r.Heading(colDowntime)), input.Quote(cell))
			}
		}
	}
	ways, _, err := r.waysIn(r.slots[0])
	if err != nil {
		return err
	}
	if len(ways) != 1 || len(r.slots) > 1 {
		return errors.New("the row has a break, but not one machine that it belongs to; give the downtime as a table of its own, with --downtime")
	}
	if t.machine, err = r.spelling.machines.of(ways[0].machine); err != nil {
		return err
	}
	key := [4]string{t.machine, t.start.text, t.end.text, t.length.text}
	if r.breaks[key] || number.Is(t.start.text) && t.start.text == t.end.text {
		return nil
	}
	r.breaks[key] = true
	r.useShop(r.Line(), "a break")
	return r.addDowntime(t)
}

// cutRange splits "2-5", "12:00 - 12:30" or "2027-03-04 to 2027-03-05".
func cutRange(cell string) (from, to string, found bool) {
	for _, mark := range []string{" to ", " - ", "–", "..", "-"} {
		if strings.Count(cell, mark) == 1 {
			from, to, _ = strings.Cut(cell, mark)
			return strings.TrimSpace(from), strings.TrimSpace(to), true
		}
	}
	return "", "", false
}
