package instance

// The plan of a table says which problem it is and what each column is for. Every column that holds
// anything is then used, or named in a warning, or refused because it looks like a constraint.

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// tablePlan is what the header of a table of jobs means.
type tablePlan struct {
	*table.Table
	reading  *reading
	chosen   map[int][]int // the indices that --column gives each column
	allStems []stem
	firsts   []string // see holdsTimes

	shape     shape
	slots     []slot
	slotKind  slotKind
	identical bool // a shop without a column of machines: every operation may run on any of them
	perPiece  bool // durations are multiplied by the quantity
	unit      string
	dates     *dateColumns
	dropped   []int // indices that the user has agreed to lose by naming the problem
	source    problem.Source
}

func (p *tablePlan) settle() error {
	p.correctByContent()
	p.ignoreIdle()
	steps := []func() error{p.chooseShape, p.chooseQuantity, p.refuseRivals, p.reportUnused}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	p.unit = cmp.Or(p.Unit(colDuration), p.Unit(colFragments), p.Unit(colDue), p.Unit(colRelease), p.Unit(colPeriod))
	for _, s := range p.slots {
		p.unit = cmp.Or(p.unit, s.unit)
	}
	p.unit = cmp.Or(number.UnitName(p.reading.Unit), p.unit)
	p.dates = &dateColumns{cells: p.Cells(p.Index(colRelease), p.Index(colDue), p.Index(colBreakStart), p.Index(colBreakEnd))}
	p.warnOfWeights()
	p.describe()
	return nil
}

// firstIn returns the first cell of a column that is not empty.
func (p *tablePlan) firstIn(column int) string { return firstCell(p.Table, p.Index(column)) }

func (p *tablePlan) move(from, to int) {
	index := p.Index(from)
	p.Ignore(from)
	p.Offer(to, index, table.Guessed)
}

// doubted reports whether the table has a column that the user has not chosen.
func (p *tablePlan) doubted(column int) bool { return p.Has(column) && p.Fit(column) != table.Chosen }

// correctByContent settles the headings that have two meanings, by what stands below them.
func (p *tablePlan) correctByContent() {
	hasMachine := p.hasAny(colMachine, colMachineName) || len(p.slots) > 0
	if p.doubted(colUnit) && number.Is(p.firstIn(colUnit)) {
		p.move(colUnit, colQuantity)
	} else if p.doubted(colUnit) && number.UnitName(p.firstIn(colUnit)) == "" {
		p.Ignore(colUnit)
	}
	if p.doubted(colFragments) && p.HeadingAt(p.Index(colFragments)).Name() == "pieces" && p.Has(colDuration) && (hasMachine || !p.Has(colDue)) {
		p.move(colFragments, colQuantity)
	}
	if p.doubted(colMachines) && !hasMachine && p.anyCell(p.Index(colMachines), func(cell string) bool { return !number.Is(cell) }) {
		p.move(colMachines, colMachine)
		hasMachine = true
	}
	if p.doubted(colRoute) && (hasMachine || !p.anyCell(p.Index(colRoute), func(cell string) bool { return len(splitList(cell)) > 1 })) {
		p.Ignore(colRoute)
	}
	if _, err := parseObjective(p.firstIn(colObjective)); p.doubted(colObjective) && err != nil {
		p.Ignore(colObjective)
	}
	if p.Fit(colOptions) == table.Key && (hasMachine || !p.hasAny(colStep) && p.reading.Machines > 0) || len(p.slots) > 0 {
		p.Ignore(colOptions)
	}
	if p.doubted(colOrder) && number.Is(p.firstIn(colOrder)) {
		p.move(colOrder, colStep)
	}
}

// ignoreIdle gives up the columns that say nothing, since they must not change the problem.
func (p *tablePlan) ignoreIdle() {
	for _, column := range slices.Concat([]int{colSetup, colQuantity, colPeriod, colOrder, colOptions, colFamily}, breakColumns) {
		if p.doubted(column) && p.Rival(column) == "" && !p.anyCell(p.Index(column), func(cell string) bool { return !isNone(cell) }) {
			p.Take(p.Index(column), false)
			p.Ignore(column)
		}
	}
	if p.Fit(colDue) == table.Guessed && p.firstIn(colDue) == "" {
		p.Ignore(colDue)
	}
	if !p.Has(colPeriod) && p.doubted(colOffset) {
		p.Ignore(colOffset)
	}
}

func (p *tablePlan) anyCell(index int, is func(string) bool) bool {
	for cell := range p.Cells(index) {
		if is(cell) {
			return true
		}
	}
	return false
}

// drop gives up columns that the problem has no use for. One that would constrain the schedule is
// dropped only if the user has named the problem; otherwise the error is why, followed by advice.
func (p *tablePlan) drop(why string, columns ...int) error {
	for _, column := range columns {
		if p.Has(column) && p.Fit(column) != table.Loose && p.reading.Problem == "" {
			return fmt.Errorf("column %s %s; give --problem %s or --ignore-column to ignore it", input.Quote(p.Heading(column)), why, p.shape.kind())
		}
		p.dropped = append(p.dropped, p.Index(column))
		p.Ignore(column)
	}
	return nil
}

func (p *tablePlan) chooseShape() error {
	r := p.reading
	objective, _ := parseObjective(p.firstIn(colObjective))
	objective = cmp.Or(r.Objective, objective)
	needsShop := len(r.rules) > 0 || objective == problem.Tardiness || objective == problem.Makespan && p.hasAny(colDue, colAfter) && !p.Has(colPeriod)
	switch p.shape = shapeOf(r.Problem); {
	case r.Layout == ORLibrary || r.Layout == Taillard:
		return fmt.Errorf("--layout %s does not apply: this is a table", r.Layout)
	case p.shape != 0:
	case r.Layout != "" || needsShop || p.isShop():
		p.shape = operationJobs
	case p.hasAny(colDue, colPeriod):
		p.shape = windowJobs
	default:
		p.shape = plainJobs
	}
	if p.shape == operationJobs {
		return p.planShop(r.Problem == problem.Shop || needsShop)
	}
	return p.planList()
}

// isShop tells operations from a plain list of jobs that also says where each one ran: operations
// repeat their job, or else nothing says how many machines there are.
func (p *tablePlan) isShop() bool {
	machine := p.first(colMachine, colOptions, colRoute, colMachineName)
	uncounted := p.reading.Machines == 0 && !p.Has(colMachines)
	switch {
	case len(p.slots) > 0 || p.hasAny(colOptions, colRoute):
		return true
	case !p.Has(machine) || p.reading.Granularity != "":
		return false
	case p.Surely(colStep) || uncounted && !p.hasAny(colDue, colPeriod) && (p.Surely(machine) || p.hasAny(labelColumns...)):
		return true
	case uncounted && (p.hasAny(breakColumns...) || p.anyCell(p.Index(machine), differsFrom(p.firstIn(machine)))):
		return true
	}
	return p.jobsRepeat()
}

func differsFrom(first string) func(string) bool {
	return func(cell string) bool { return cell != first }
}

func (p *tablePlan) jobsRepeat() bool {
	seen := map[string]bool{}
	return p.anyCell(p.Index(p.jobColumn()), func(label string) bool {
		repeated := seen[label]
		if len(seen) < maxRichJobs {
			seen[label] = true
		}
		return repeated
	})
}

// planList plans a table with a row a job.
func (p *tablePlan) planList() error {
	const shopAdvice = "--problem shop reads the table as a shop of identical machines"
	if len(p.slots) > 0 {
		return fmt.Errorf("the table has several operations in a row, which %s does not have", p.shape.kind())
	}
	if p.Has(colStep) && p.reading.Problem == "" && p.Has(colJob) && p.jobsRepeat() {
		return fmt.Errorf("jobs repeat, and column %s orders their steps, but no column names machines; name it with --column machine=HEADING; or %s, and --problem %s as separate jobs",
			input.Quote(p.Heading(colStep)), shopAdvice, p.shape.kind())
	}
	if err := p.drop("is downtime, which needs a column of machines or a table of its own (--downtime)", breakColumns...); err != nil {
		return err
	}
	p.Ignore(colStep, colMachine, colMachineName, colOptions, colRoute, colFamily, colOrder)
	if p.shape == windowJobs {
		return p.planWindows()
	}
	why := `belongs to the problem overload, which has a row a job and a column "due", or to shop (` + shopAdvice + ")"
	if err := p.drop(why, colRelease, colDue, colFragments, colAfter, colPeriod, colOffset); err != nil {
		return err
	}
	if p.Ignore(colWeight); !p.Has(colDuration) {
		return fmt.Errorf(`%s needs a column "duration"`, p.shape.kind())
	}
	return nil
}

func (p *tablePlan) planWindows() error {
	switch {
	case !p.hasAny(colDue, colPeriod):
		return errors.New(`overload needs a column "due"`)
	case p.Has(colOffset) && p.Has(colRelease) && p.Fit(colRelease) != table.Loose:
		return fmt.Errorf("both %s and %s could be the offset of a periodic task; give --ignore-column for one", input.Quote(p.Heading(colOffset)), input.Quote(p.Heading(colRelease)))
	case p.Has(colOffset):
		p.Ignore(colRelease)
	}
	return nil
}

// planShop plans a table with operations. Without a column of machines it needs asking for.
func (p *tablePlan) planShop(asked bool) error {
	r := p.reading
	p.identical = len(p.slots) == 0 && !p.hasAny(colMachine, colMachineName, colOptions, colRoute)
	switch {
	case p.identical && !asked, len(p.slots) == 0 && !p.identical && !p.hasAny(labelColumns...):
		return fmt.Errorf(`a job shop needs the columns "job", "machine" and "duration", but the headings are %s; name them with --column, or for other problems give --machines or --problem`, input.List(p.Header()))
	case len(p.slots) == 0 && !p.Has(colDuration):
		return errors.New(`a shop needs a column "duration"`)
	case p.Has(colPeriod) && r.Problem == "":
		return fmt.Errorf("column %s makes the jobs periodic, which those of a shop cannot be; give --problem overload to ignore the machines, or --ignore-column", input.Quote(p.Heading(colPeriod)))
	}
	if err := p.drop(`belongs to the problem overload, which has a row a job and a column "due"`, colFragments, colPeriod, colOffset); err != nil {
		return err
	}
	if p.Fit(colRelease) == table.Loose { // "start" is most often that of an earlier plan
		p.Ignore(colRelease)
	}
	if r.Problem == problem.PJSSP {
		if err := p.drop("", slices.Concat([]int{colRelease, colDue, colAfter, colOrder, colObjective}, breakColumns)...); err != nil {
			return err
		}
	}
	asked = asked || p.Has(colObjective) || r.Objective != ""
	if !p.Has(colDue) && p.Fit(colWeight) != table.Chosen && (!asked || p.Fit(colWeight) != table.Key) {
		p.Ignore(colWeight)
	}
	p.planFamilies(asked)
	if !p.identical {
		p.Ignore(colMachines)
	}
	if p.Ignore(colGranularity); len(p.slots) == 0 {
		p.singleSlot()
	} else if p.Ignore(colMachineName); p.Has(colStep) && p.slots[0].machine >= 0 && p.slotKind == slotsAreSteps && p.jobsRepeat() {
		p.slotKind = slotsAreOptions
		r.warnf("each row is one step, so its pairs of machine and duration are read as a choice of machines")
	}
	if p.Has(colSetup) && p.slots[0].setup < 0 { // a matrix
		for i := range p.slots {
			p.slots[i].setup, p.slots[i].setupUnit = p.Index(colSetup), p.Unit(colSetup)
		}
		r.warnf("column %s is read as the setup of each of its job's operations", input.Quote(p.Heading(colSetup)))
	}
	return nil
}

// planFamilies keeps the families only where they can matter, and lets jobs stand in for missing ones.
func (p *tablePlan) planFamilies(isShop bool) {
	r := p.reading
	changeovers := slices.ContainsFunc(r.rules, func(t *ruleTable) bool { return t.kind == changeoverTable })
	inSlots := slices.ContainsFunc(p.slots, func(s slot) bool { return s.family >= 0 })
	switch {
	case changeovers && !p.Has(colFamily) && !inSlots && p.Has(p.jobColumn()):
		r.warnf("the table of jobs has no column of families, so the changeovers are read as between jobs; --column family=HEADING names one")
		p.Offer(colFamily, p.Index(p.jobColumn()), table.Guessed)
		for i := range p.slots {
			p.slots[i].family = p.Index(colFamily)
		}
	case !changeovers && (!isShop || !p.Surely(colFamily)):
		p.Ignore(colFamily)
		for i, s := range p.slots {
			p.Release(s.family)
			p.slots[i].family = -1
		}
	}
}

var (
	saysPerPiece = regexp.MustCompile(`(?i)(per|pro|je|par|/|_per_) ?(piece|pièce|pc|pcs|part|unit|item|ea|each|stk|stück)\b|(unit|piece)[ _]?time|stückzeit`)
	saysPerLot   = regexp.MustCompile(`(?i)total|gesamt|(per|/|_per_) ?(lot|batch|order|job)\b|(lot|batch)[ _]?time`)
)

// chooseQuantity settles whether durations are for one piece or for the lot.
func (p *tablePlan) chooseQuantity() error {
	per, heading := p.reading.TimesPer, p.Heading(colDuration)
	if len(p.slots) > 0 {
		heading = p.HeadingAt(p.slots[0].duration).Text
	}
	switch {
	case !p.Has(colQuantity) && per == perPiece:
		return errors.New("--times-per piece needs a column of quantities; name it with --column quantity=HEADING")
	case !p.Has(colQuantity):
		return nil
	case per != "":
	case saysPerPiece.MatchString(heading):
		per = perPiece
	case saysPerLot.MatchString(heading), !p.anyCell(p.Index(colQuantity), differsFrom("1")):
		per = perLot
	default:
		return fmt.Errorf("column %s holds quantities; give --times-per piece if the durations are for one piece, or --times-per lot if they are for the whole lot", input.Quote(p.Heading(colQuantity)))
	}
	if p.perPiece = per == perPiece; !p.perPiece {
		p.Take(p.Index(colQuantity), false)
		p.Ignore(colQuantity)
	} else if p.Has(colFragments) {
		return errors.New("fragments cannot be multiplied by a quantity; give them for the whole lot")
	}
	return nil
}

func (p *tablePlan) refuseRivals() error {
	for column, c := range columns {
		if len(p.chosen[column]) > 1 && p.Has(column) {
			return fmt.Errorf("--column gives %s more than one heading; that needs as many for machine as for duration", c.Key)
		}
		if rival := p.Rival(column); rival != "" {
			err := fmt.Errorf("both %s and %s could be the column %q; choose one with --column %[3]s=HEADING", input.Quote(p.Heading(column)), input.Quote(rival), c.Key)
			if column == colDuration && !p.Has(colMachine) {
				err = fmt.Errorf("%w; or, %s", err, matrixAdvice)
			}
			return err
		}
	}
	return nil
}
