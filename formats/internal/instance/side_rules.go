package instance

// Changeovers and downtime come as tables of their own. Changeovers have a row an entry, or are a
// matrix with a row for each family before and a column for each family after.

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

const (
	ruleMachine = iota
	ruleFrom
	ruleTo
	ruleDuration
	ruleAt
	ruleDate
	ruleUnit
)

// ruleColumns serves both kinds: "from" and "to" are families in one, and moments in the other.
var ruleColumns = table.Schema{
	ruleMachine: {
		Key: "machine", Label: true,
		Synonyms: "machines machineid machineno machinename machinenumber resource workcenter workcentre station workstation equipment line maschine arbeitsplatz máquina",
	},
	ruleFrom: {
		Key:      "from",
		Synonyms: "start starts begin starttime startdate fromfamily familyfrom fromproduct fromcolour fromcolor fromjob previous previousfamily before von beginn de début desde inicio",
		Loose:    "downfrom downtimestart breakstart maintenancestart",
	},
	ruleTo: {
		Key:      "to",
		Synonyms: "end ends until finish endtime enddate tofamily familyto toproduct tocolour tocolor tojob next nextfamily after nach bis ende à vers fin hasta",
		Loose:    "downto downuntil downtimeend breakend maintenanceend",
	},
	ruleDuration: {
		Key: "duration", Numeric: true,
		Synonyms: "time changeover changeovertime setup setuptime length downtime dauer rüstzeit zeit durée duración", Loose: "*",
	},
	ruleAt:   {Key: "at"},
	ruleDate: {Key: "date", Synonyms: "day datum"},
	ruleUnit: {Key: "unit"},
}

// sideKind names a table that goes with the jobs.
type sideKind string

const (
	changeoverTable sideKind = "changeovers"
	downtimeTable   sideKind = "downtime"
	hoursTable      sideKind = "working hours"
	holidayTable    sideKind = "holidays"
	settingsTable   sideKind = "settings"
)

// ruleTable is a table of changeovers or of downtime.
type ruleTable struct {
	*table.Table
	name     string
	kind     sideKind
	families []table.Heading // the columns of a matrix
	dates    *dateColumns
}

// addRules finds the header of a table of rules, and keeps the table unless it has no rows.
func (r *reading) addRules(kind sideKind, s source) error {
	enough := func(t *table.Table) bool {
		r.applyFlags(t, ruleColumns)
		if kind == changeoverTable {
			return t.Has(ruleFrom) && t.Has(ruleTo) && t.Has(ruleDuration)
		}
		return t.Has(ruleFrom) && (t.Has(ruleTo) || t.Has(ruleDuration)) || t.Has(ruleAt) || t.Has(ruleDate)
	}
	t := &ruleTable{Table: ruleColumns.Find(s.text, enough), name: s.name, kind: kind}
	if t.Table == nil {
		if t.Table = findHeader(ruleColumns, s); t.Table == nil || kind == downtimeTable || !t.findMatrix(r) {
			return noRules(kind, t.Table)
		}
	}
	t.Ragged = s.isSheet
	r.noteFound(t.Table, ruleColumns)
	if kind == changeoverTable {
		t.Ignore(ruleAt, ruleDate)
	}
	unused := t.Unused()
	for _, h := range unused {
		if meaning := meaningOf(h); meaning == colMachine && !t.Has(ruleMachine) || meaning == colPeriod || slices.Contains([]string{"repeat", "repeats", "recurring", "weekday", "frequency"}, h.Name()) {
			return input.At(t.Line(), lostConstraint(h))
		}
	}
	r.warnOfUnused(s.name, t.Table, unused)
	t.dates = &dateColumns{cells: t.Cells(t.Index(ruleFrom), t.Index(ruleTo), t.Index(ruleAt), t.Index(ruleDate))}
	if firstCell(t.Table, t.Index(ruleFrom), t.Index(ruleTo), t.Index(ruleAt), t.Index(ruleDate), t.Index(ruleMachine), t.Index(ruleDuration)) != "" {
		r.rules = append(r.rules, t)
		if kind == downtimeTable && !t.Has(ruleMachine) {
			r.warnf("%s has no column of machines, so its downtime holds on all", s.name)
		}
	}
	return nil
}

func noRules(kind sideKind, t *table.Table) error {
	err := errors.New(`a table of downtime needs the columns "machine", "start" and "end"`)
	if kind == changeoverTable {
		err = errors.New(`a table of changeovers needs the columns "from", "to" and "duration", or a row and a column for each family`)
	}
	if t == nil {
		return err
	}
	return input.Errorf(t.Line(), "%w, but the headings are %s; name them with --column from=HEADING, to=HEADING and duration=HEADING", err, input.List(t.Header()))
}

// findMatrix takes the first column besides any machine for the family before, if some family in it
// is also a heading.
func (t *ruleTable) findMatrix(r *reading) bool {
	r.applyFlags(t.Table, ruleColumns)
	corner := 0
	if t.Index(ruleMachine) == 0 && !t.isHeading(firstCell(t.Table, 0)) {
		corner = 1
	}
	if t.Index(ruleMachine) == corner {
		t.Ignore(ruleMachine)
	}
	t.Ignore(ruleFrom, ruleTo, ruleDuration, ruleAt, ruleDate, ruleUnit)
	t.Offer(ruleFrom, corner, table.Guessed)
	t.families = t.Free()
	for _, h := range t.families {
		t.Take(h.Index, true)
	}
	for cell := range t.Cells(corner) {
		if t.isHeading(cell) {
			return true
		}
	}
	return false
}

func (t *ruleTable) isHeading(cell string) bool {
	return cell != "" && slices.Contains(t.Header()[1:], cell)
}

func (t *ruleTable) read(d *draft) error {
	return t.Each(func() error {
		if t.kind == downtimeTable {
			return d.addDowntime(t.downtime(d))
		}
		if t.families == nil {
			return t.addChangeover(d, t.Text(ruleTo), t.Cell(ruleDuration), t.Unit(ruleDuration))
		}
		for _, h := range t.families {
			if cell := t.At(h.Index); !isNone(cell) {
				if err := t.addChangeover(d, table.Unprotect(h.Text), cell, t.Unit(ruleFrom)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (t *ruleTable) unitOf(d *draft, own string) string {
	return cmp.Or(own, number.UnitName(t.Cell(ruleUnit)), d.unit)
}

func (t *ruleTable) addChangeover(d *draft, to, cell, unit string) error {
	c := changeover{place: place{t.name, t.Line()}, machine: t.Text(ruleMachine), from: t.Text(ruleFrom), to: to, duration: absent}
	text, err := lengthText(t.Table, cell)
	if text != "" {
		c.duration, err = d.scale.Time("the duration of a changeover", text, t.unitOf(d, unit))
	}
	return cmp.Or(err, d.addChangeover(c))
}

// downtime returns the current row. A column of dates gives the day of the times beside it, or a whole day.
func (t *ruleTable) downtime(d *draft) downtimeText {
	moment := func(column int) momentText {
		unit := cmp.Or(t.Unit(column), t.Unit(ruleFrom), t.Unit(ruleTo))
		return momentText{
			text: t.Cell(column), unit: t.unitOf(d, unit), isLength: t.Unit(column) != "" && !strings.Contains(t.Heading(column), ":"), dates: t.dates,
			plain:         func(cell string) (string, error) { return lengthText(t.Table, cell) },
			clockIsLength: func(string) bool { return false },
		}
	}
	row := downtimeText{place{t.name, t.Line()}, t.Text(ruleMachine), moment(ruleFrom), moment(ruleTo), moment(ruleDuration), moment(ruleAt)}
	if !t.Has(ruleMachine) {
		row.machine = everyMachine
	}
	switch date := t.Cell(ruleDate); {
	case date != "" && row.start.text+row.end.text+row.length.text == "":
		row.start.text, row.end.text = date, date
	case date != "":
		row.start.text = date + " " + row.start.text
	}
	return row
}
