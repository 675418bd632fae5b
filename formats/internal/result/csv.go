package result

// A CSV result is one rectangle: the columns of the pieces, then those of the summary, which only
// the first row fills. A late job is a row with "yes" under "late", and without times.
// The rows of a shop repeat what is known of their job, and its downtime is one cell of the summary.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// WriteCSV writes a header and rows of equal length.
func WriteCSV(w output.Writer, in *problem.Instance, res problem.Result) error {
	r := newReport(in, res)
	columns := r.flatColumns()
	if in.Names == nil { // so that the usual columns keep their places
		columns = slices.Insert(columns, int(colName), colName)
	}
	columns = include(columns, r.about.DropsLate, colLate)
	r.addText(keyDowntime, r.downtimeCell())
	dropped := r.droppedRows()
	var header, summary []byte
	for _, c := range columns {
		header = append(append(header, columnKeys[c]...), ',')
	}
	for _, e := range r.summary {
		header = append(append(header, e.key...), ',')
		summary = append(table.AppendText(summary, e.value), ',')
	}
	w.Bytes(endLine(header))
	summary = endLine(summary)
	if len(r.Pieces)+len(dropped) == 0 {
		w.Text(strings.Repeat(",", len(columns)) + string(summary))
	}
	blank := endLine([]byte(strings.Repeat(",", len(r.summary))))
	var line []byte
	for kind, rows := range []problem.Schedule{r.Pieces, dropped} {
		for i := range rows {
			line = append(r.appendCSVRow(line[:0], columns, &rows[i], kind == 1), summary...)
			w.Bytes(line)
			summary = blank
		}
	}
	return nil
}

func (r *report) appendCSVRow(line []byte, columns []column, p *problem.Piece, late bool) []byte {
	for _, c := range columns {
		switch {
		case c == colLate && late:
			line = append(line, "yes"...)
		case c == colLate:
			line = append(line, "no"...)
		case late && !c.in(jobColumns), r.isEmpty(c, p):
		case c.in(textColumns):
			line = table.AppendText(line, r.text(c, p))
		default:
			line = r.appendNumber(line, c, p)
		}
		line = append(line, ',')
	}
	return line
}

// downtimeCell lists the downtime as in "1:6..8 2:0..4.5".
func (r *report) downtimeCell() string {
	var spans []string
	for _, d := range r.Downtime() {
		spans = append(spans, fmt.Sprintf("%d:%s..%s", d.Machine, r.In.Unit.Format(d.Start), r.In.Unit.Format(d.End)))
	}
	return strings.Join(spans, " ")
}

func (r *reader) readDowntimeCell(cell string) error {
	for word := range input.Words(cell) {
		var fields row
		var span string
		fields[colMachine], span, _ = strings.Cut(word, ":")
		fields[colStart], fields[colEnd], _ = strings.Cut(span, "..")
		if err := r.addDowntime(&fields); err != nil {
			return fmt.Errorf("the downtime %s: %w", input.Quote(word), err)
		}
	}
	return nil
}

// csvSchema returns the columns of a row, then one for each of the claimKeys.
func csvSchema() table.Schema {
	schema := table.Schema{
		colJob:         {Synonyms: "jobid jobno jobnumber", Loose: "id task"},
		colName:        {Synonyms: "jobname taskname"},
		colStep:        {Synonyms: "operation op fragment"},
		colMachine:     {Synonyms: "machineid machineno machinenumber processor", Loose: "resource worker"},
		colMachineName: {},
		colStart:       {Synonyms: "starttime begin from", Numeric: true},
		colEnd:         {Synonyms: "endtime finish finishtime completion completiontime stop to", Numeric: true},
		colRelease:     {Numeric: true},
		colDue:         {Synonyms: "duedate deadline", Numeric: true},
		colWeight:      {},
		colDuration:    {Numeric: true},
		colSetup:       {},
		colChangeover:  {},
		colFamily:      {},
		colStartDate:   {},
		colEndDate:     {},
		colLate:        {},
	}
	for c, key := range columnKeys[:readColumns] {
		schema[c].Key = key
	}
	for _, key := range claimKeys {
		c := table.Column{Key: key, Numeric: key == "objective" || key == "lower_bound" || key == "granularity"}
		if key == "working_hours" {
			c.Synonyms = "working" // the rest of the heading is taken for a unit
		}
		schema = append(schema, c)
	}
	return schema
}

// findRows returns the table of pieces in text, or nil.
func findRows(schema table.Schema, text string) *table.Table {
	return schema.Find(text, func(t *table.Table) bool { return t.Has(int(colStart)) || t.Has(int(colStartDate)) })
}

func (r *reader) readCSV(text string) error {
	schema := csvSchema()
	t := findRows(schema, text)
	if t == nil {
		return errors.New(`this is no result: expected JSON, c, o, s and v lines, or a table with the columns "job", "machine", "start" and "end"`)
	}
	if unit := t.Unit(int(colStart)); unit != "" {
		if err := r.scale.Declare(unit); err != nil {
			return err
		}
	}
	r.listsPieces = true
	return r.readTable(t, schema, r.addCSVRow)
}

// readTable passes on the fields of each row, and takes its other cells as claims.
func (r *reader) readTable(t *table.Table, schema table.Schema, add func(*row) error) error {
	var present []int
	for c := range schema {
		if t.Has(c) {
			present = append(present, c)
		}
	}
	var fields row
	return t.Each(func() error {
		for _, c := range present {
			value, err := r.csvValue(t, schema, c)
			if c < len(fields) {
				fields[c] = value
			} else if value != "" && err == nil {
				err = r.claim(schema[c].Key, value, t.Line())
			}
			if err != nil {
				return err
			}
		}
		return add(&fields)
	})
}

func (r *reader) csvValue(t *table.Table, schema table.Schema, c int) (string, error) {
	if schema[c].Numeric && isDate(t.Cell(c)) {
		return t.Cell(c), nil
	}
	if schema[c].Numeric || r.sketchesShop() && (c == int(colSetup) || c == int(colChangeover)) {
		return t.Number(c)
	}
	return t.Text(c), nil
}

func (r *reader) addCSVRow(fields *row) error {
	late := fields[colLate] != "" && slices.Contains([]string{"yes", "true", "1", "late"}, strings.ToLower(fields[colLate]))
	switch {
	case late && !r.isShop():
		r.listsLate = true
		if err := r.addLate(fields); err != nil || fields[colStart] == "" {
			return err
		}
	case *fields == row{}: // only the summary
		return nil
	}
	return r.addPiece(fields)
}
