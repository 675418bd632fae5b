package result

// A workbook has the plan twice, by machine and by job, and a planner may edit either. Its summary
// holds a fingerprint of the plan as it was written, by which the reader tells which one was edited.

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

// The sheets of a plan.
const (
	sheetByMachine = "By machine"
	sheetByJob     = "By job"
	sheetJobs      = "Jobs"
	sheetDowntime  = "Downtime"
	sheetSummary   = "Summary"
)

const keyFingerprint = "plan_fingerprint"

// fingerprint identifies a schedule by what a sheet shows of it, so that it is the same whether the
// sheet is read with its instance or without.
func fingerprint(in *problem.Instance, s problem.Schedule) string {
	sum := sha256.New()
	for _, line := range describePieces(in, s) {
		fmt.Fprintln(sum, line)
	}
	return fmt.Sprintf("sha256:%x", sum.Sum(nil)[:8])
}

// describePieces returns a line for each piece, in an order that does not depend on theirs.
func describePieces(in *problem.Instance, s problem.Schedule) []string {
	names := plan.New(in, problem.Result{})
	lines := make([]string, len(s))
	for i, p := range s {
		lines[i] = fmt.Sprintf("job %d step %d on %s from %s to %s", p.Job+1, p.Step+1, names.MachineName(p.Machine), in.Unit.Format(p.Start), in.Unit.Format(p.End))
	}
	slices.Sort(lines)
	return lines
}

// book is a workbook being written. It keeps the first error.
type book struct {
	*report
	file   *excelize.File
	styles map[style]int
	dated  bool // points in time are dates
	err    error
}

// style says how a cell looks.
type style struct {
	format             string
	bold, alert, ruled bool
}

const textFormat = "@" // which keeps a cell from becoming a formula or a number even when it is edited

// WriteWorkbook writes an .xlsx workbook.
func WriteWorkbook(w io.Writer, in *problem.Instance, res problem.Result) error {
	b := &book{report: newReport(in, res), file: excelize.NewFile(), styles: map[style]int{}}
	defer b.file.Close()
	if len(b.Pieces) >= excelize.TotalRows {
		return fmt.Errorf("the schedule has %d rows, more than fit a sheet", len(b.Pieces))
	}
	// A spreadsheet keeps dates to about a millisecond, so finer ticks would not come back.
	b.dated = in.Calendar != nil && in.Calendar.Tick%time.Second == 0
	if res.Status.HasSchedule() {
		b.writePlan()
	}
	b.writeSummary()
	if b.err != nil {
		return b.err
	}
	return b.file.Write(w)
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *book) writePlan() {
	machine := b.machineColumns()
	job := include(b.nameColumns(), b.about.Steps, colStep)
	work := include([]column{colStart, colEnd, colDuration}, b.Has(b.Setup), colSetup)
	work = include(include(work, b.Has(b.Changeover), colChangeover), b.HasFamilies(), colFamily)
	b.writeRows(sheetByMachine, slices.Concat(machine, job, work), b.ByMachine())
	b.writeRows(sheetByJob, slices.Concat(job, machine, work), b.Pieces)
	switch {
	case b.isShop():
		b.writeRows(sheetJobs, slices.DeleteFunc(b.endColumns(), func(c column) bool { return c.in(dateColumns) }), b.endRows())
	case b.about.DropsLate:
		b.writeRows(sheetJobs, append(b.nameColumns(), colRelease, colDue, colWeight, colLate), b.jobRows())
	}
	if rows := b.downtimeRows(); rows != nil {
		b.writeRows(sheetDowntime, append(machine, colStart, colEnd), rows)
	}
	b.addText(keyFingerprint, fingerprint(b.In, b.Pieces))
}

// machineColumns gives a machine one column if it can, so that one change moves an operation.
func (b *book) machineColumns() []column {
	if !b.about.NamesMachines || len(b.In.MachineNames) == 0 {
		return []column{colMachine}
	}
	named := map[string]int{}
	isNamed := func(machine int) bool {
		name := b.In.MachineNames[machine]
		other, taken := named[name]
		named[name] = machine
		return cellText(name) != "" && (!taken || other == machine)
	}
	all := true
	for machine := range b.In.MachineNames {
		all = isNamed(machine) && all
	}
	for _, p := range b.Pieces {
		all = all && isNamed(p.Machine)
	}
	return include(include(nil, !all, colMachine), true, colMachineName)
}

// newSheet returns nil after an error.
func (b *book) newSheet(name string, widths []float64, filtered int) *excelize.StreamWriter {
	const firstSheet = "Sheet1"
	if b.file.GetSheetName(0) == firstSheet {
		b.check(b.file.SetSheetName(firstSheet, name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	if filtered > 0 {
		corner, err := excelize.CoordinatesToCellName(len(widths), 1+filtered)
		b.check(errors.Join(err, b.file.AutoFilter(name, "A1:"+corner, nil)))
		b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + name + "'!$1:$1", Scope: name}))
	}
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)})) // after the filter, which resets it
	sheet, err := b.file.NewStreamWriter(name)
	b.check(err)
	if b.err != nil {
		return nil
	}
	for i, width := range slices.Backward(widths) { // each goes in front, and the file should list them from the left
		b.check(sheet.SetColWidth(i+1, i+1, width))
	}
	b.check(sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	return sheet
}

func (b *book) writeRows(name string, columns []column, rows problem.Schedule) {
	sheet := b.newSheet(name, b.columnWidths(columns, rows), len(rows))
	if sheet == nil {
		return
	}
	cells := make([]any, len(columns))
	for k, c := range columns {
		cells[k] = b.cell(b.heading(c), style{format: textFormat, bold: true})
	}
	b.check(sheet.SetRow("A1", cells))
	for i := range rows {
		p := &rows[i]
		isNewGroup := i == 0 || name == sheetByMachine && rows[i-1].Machine != p.Machine || name == sheetByJob && rows[i-1].Job != p.Job
		for k, c := range columns {
			value, format := b.cellValue(c, p)
			isLate := c.in(1<<colJob|1<<colName|1<<colLateness|1<<colLate) && b.IsLate(p.Job)
			cells[k] = b.cell(value, style{format: format, alert: isLate, ruled: isNewGroup})
		}
		b.check(sheet.SetRow("A"+strconv.Itoa(i+2), cells))
	}
	b.check(sheet.Flush())
}

func (b *book) isDate(c column) bool {
	return b.dated && c.in(1<<colStart|1<<colEnd|1<<colRelease|1<<colDue)
}

// heading spells a column's key for people. The length of a piece is not read back, so that a planner
// who moves it to another machine need not change that too.
func (b *book) heading(c column) string {
	key := strings.ReplaceAll(columnKeys[c], "_", " ")
	if c == colDuration {
		key = "length"
	}
	if unit := b.In.Unit.Name; c.in(timeColumns) && !b.isDate(c) && slices.Contains([]string{"ns", "us", "ms", "s", "min", "h", "d", "w"}, unit) {
		key += " (" + unit + ")"
	}
	return strings.ToUpper(key[:1]) + key[1:]
}

func (b *book) columnWidths(columns []column, rows problem.Schedule) []float64 {
	const dateWidth, filterButton = len("Wed 2027-03-03 08:00:00"), 4
	widths := make([]float64, len(columns))
	for k, c := range columns {
		width := len(b.heading(c)) + filterButton
		switch {
		case b.isDate(c):
			width = dateWidth
		case c != colLate && len(rows) > 0:
			width = max(width, b.widths(columns[k:k+1], rows)[0]+2)
		}
		widths[k] = float64(width)
	}
	return widths
}

// cellValue returns a field as the type that a spreadsheet has for it, and its number format.
func (b *book) cellValue(c column, p *problem.Piece) (value any, format string) {
	switch {
	case c == colLate && b.IsLate(p.Job):
		return "yes", textFormat
	case c == colLate:
		return "no", textFormat
	case c.in(textColumns):
		return cellText(b.text(c, p)), textFormat
	case b.isEmpty(c, p):
		return nil, ""
	case b.isDate(c) && b.In.Calendar.Tick%time.Minute == 0 && b.In.Calendar.Start.Second() == 0:
		return b.date(c, p), "ddd yyyy-mm-dd hh:mm"
	case b.isDate(c):
		return b.date(c, p), "ddd yyyy-mm-dd hh:mm:ss"
	}
	return cellNumber(string(b.appendNumber(nil, c, p)))
}

// cellNumber leaves as text a number with more digits than a spreadsheet keeps.
func cellNumber(text string) (value any, format string) {
	const mostDigits = 15
	if number, err := strconv.ParseFloat(text, 64); err == nil && len(text) <= mostDigits {
		return number, ""
	}
	return text, textFormat
}

// cellText returns a name as it is, unless a spreadsheet or the reader would change it; then it is
// quoted, as in CSV. A name that no cell could hold is left out, since the row has the job's number.
func cellText(name string) string {
	if !printable.Trimmed(name) || table.Unprotect(name) != name || strings.Contains(name, "_x") {
		name = "'" + strings.ReplaceAll(strconv.Quote(name), "_x", `_\u0078`)
	}
	if len(name) > excelize.TotalCellChars {
		return ""
	}
	return name
}

func (b *book) cell(value any, s style) excelize.Cell {
	id, known := b.styles[s]
	if !known {
		look := &excelize.Style{
			Font:      &excelize.Font{Family: "Calibri", Size: 11, Color: "000000", Bold: s.bold},
			Alignment: &excelize.Alignment{Horizontal: "left"}, // under the heading, whose right holds the filter's button
		}
		if s.format == textFormat {
			look.NumFmt = 49 // the built-in number of that format
		} else if s.format != "" {
			look.CustomNumFmt = &s.format
		}
		if s.alert {
			look.Font.Color = "C62828"
		}
		if s.ruled {
			look.Border = []excelize.Border{{Type: "top", Color: "66717E", Style: 1}}
		}
		var err error
		id, err = b.file.NewStyle(look)
		b.check(err)
		b.styles[s] = id
	}
	if value == "" {
		value = nil
	}
	return excelize.Cell{StyleID: id, Value: value}
}

// writeSummary writes sentences for people, a line each, and then the keys with their values.
func (b *book) writeSummary() {
	sheet := b.newSheet(sheetSummary, []float64{24, 100}, 0)
	if sheet == nil {
		return
	}
	row := 0
	add := func(cells ...any) {
		row++
		b.check(sheet.SetRow("A"+strconv.Itoa(row), cells))
	}
	add(b.cell(b.Headline(), style{format: textFormat, bold: true}))
	if b.Result.Status.HasSchedule() {
		editing := fmt.Sprintf("To change the plan, edit the machine, start and end in the sheet %q or %q, and run schedsat verify. This summary is of the plan as it was written.", sheetByMachine, sheetByJob)
		for _, sentence := range slices.Concat([]string{b.Bound()}, b.Notes(), []string{editing}) {
			add(b.cell(cellText(sentence), style{format: textFormat}))
		}
	}
	add()
	for _, e := range b.summary {
		add(b.cell(e.key, style{format: textFormat}), b.cell(cellText(e.value), style{format: textFormat}))
	}
	b.check(sheet.Flush())
}
