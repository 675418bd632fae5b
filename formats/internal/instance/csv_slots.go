package instance

// A row of a shop's table has one slot for each operation or option that it can hold. A long table has
// one, a wide table has one for each pair such as "Machine 2, Time 2", and a matrix has one a column.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

// slot holds the indices of the cells that describe work on a machine. It has -1 for those it lacks.
type slot struct {
	machine, duration, setup, family int
	name                             string // of the machine, in a matrix
	unit, setupUnit                  string
	list                             listKind // what several machines in the one cell are
}

// slotKind says how the slots of a row belong together.
type slotKind int

const (
	slotsAreSteps slotKind = iota
	slotsAreOptions
)

func (p *tablePlan) newSlot(machine, duration, setup, family int) slot {
	return slot{machine: machine, duration: duration, setup: setup, family: family, unit: p.HeadingAt(duration).Unit, setupUnit: p.HeadingAt(setup).Unit}
}

// findPairs finds the slots of a wide table, before any guess can take their headings.
func (p *tablePlan) findPairs() {
	machines, durations := p.series(colMachine), p.series(colDuration)
	if len(machines) < 2 && len(durations) > 1 && !p.Has(colMachine) {
		machines = p.series(colStep) // "Operation 1, Time 1", where the operation names the machine
	}
	alternate := slices.ContainsFunc(machines, func(s stem) bool { return s.alternate })
	if len(machines) == 1 && (machines[0].number == "" || len(durations) != 1 || durations[0].number == "") || len(machines) == 0 ||
		len(durations) != len(machines) && (len(durations) != 1 || !alternate) {
		return
	}
	for i := range min(len(machines), len(durations)) {
		if a, b := machines[i].number, durations[i].number; a != "" && b != "" && a != b {
			return
		}
	}
	setups, families := p.series(colSetup), p.series(colFamily)
	for i, machine := range machines {
		duration := durations[min(i, len(durations)-1)]
		s := p.newSlot(machine.Index, duration.Index, partner(setups, machines, i), partner(families, machines, i))
		s.unit = cmp.Or(duration.Unit, durations[0].Unit)
		p.slots = append(p.slots, s)
	}
	if alternate {
		p.slotKind = slotsAreOptions
	}
	p.takeSlots()
}

// series returns the headings that differ only in a number and have a meaning, in the order of
// their numbers. Those that --column names are taken as they come.
func (p *tablePlan) series(meaning int) (best []stem) {
	if chosen := p.chosen[meaning]; len(chosen) > 1 {
		for _, index := range chosen {
			best = append(best, stem{Heading: p.HeadingAt(index)})
		}
		return best
	}
	byName := map[string][]stem{}
	for _, s := range p.stems() {
		if s.Index == p.Index(meaning) || s.meaning == meaning && (p.IsFree(s.Index) || s.number != "" && p.Has(colStep) && s.Index == p.Index(colStep)) {
			byName[s.Name()] = append(byName[s.Name()], s)
			if len(byName[s.Name()]) > len(best) || len(best) == 1 && s.Index == p.Index(meaning) {
				best = byName[s.Name()]
			}
		}
	}
	if !slices.ContainsFunc(best, func(s stem) bool { return s.alternate }) {
		slices.SortStableFunc(best, func(a, b stem) int { return compareDigits(a.number, b.number) })
	}
	return best
}

func (p *tablePlan) stems() []stem {
	if p.allStems == nil {
		for index := range p.Header() {
			p.allStems = append(p.allStems, stemOf(p.HeadingAt(index)))
		}
	}
	return p.allStems
}

// compareDigits compares two whole numbers of any length that have no leading zeros.
func compareDigits(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }

// partner returns the index of the setup or family that goes with the i-th machine, or -1. A lone one
// without a number goes with all.
func partner(series, machines []stem, i int) int {
	switch {
	case len(series) == len(machines):
		return series[i].Index
	case len(series) == 1 && series[0].number == "" && !series[0].alternate:
		return series[0].Index
	}
	if at := slices.IndexFunc(series, func(s stem) bool { return s.number == machines[i].number }); at >= 0 {
		return series[at].Index
	}
	return -1
}

// takeSlots moves the cells of the slots out of the schema's columns.
func (p *tablePlan) takeSlots() {
	for _, s := range p.slots {
		for column, index := range map[int]int{colMachine: s.machine, colDuration: s.duration, colSetup: s.setup, colFamily: s.family} {
			if index >= 0 {
				p.Take(index, column == colDuration || column == colSetup)
				p.Ignore(column)
			}
		}
		if s.machine >= 0 && s.machine == p.Index(colStep) {
			p.Ignore(colStep)
		}
	}
}

// prepareMatrix reads the table as one with a column a machine, unless it has a column of machines.
// Machines may be called anything, so only full words for what a job has keep their meaning.
func (p *tablePlan) prepareMatrix() bool {
	names := 0
	for _, s := range p.stems() {
		if meaning := s.meaning; (meaning == colMachine || meaning == colMachineName || meaning == colOptions) && s.Index > 0 && !p.holdsTimes(s.Index) {
			return false
		}
		if s.Text != "" {
			names++
		}
	}
	if p.Has(colMachine) && p.Surely(colDuration) || p.Surely(colMachine) || len(p.series(colMachine)) == len(p.series(colDuration)) && len(p.series(colMachine)) > 0 || names < 2 {
		return false
	}
	if first := p.Header()[0]; first != "" && !p.hasAny(labelColumns...) && slices.ContainsFunc(p.Header(), isTime) {
		return false // a row of data
	}
	p.keepJobColumns()
	for _, h := range p.Free() {
		if name := machineIn(h); !saysTotal(name) && !slices.ContainsFunc(h.Words, saysTotal) && p.holdsTimes(h.Index) {
			s := p.newSlot(-1, h.Index, -1, p.Index(colFamily))
			if s.name = name; !h.Timed() {
				s.unit = ""
			}
			p.slots = append(p.slots, s)
		}
	}
	p.takeSlots()
	return true
}

// keepJobColumns leaves to the schema only the columns that a job of a matrix can have.
func (p *tablePlan) keepJobColumns() {
	kept := []int{colRelease, colDue, colWeight, colAfter, colFamily, colQuantity, colOrder, colObjective, colUnit, colSetup}
	for column := range columns {
		isLabel := slices.Contains(labelColumns, column) || column == colStep
		sure := slices.Contains(kept, column) && len(p.Heading(column)) > 2 && (p.Surely(column) || column == colWeight)
		if p.Fit(column) != table.Chosen && !sure && (!isLabel || !p.Surely(column) && p.Index(column) > 1 && p.holdsTimes(p.Index(column))) {
			p.Ignore(column)
		}
	}
	for _, h := range p.Free() {
		if meaning := ruleFor(h).meaning; slices.Contains(kept, meaning) && meaning != colSetup || meaning == colJob && h.Index == 0 {
			p.Offer(meaning, h.Index, table.Guessed)
		}
	}
	if !p.hasAny(labelColumns...) && (p.IsFree(0) && (p.Header()[0] == "" || !p.holdsTimes(0)) || p.Index(colStep) == 0) {
		p.Ignore(colStep)
		p.Offer(colJob, 0, table.Guessed)
	}
}

// machineIn returns the machine that a heading such as "Saw (min)" names.
func machineIn(h table.Heading) string {
	if open := strings.LastIndexAny(h.Text, "(["); open > 0 && h.Timed() {
		return strings.TrimSpace(h.Text[:open])
	}
	return h.Text
}

// holdsTimes reports whether the first cell of a column that says anything starts like a number.
func (p *tablePlan) holdsTimes(index int) bool {
	if p.firsts == nil {
		p.firsts = p.Firsts(isNone)
	}
	if index < 0 || p.firsts[index] == "" {
		return false
	}
	text, _ := p.Plain(p.firsts[index])
	_, err := number.Duration(text, "h")
	return !number.IsSyntax(err)
}

// isNone recognises the ways to say that a cell is empty.
func isNone(cell string) bool {
	return len(cell) <= len("none") && slices.Contains([]string{"", "-", "--", "–", "—", "x", "na", "n/a", "nan", "none", "null", "inf"}, strings.ToLower(cell))
}

// optionMatrix reads a table with a row an operation and a column a machine, in which the cells that
// are filled are the operation's options. It returns nil for any other.
func (r *reading) optionMatrix(s source) *tablePlan {
	t := findHeader(columns, s)
	if t == nil {
		return nil
	}
	p := &tablePlan{Table: t, reading: r, slotKind: slotsAreOptions}
	p.chosen = r.applyFlags(t, columns)
	if !p.prepareMatrix() || len(p.slots) < 2 || r.Layout != FJSPLIB && (!p.Has(colStep) || !p.Has(colJob) || !p.jobsRepeat()) {
		return nil
	}
	if r.Layout == "" {
		var machines []string
		for _, s := range p.slots {
			machines = append(machines, s.name)
		}
		r.warnf("the columns %s are read as a choice of machines for the operation in each row; give --layout fjsplib to confirm that", input.List(machines))
	}
	return p
}

// singleSlot makes the slots of a long table, which may have a second column of other machines.
func (p *tablePlan) singleSlot() {
	main := p.newSlot(p.Index(p.first(colMachine, colOptions, colRoute)), p.Index(colDuration), p.Index(colSetup), p.Index(colFamily))
	switch {
	case p.Has(colMachine) && p.Has(colOptions):
		others := main
		others.machine, others.list = p.Index(colOptions), surelyOptions
		p.slots, p.slotKind = []slot{main, others}, slotsAreOptions
		return
	case p.Has(colOptions):
		main.list = surelyOptions
	case p.Has(colRoute):
		main.list = surelyRoute
	}
	p.slots = []slot{main}
}
