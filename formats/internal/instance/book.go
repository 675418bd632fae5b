package instance

// A workbook has one sheet of jobs. Sheets with certain names hold the tables that flags give beside a
// CSV file, and the sheet "Settings" holds the values of some flags. A flag wins over a sheet.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/formats/internal/workbook"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

// sheetNames lists the names of each kind of sheet, without case and spaces.
var sheetNames = map[sideKind][]string{
	changeoverTable: {"changeovers", "changeover", "changeovertimes", "changeovermatrix", "setups", "setuptimes", "setupmatrix", "rüstmatrix", "rüstzeiten"},
	downtimeTable:   {"downtime", "downtimes", "machinedowntime", "maintenance", "outages", "wartung", "stillstand"},
	hoursTable:      {"workinghours", "workhours", "workingtime", "workingtimes", "openinghours", "hours", "shifts", "calendar", "arbeitszeit", "arbeitszeiten", "schichten"},
	holidayTable:    {"holidays", "closed", "closeddays", "feiertage"},
	settingsTable:   {"settings"},
}

func kindOfSheet(s workbook.Sheet) sideKind {
	name := strings.ReplaceAll(essence(s.Name), " ", "")
	for kind, names := range sheetNames {
		if slices.Contains(names, name) {
			return kind
		}
	}
	return ""
}

// book is an open workbook, and which of its sheets have been read.
type book struct {
	*workbook.Book
	name string
	used map[string]bool
}

func openBook(data, name string) (*book, error) {
	b, err := workbook.Open(data)
	return &book{b, name, map[string]bool{}}, err
}

// peek returns the text of a sheet, and the number of its hidden rows.
func (b *book) peek(sheet workbook.Sheet) (source, int, error) {
	s := source{name: b.name + "[" + printable.Text(sheet.Name) + "]", isSheet: true}
	text, hidden, err := b.Text(sheet)
	s.text = text
	return s, hidden, input.In(s.name, err)
}

func (b *book) use(sheet workbook.Sheet, n *notes) (source, error) {
	s, hidden, err := b.peek(sheet)
	b.note(sheet, s, hidden, n)
	return s, err
}

func (b *book) note(sheet workbook.Sheet, s source, hiddenRows int, n *notes) {
	if b.used[sheet.Name] = true; hiddenRows > 0 {
		n.warnf("%s: hidden rows are read like the others (%d)", s.name, hiddenRows)
	}
}

func (b *book) find(name string) (workbook.Sheet, error) {
	sheet, found := b.Find(name)
	if !found {
		return sheet, fmt.Errorf("there is no sheet %s; the sheets are %s", input.Quote(name), listSheets(b.Sheets))
	}
	return sheet, nil
}

func listSheets(sheets []workbook.Sheet) string {
	names := make([]string, len(sheets))
	for i, s := range sheets {
		names[i] = s.Name
	}
	return input.List(names)
}

// ofKind returns the sheets of a kind that have not been read.
func (b *book) ofKind(kind sideKind) []workbook.Sheet {
	return slices.DeleteFunc(slices.Clone(b.Sheets), func(s workbook.Sheet) bool { return b.used[s.Name] || kindOfSheet(s) != kind })
}

// openBook reads the settings and the sheets of rules, and returns the sheet of jobs.
func (r *reading) openBook(data string) (main source, err error) {
	if r.book, err = openBook(data, r.name); err != nil {
		return main, err
	}
	b := r.book
	if r.Sheet != "" || len(b.Sheets) == 1 {
		sheet, err := b.find(cmp.Or(r.Sheet, "1"))
		if err == nil {
			main, err = b.use(sheet, &r.notes)
		}
		if err != nil {
			return main, err
		}
	}
	for _, sheet := range b.ofKind(settingsTable) {
		s, err := b.use(sheet, &r.notes)
		if err = cmp.Or(err, input.In(s.name, r.readSettings(s))); err != nil {
			return main, err
		}
	}
	if err := r.openSideTables(); err != nil {
		return main, err
	}
	return r.chooseSheet(main)
}

// chooseSheet finds the one sheet of jobs, unless that is known, and accounts for all the others.
func (r *reading) chooseSheet(main source) (source, error) {
	var jobs, others, suspects []workbook.Sheet
	var fallback source
	known := main.isSheet
	for _, sheet := range r.book.Sheets {
		if r.book.used[sheet.Name] {
			continue
		}
		if known || sheet.Hidden || kindOfSheet(sheet) != "" {
			others = append(others, sheet)
			continue
		}
		s, hidden, err := r.book.peek(sheet)
		switch {
		case err != nil:
			return main, err
		case strings.TrimSpace(s.text) == "":
		case r.holdsJobs(s):
			main, jobs = s, append(jobs, sheet)
			r.book.note(sheet, s, hidden, &r.notes)
		default:
			fallback, others = cmp.Or(fallback, s), append(others, sheet)
			if holdsConstraints(s) {
				suspects = append(suspects, sheet)
			}
		}
	}
	switch {
	case len(jobs) > 1:
		return main, fmt.Errorf("the sheets %s all hold jobs; choose one with --sheet", listSheets(jobs))
	case !main.isSheet && fallback.isSheet:
		return fallback, nil // whose reader says what it lacks
	case !main.isSheet:
		return main, fmt.Errorf("none of the sheets %s holds jobs; choose one with --sheet", listSheets(r.book.Sheets))
	case len(suspects) > 0:
		return main, fmt.Errorf("sheet %s looks like constraints that would be lost; move its columns to the sheet of jobs, name it with --changeovers, --downtime or --working-hours, or give --sheet %s to plan without it",
			input.Quote(suspects[0].Name), input.Quote(jobs[0].Name))
	case len(others) > 0:
		r.warnf("%s not used", subject("sheet", listSheets(others), len(others)))
	}
	return main, nil
}

func (r *reading) holdsJobs(s source) bool {
	p := r.findPlan(s)
	return p != nil && (p.hasAny(labelColumns...) || len(p.slots) > 0) && !isRules(s)
}

func isRules(s source) bool {
	namesJobs := func(cell string) bool { return slices.Contains(labelColumns, meaningOf(table.ParseHeading(cell))) }
	return ruleColumns.Find(s.text, func(t *table.Table) bool {
		return t.Has(ruleFrom) && t.Has(ruleTo) && !slices.ContainsFunc(t.Header(), namesJobs)
	}) != nil
}

// holdsConstraints recognises a sheet of rules, or one with such columns as due dates.
func holdsConstraints(s source) bool {
	t := findHeader(columns, s)
	return isRules(s) || t != nil && slices.ContainsFunc(t.Header(), func(cell string) bool {
		h := table.ParseHeading(cell)
		_, fit := columns.BestFit(h)
		return fit != table.Loose && len(cell) > 2 && len(h.Words) <= 3 &&
			slices.Contains([]int{colDue, colRelease, colAfter, colSetup, colQuantity, colBreakStart, colDowntime, meansConstraint}, meaningOf(h))
	})
}

// openSideTables reads the tables that flags name, and else the workbook's sheets of their kinds.
func (r *reading) openSideTables() error {
	hours := r.Hours
	if r.book != nil && hours == nil && r.WorkingHours != "" {
		if _, isSheet := r.book.Find(r.WorkingHours); isSheet {
			hours, r.WorkingHours = &File{Name: r.WorkingHours, IsSheet: true}, ""
		}
	}
	for _, side := range []struct {
		kind sideKind
		file *File
	}{{changeoverTable, r.Changeovers}, {downtimeTable, r.Downtime}, {hoursTable, hours}, {holidayTable, nil}} {
		if side.kind == hoursTable && r.WorkingHours != "" {
			continue
		}
		sources, err := r.sideSources(side.kind, side.file)
		for i := 0; i < len(sources) && err == nil; i++ {
			switch s := sources[i]; {
			case strings.TrimSpace(s.text) == "":
			case side.kind == hoursTable || side.kind == holidayTable:
				err = input.In(s.name, r.addHours(s))
			default:
				err = input.In(s.name, r.addRules(side.kind, s))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) sideSources(kind sideKind, file *File) (sources []source, err error) {
	b := r.book
	var sheets []workbook.Sheet
	switch {
	case file == nil && b == nil:
	case file == nil:
		sheets = b.ofKind(kind)
	case file.IsSheet && b == nil:
		return nil, fmt.Errorf("the table of %s, %s, is no file", kind, input.Quote(file.Name))
	case file.IsSheet:
		sheet, err := b.find(file.Name)
		if err != nil {
			return nil, fmt.Errorf("the table of %s is no file, and %w", kind, err)
		}
		sheets = append(sheets, sheet)
	case !workbook.Is(file.Data):
		text, err := input.Text(file.Data, input.MaxSize)
		return []source{{name: file.Name, text: text}}, input.In(file.Name, err)
	default:
		if b, err = openBook(file.Data, file.Name); err != nil {
			return nil, input.In(file.Name, err)
		}
		if sheets = b.ofKind(kind); len(sheets) == 0 {
			sheets = b.Sheets[:1]
		}
		if len(b.Sheets) > len(sheets) {
			r.warnf("%s: of its sheets, only %s is read for the %s", file.Name, listSheets(sheets), kind)
		}
	}
	for _, sheet := range sheets {
		s, err := b.use(sheet, &r.notes)
		if err != nil {
			return nil, err
		}
		sources = append(sources, s)
	}
	return sources, nil
}

var settingsColumns = table.Schema{{Key: "setting", Synonyms: "key name"}, {Key: "value"}, {Key: "note"}}

// readSettings fills the options that no flag has set.
func (r *reading) readSettings(s source) error {
	t := settingsColumns.Find(s.text, func(t *table.Table) bool { return t.Has(0) && t.Has(1) })
	if t == nil {
		r.warnf(`%s is not used, since it lacks the columns "setting" and "value"`, s.name)
		return nil
	}
	t.Ragged = true
	r.warnOfUnused(s.name, t, t.Unused())
	return t.Each(func() (err error) {
		value := t.Cell(1)
		switch key := essence(t.Cell(0)); {
		case value == "":
		case key == "start":
			r.Start = cmp.Or(r.Start, value)
		case key == "problem":
			r.Problem = cmp.Or(r.Problem, problem.Kind(strings.ToLower(value)))
		case key == "objective":
			r.Objective = cmp.Or(r.Objective, problem.Objective(value))
		case key == "timesper":
			r.TimesPer = cmp.Or(r.TimesPer, strings.ToLower(value))
		case key == "dateorder":
			r.DateOrder = cmp.Or(r.DateOrder, calendar.Order(strings.ToLower(value)))
		case key == "unit":
			r.Unit = cmp.Or(r.Unit, value)
		case key == "machines" && r.Machines == 0:
			r.Machines, err = number.Between("the number of machines", value, 1, problem.MaxMachines)
		case key != "machines":
			err = fmt.Errorf("unknown setting %s; the settings are start, problem, objective, machines, times per, unit and date order", input.Quote(t.Cell(0)))
		}
		return cmp.Or(err, r.validate())
	})
}
