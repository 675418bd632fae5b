package report

import (
	"math"
	"slices"
	"strconv"
)

// Table is text in rows and columns, ready for any format.
type Table struct {
	Name string

	title  string
	note   string // says how to read it
	header []string
	labels int // how many of the first columns hold words rather than figures
	rows   [][]string
	long   bool // it has a row for every instance or run
}

// Tables returns all tables. Those that have nothing to say about this campaign have no rows.
func (r *Report) Tables() []Table {
	tables := []Table{
		r.summaryTable(), r.familyTable(), r.hardTable(), r.commonTable(), r.publishedTable(),
		r.faultTable(), r.instanceTable(), r.runTable(),
	}
	for i := range tables {
		tables[i].dropEmptyColumns()
	}
	return tables
}

// dropEmptyColumns unclutters a short table. Long ones keep their shape, as scripts read them.
func (t *Table) dropEmptyColumns() {
	if t.long || len(t.rows) == 0 {
		return
	}
	for c := len(t.header) - 1; c >= t.labels; c-- {
		if slices.ContainsFunc(t.rows, func(row []string) bool { return row[c] != "" }) {
			continue
		}
		t.header = slices.Delete(t.header, c, c+1)
		for i, row := range t.rows {
			t.rows[i] = slices.Delete(row, c, c+1)
		}
	}
}

// figure writes a measurement with three significant digits, but all those before the point and at
// most four after it. NaN stands for none.
func figure(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', int(min(4, max(0, 2-math.Floor(math.Log10(x))))), 64)
}

// count writes a number of things, or nothing for none.
func count[T int | int64](n T) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatInt(int64(n), 10)
}
