package result

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/document"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

// WriteJSON writes a line for each key and for each piece.
func WriteJSON(w output.Writer, in *problem.Instance, res problem.Result) error {
	certificate, err := json.Marshal(res.Certificate)
	if err != nil {
		return err
	}
	r := newReport(in, res)
	w.Text("{\n")
	for _, e := range r.summary {
		value := []byte(e.value)
		if e.isText {
			value = document.AppendString(nil, e.value)
		}
		w.Printf("  %q: %s,\n", e.key, value)
	}
	if res.Certificate != nil {
		w.Printf("  \"certificate\": %s,\n", certificate)
	}
	if res.Status.HasSchedule() {
		r.writeJSONLists(w)
	}
	r.writeJSONRows(w, "schedule", r.pieceColumns(), r.Pieces)
	w.Text("\n}\n")
	return nil
}

// writeJSONLists writes what a schedule has beside its pieces.
func (r *report) writeJSONLists(w output.Writer) {
	list := func(key string, columns []column, rows problem.Schedule) {
		r.writeJSONRows(w, key, columns, rows)
		w.Text(",\n")
	}
	if r.about.DropsLate || r.isShop() {
		r.writeLateList(w, "late", colJob)
		r.writeLateList(w, "late_names", colName)
	}
	if r.about.DropsLate {
		list("late_jobs", r.droppedColumns(), r.droppedRows())
	}
	if r.isShop() {
		list("jobs", r.endColumns(), r.endRows())
	}
	if rows := r.downtimeRows(); rows != nil {
		list("downtime", r.downtimeColumns(), rows)
	}
}

func (r *report) appendJSON(buf []byte, c column, p *problem.Piece) []byte {
	if c.in(textColumns) {
		return document.AppendString(buf, r.text(c, p))
	}
	return r.appendNumber(buf, c, p)
}

func (r *report) writeLateList(w output.Writer, key string, c column) {
	w.Printf("  %q: [", key)
	for i, row := range r.lateRows() {
		if i > 0 {
			w.Text(", ")
		}
		w.Bytes(r.appendJSON(w.Spare(), c, &row))
	}
	w.Text("],\n")
}

func (r *report) writeJSONRows(w output.Writer, key string, columns []column, rows problem.Schedule) {
	before := make([]string, len(columns))
	for i, c := range columns {
		before[i] = `, "` + columnKeys[c] + `": `
	}
	before[0] = "\n    {" + before[0][len(", "):]
	w.Printf("  %q: [", key)
	var line []byte
	for i := range rows {
		for k, c := range columns {
			if !r.isEmpty(c, &rows[i]) {
				line = r.appendJSON(append(line, before[k]...), c, &rows[i])
			}
		}
		w.Bytes(append(line, '}'))
		line = append(line[:0], ',')
	}
	if len(rows) > 0 {
		w.Text("\n  ")
	}
	w.Text("]")
}

// readJSON passes over keys that it does not know, since other people's programs add their own.
func (r *reader) readJSON(text string) error {
	d := document.NewReader(text)
	if d.AtList() {
		r.readJSONRows(d, r.addPiece)
		return d.Close()
	}
	for key := range d.Object() {
		switch {
		case key == "schedule":
			r.readJSONRows(d, r.addPiece)
		case key == "late_jobs" && r.in == nil:
			r.readJSONRows(d, r.addLate)
		case key == "jobs" && r.sketchesShop():
			r.readJSONRows(d, r.addJob)
		case key == "downtime" && r.sketchesShop():
			r.readJSONRows(d, r.addDowntime)
		case key == "late":
			r.listsLate = true
			for range d.List() {
				d.Fail(r.addLate(&row{colJob: d.Scalar()}))
			}
		case key == "certificate":
			if err := json.Unmarshal([]byte(d.Raw()), &r.res.Certificate); err != nil {
				d.Fail(fmt.Errorf("the certificate is malformed: %w", err))
			}
		case slices.Contains(claimKeys, key):
			d.Fail(r.claim(key, d.Scalar(), d.Line()))
		default:
			d.Raw()
		}
	}
	return d.Close()
}

// readsInJSON reports whether a key of a row is read. Where it is of no use, it may hold anything.
func (r *reader) readsInJSON(c column) bool {
	if c.in(dateColumns) {
		return c < readColumns && r.in != nil && r.in.Calendar != nil
	}
	return c <= colDuration || c < colLate && r.sketchesShop()
}

func (r *reader) readJSONRows(d *document.Reader, add func(*row) error) {
	r.listsPieces = true
	var fields row
	for range d.List() {
		fields = row{}
		for key := range d.Object() {
			if c := columnOf(key); r.readsInJSON(c) {
				fields[c] = d.Scalar()
			} else {
				d.Raw()
			}
		}
		d.Fail(add(&fields))
	}
}
