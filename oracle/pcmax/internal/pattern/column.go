// Package pattern decides a capacity as bin packing, through the linear program of Gilmore and
// Gomory (1961): cover the jobs with the fewest patterns, where a pattern is a set of jobs that fits
// on one machine and may be used a fractional number of times.
//
// Floating point only steers. A capacity is refuted by integer weights on the jobs whose total
// exceeds the number of machines times the weight of the heaviest pattern, all computed exactly.
package pattern

import "github.com/schedsat/schedsat/oracle/internal/simplex"

// entry says how many jobs of a class a pattern holds. Classes are the rows of the program.
type entry = simplex.Entry

// column is a pattern.
type column struct {
	entries []entry // by increasing row
	rows    []entry // the entries, followed by those in the rows of cuts
	load    int64
	listed  int64 // the last node of the complete search whose list held it
}

// within reports whether a pattern needs no more jobs than are left.
func (c *column) within(left []int) bool {
	for _, e := range c.entries {
		if int(e.Count) > left[e.Row] {
			return false
		}
	}
	return true
}

func (c *column) covers(row int) bool {
	for _, e := range c.entries {
		if int(e.Row) == row {
			return true
		}
	}
	return false
}
