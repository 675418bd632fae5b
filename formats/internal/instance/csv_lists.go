package instance

// A cell may list several machines: "[0 1]", "saw; mill", "saw: 4, mill: 6". The durations are then one
// for all, a list of the same length, or beside each machine. A comma, a slash or a space may also be
// part of a name, as in "Lathe, large", so these make a list only where something else says so.

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

// listKind is what a column's heading says of several machines in one cell.
type listKind int

const (
	perhapsOptions listKind = iota
	surelyOptions
	surelyRoute
)

// way is a machine and its times, as text.
type way struct{ machine, duration, setup string }

var (
	arrows      = strings.NewReplacer("->", ">", "→", ">", "=>", ">")
	sureMarks   = strings.NewReplacer(" or ", ";", " OR ", ";", " oder ", ";", "|", ";", "\n", ";")
	timedOption = regexp.MustCompile(`^(.*?\S) ?(?:[:=] ?(\d[^()]*)|\((\d[^()]*)\))$`)
	tuple       = regexp.MustCompile(`\( ?([^(),]+), ?([^(),]+)\)`)
)

// waysIn returns the machines of a slot in the current row, and whether they are a route, not a choice.
func (r *shopReader) waysIn(s slot) (_ []way, isRoute bool, err error) {
	whole := way{machine: table.Unprotect(r.At(s.machine)), duration: r.At(s.duration), setup: r.At(s.setup)}
	r.ways = r.ways[:0]
	switch {
	case r.identical:
		for machine := range r.in.Machines {
			r.ways = append(r.ways, way{strconv.Itoa(machine + 1), whole.duration, whole.setup})
		}
		return r.ways, false, nil
	case s.name != "":
		if whole.machine = s.name; isNone(whole.duration) {
			return nil, false, nil
		}
	case len(r.slots) > 1 && isNone(whole.machine) && (isNone(whole.duration) || whole.duration == "0" || r.slotKind == slotsAreOptions && s.duration == r.slots[0].duration):
		return nil, false, nil
	case whole.machine == "":
		whole.machine = r.Text(colMachineName)
	case !isPlainLabel(whole.machine) || s.list != perhapsOptions:
		isRoute = s.list == surelyRoute || strings.Contains(arrows.Replace(whole.machine), ">") && len(splitList(whole.duration)) > 1
		if machines := r.machinesIn(whole, s); machines != nil {
			ways, err := pairUp(machines, whole)
			return ways, isRoute, err
		}
	}
	r.ways = append(r.ways, whole)
	return r.ways, false, nil
}

func isPlainLabel(label string) bool { return !strings.ContainsAny(label, " ,;|/[{(>→+&\n") }

// splitList splits a cell at the strongest mark that it holds.
func splitList(cell string) []string {
	cell = sureMarks.Replace(arrows.Replace(cell))
	inner, bracketed := cutBrackets(cell)
	for _, marks := range []string{">", ";", ",", "/", " "} {
		if strings.Contains(inner, marks) && (marks != " " || bracketed || allAlike(strings.Fields(inner))) {
			return unquoted(slices.Collect(parts(inner, marks)))
		}
	}
	return unquoted([]string{strings.TrimSpace(inner)})
}

func unquoted(items []string) []string {
	for i, item := range items {
		items[i] = strings.Trim(item, `"'`)
	}
	return items
}

func cutBrackets(cell string) (inner string, found bool) {
	if last := len(cell) - 1; last > 0 && slices.Contains([]string{"[]", "{}", "()"}, cell[:1]+cell[last:]) && !strings.Contains(cell[1:last], cell[:1]) {
		return cell[1:last], true
	}
	return cell, false
}

// allAlike reports whether labels differ only in their numbers, as 1 and 2 or M1 and M2 do.
func allAlike(labels []string) bool {
	return len(labels) > 1 && !slices.ContainsFunc(labels, func(label string) bool {
		shape, numbers := skeleton(label)
		first, _ := skeleton(labels[0])
		return len(numbers) == 0 || shape != first
	})
}

// machinesIn returns the items of a cell that is a list, and nil for one that is a name.
func (r *shopReader) machinesIn(cell way, s slot) []string {
	if pairs := tuple.FindAllStringSubmatch(cell.machine, -1); pairs != nil && cell.duration == "" {
		var items []string
		for _, pair := range pairs {
			items = append(items, strings.Trim(pair[1], `"' `)+":"+pair[2])
		}
		return items
	}
	items := splitList(cell.machine)
	_, bracketed := cutBrackets(cell.machine)
	marked := strings.Contains(sureMarks.Replace(cell.machine), ";")
	switch alone := r.countAlone(items); {
	case bracketed || marked || s.list != perhapsOptions:
	case len(items) == 1:
		r.warnOfBoth(cell.machine)
		return nil
	case alone == len(items) || allAlike(items) && !strings.Contains(arrows.Replace(cell.machine), ">"):
	case !number.Is(strings.ReplaceAll(cell.duration, ",", ".")) && len(splitList(cell.duration)) == len(items):
	case !slices.ContainsFunc(items, func(item string) bool { return !timedOption.MatchString(item) }):
	case alone > 0 && !slices.ContainsFunc(items, number.Is) || strings.HasSuffix(r.HeadingAt(s.machine).Name(), "s"):
		r.warnf("%s is read as a choice of machines; if it is one name, give --column machine_name=HEADING", input.Quote(cell.machine))
	default:
		r.warnf("%s is read as one machine; if it is a choice of machines, part them with semicolons, or give --column options=HEADING", input.Quote(cell.machine))
		return nil
	}
	if len(items) > 2 && s.list == perhapsOptions && !r.Has(colStep) && len(splitList(cell.duration)) == len(items) && !strings.Contains(arrows.Replace(cell.machine), ">") {
		r.warnf("a list of machines is read as a choice of one; if it is the job's route, give --column route=HEADING")
	}
	return items
}

// countAlone counts the items that fill a cell of machines on their own somewhere in the table.
func (r *shopReader) countAlone(items []string) (count int) {
	if r.lone == nil {
		r.lone = map[string]bool{}
		var indices []int
		for _, s := range r.slots {
			indices = append(indices, s.machine)
		}
		for cell := range r.Cells(indices...) {
			if len(r.lone) < maxMachineLabels {
				r.lone[cell] = true
			}
		}
	}
	for _, item := range items {
		if r.lone[item] {
			count++
		}
	}
	return count
}

// warnOfBoth notes a label such as "saw + crane" that joins machines which exist on their own.
func (r *shopReader) warnOfBoth(label string) {
	if items := slices.Collect(parts(strings.ReplaceAll(label, " and ", "+"), "+&")); len(items) > 1 && r.countAlone(items) > 0 {
		r.warnf("%s is read as a machine of its own, since an operation cannot hold two machines at once", input.Quote(label))
	}
}

// pairUp gives each machine of a list its duration and its setup.
func pairUp(machines []string, cell way) ([]way, error) {
	durations, err := timesFor(len(machines), "durations", cell.duration)
	if err != nil {
		return nil, err
	}
	setups, err := timesFor(len(machines), "setups", cell.setup)
	if err != nil {
		return nil, err
	}
	ways := make([]way, len(machines))
	for i, machine := range machines {
		ways[i] = way{machine, durations[i], setups[i]}
		if m := timedOption.FindStringSubmatch(machine); m != nil && cell.duration == "" {
			ways[i].machine, ways[i].duration = m[1], m[2]+m[3]
		}
	}
	return ways, nil
}

// timesFor returns a time for each of so many machines: the items of a list, or one time for all.
func timesFor(machines int, what, cell string) ([]string, error) {
	times := splitList(cell)
	_, bracketed := cutBrackets(cell)
	oneComma := !bracketed && strings.Count(cell, ",") == 1 && number.Is(strings.Replace(cell, ",", ".", 1))
	switch {
	case oneComma && machines == 2:
		return nil, fmt.Errorf(`%s may be one time or two; part two %s with a semicolon, or write one with a decimal point`, input.Quote(cell), what)
	case oneComma:
		return slices.Repeat([]string{cell}, machines), nil
	case len(times) == 1:
		return slices.Repeat(times, machines), nil
	case len(times) != machines:
		return nil, fmt.Errorf("the row lists %d machines, but %d %s", machines, len(times), what)
	}
	return times, nil
}
