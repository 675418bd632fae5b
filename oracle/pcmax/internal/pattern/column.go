// Package pattern decides a capacity as bin packing, through the linear program of Gilmore and
// Gomory (1961): cover the jobs with the fewest patterns, where a pattern is a set of jobs that fits
// on one machine and may be used a fractional number of times.
//
// Floating point only steers. A capacity is refuted by integer weights on the jobs whose total
// exceeds the number of machines times the weight of the heaviest pattern, all computed exactly.
package pattern

import "slices"

// entry says how many jobs of a class a column covers. Classes are the rows of the program.
type entry struct{ row, count int32 }

// column is a pattern, or a free device that makes the rows inequalities.
type column struct {
	entries []entry // by increasing row
	rows    []entry // the entries, followed by those in the rows of cuts
	load    int64   // of a pattern; 0 for a column that is always allowed
	cost    float64
	listed  int64 // the last node of the complete search whose list held it
}

func newColumn(cost float64, entries ...entry) *column {
	entries = slices.Clip(entries)
	return &column{entries: entries, rows: entries, cost: cost}
}

func (c *column) isPattern() bool { return c.cost >= 1 }

// within reports whether a pattern needs no more jobs than are left.
func (c *column) within(left []int) bool {
	for _, e := range c.entries {
		if int(e.count) > left[e.row] {
			return false
		}
	}
	return true
}

func (c *column) covers(row int) bool {
	for _, e := range c.entries {
		if int(e.row) == row {
			return true
		}
	}
	return false
}

func dot[T int64 | float64](entries []entry, byRow []T) (sum T) {
	for _, e := range entries {
		sum += T(e.count) * byRow[e.row]
	}
	return sum
}
