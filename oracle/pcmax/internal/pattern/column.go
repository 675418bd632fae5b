// Package pattern decides a capacity C as bin packing, through the linear program of Gilmore and
// Gomory (1961). A pattern p is a set of jobs that fits on one machine, and holds a[i,p] of the n[i]
// jobs of duration d[i]:
//
//	minimise Σ_p x[p]   subject to   Σ_p a[i,p]·x[p] ≥ n[i] for each i,   x ≥ 0.
//
// A schedule is a whole-numbered solution of value at most m. So for any weights y ≥ 0 on the jobs,
// C is refuted if
//
//	Σ_i n[i]·y[i]  >  m · max{ Σ_i a[i]·y[i] : Σ_i a[i]·d[i] ≤ C, 0 ≤ a[i] ≤ n[i] }.
//
// This is Farley's (1990) bound. Floating point only steers: the simplex method proposes y, which is
// rounded to integers, and both sides are then computed exactly.
//
// Column generation (generation.go, knapsack.go) solves the program. Dives (dive.go) look for
// schedules, and branch and price (complete.go, cover.go) decides what they leave open.
package pattern

import "github.com/schedsat/schedsat/oracle/internal/simplex"

// entry says how many jobs of a class a pattern holds. Classes are the rows of the program.
type entry = simplex.Entry

// column is a pattern.
type column struct {
	entries []entry // by increasing row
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
