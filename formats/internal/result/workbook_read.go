package result

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/formats/internal/workbook"
	"github.com/schedsat/schedsat/problem"
)

// sheet is a sheet of a workbook as CSV.
type sheet struct{ name, text string }

// in puts an error in the sheet.
func (s sheet) in(err error) error {
	if c, isFalse := errors.AsType[Contradiction](err); isFalse {
		return Contradiction{fmt.Errorf("sheet %s: %w", input.Quote(s.name), c.error)}
	}
	if placed, ok := errors.AsType[*input.Error](err); ok {
		return input.Errorf(placed.Line, "sheet %s: %w", input.Quote(s.name), placed.Err)
	}
	if err != nil {
		return fmt.Errorf("sheet %s: %w", input.Quote(s.name), err)
	}
	return nil
}

// sheets sorts the visible sheets of a workbook by their use.
type sheets struct {
	summary, jobs, downtime sheet
	plans                   []sheet
	size                    int
}

// version is the plan that one sheet holds.
type version struct {
	sheet
	instance *problem.Instance
	result   problem.Result
}

// ReadWorkbook is Read for the bytes of an .xlsx file.
//
// Every sheet with a schedule is read. Those that still hold the plan as it was written give way to
// one that was edited, and two that were edited must agree. What the summary says of the plan's
// objective and status is dropped after an edit; the lower bound still holds.
func ReadWorkbook(data string, in *problem.Instance) (*problem.Instance, problem.Result, error) {
	all, err := openSheets(data)
	if err != nil {
		return nil, problem.Result{}, err
	}
	summary, err := readSummary(all.summary.text)
	if err != nil {
		return nil, problem.Result{}, all.summary.in(err)
	}
	if len(all.plans) == 0 {
		stated, _ := parseStatus(summary["status"].value)
		if stated == "" || stated.HasSchedule() {
			return nil, problem.Result{}, errors.New(`this workbook is no plan: no sheet has the columns "job", "machine", "start" and "end"`)
		}
		all.plans = []sheet{{name: all.summary.name}}
	}
	var chosen *version
	written, edited := summary[keyFingerprint].value, false
	for _, s := range all.plans {
		v := &version{sheet: s}
		v.instance, v.result, err = settle(in, all.size, func(r *reader) error { return r.readSheets(all, summary, s) })
		if err != nil {
			return nil, problem.Result{}, s.in(err)
		}
		differs := fingerprint(v.instance, v.result.Schedule) != written
		if differs && edited {
			if err := chosen.agreesWith(v); err != nil {
				return nil, problem.Result{}, err
			}
		}
		if differs || !edited {
			chosen, edited = v, edited || differs
		}
	}
	if edited && written != "" {
		chosen.result.Status, chosen.result.Objective, chosen.result.FoundBy = problem.Feasible, -1, ""
		if in == nil { // the sheet's changeovers are those between the former neighbours
			chosen.instance.Workshop.Changeovers = nil
		}
	}
	return chosen.instance, chosen.result, nil
}

func (v *version) agreesWith(other *version) error {
	mine, theirs := describePieces(v.instance, v.result.Schedule), describePieces(other.instance, other.result.Schedule)
	if slices.Equal(mine, theirs) {
		return nil
	}
	i := 0
	for i < min(len(mine), len(theirs)) && mine[i] == theirs[i] {
		i++
	}
	if i == len(mine) || i < len(theirs) && theirs[i] < mine[i] {
		v, other, mine = other, v, theirs
	}
	return Contradiction{fmt.Errorf("the sheets %s and %s hold different plans: only the first has %s; edit only one of them, or delete the other",
		input.Quote(v.name), input.Quote(other.name), mine[i])}
}

func openSheets(data string) (*sheets, error) {
	book, err := workbook.Open(data)
	if err != nil {
		return nil, err
	}
	all, schema := &sheets{}, csvSchema()
	var lists []sheet
	for _, stored := range book.Sheets {
		if stored.Hidden {
			continue
		}
		s := sheet{name: stored.Name}
		if s.text, _, err = book.Text(stored); err != nil {
			return nil, s.in(err)
		}
		all.size += len(s.text)
		switch t := findRows(schema, s.text); {
		case s.name == sheetSummary:
			all.summary = s
		case s.name == sheetDowntime:
			all.downtime = s
		case t != nil && (t.Has(int(colJob)) || t.Has(int(colName))):
			all.plans = append(all.plans, s)
		case s.name == sheetByJob || s.name == sheetByMachine:
			return nil, s.in(errors.New(`it lacks the heading "Job" or "Start"`))
		default:
			lists = append(lists, s)
		}
	}
	if i := slices.IndexFunc(lists, func(s sheet) bool { return s.name == sheetJobs }); i >= 0 {
		all.jobs = lists[i]
	}
	return all, nil
}

// readSummary returns the values of the rows that start with a known key.
func readSummary(text string) (map[string]claim, error) {
	rows := csv.NewReader(strings.NewReader(text))
	rows.FieldsPerRecord = -1
	summary := map[string]claim{}
	for {
		cells, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return summary, nil
		} else if err != nil {
			return nil, err
		}
		if key := cells[0]; len(cells) > 1 && (key == keyFingerprint || slices.Contains(claimKeys, key)) {
			summary[key] = claim{value: table.Unprotect(cells[1])}
		}
	}
}

// readSheets reads one plan, with what the other sheets add to it.
func (r *reader) readSheets(all *sheets, summary map[string]claim, plan sheet) error {
	for _, key := range claimKeys {
		if c, made := summary[key]; made {
			if err := r.claim(key, c.value, 0); err != nil {
				return err
			}
		}
	}
	if plan.text != "" {
		if err := r.readCSV(plan.text); err != nil {
			return err
		}
	}
	if r.sketch == nil {
		return nil
	}
	if err := r.readList(all.jobs, colJob, r.addJob); err != nil || !r.sketchesShop() {
		return err
	}
	return r.readList(all.downtime, colStart, r.addDowntime)
}

// readList reads a sheet whose rows are no pieces, if it has the given column.
func (r *reader) readList(s sheet, needed column, add func(*row) error) error {
	schema := csvSchema()
	t := schema.Find(s.text, func(t *table.Table) bool { return t.Has(int(needed)) })
	if t == nil {
		return nil
	}
	return s.in(r.readTable(t, schema, add))
}
