package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

type pattern struct {
	entries []Entry
	allowed bool
}

func unlimited(int64) bool { return true }

// checkOptimal relies on duality: a cover and prices that overprice no pattern are both optimal if
// their values agree.
func checkOptimal(t *testing.T, seed uint64, p *Program[*pattern], patterns []*pattern, demand []int, ordered bool) {
	t.Helper()
	const slack = 1e-4
	var duals []float64
	for round, done := 0, false; !done; round++ {
		if !p.Solve(unlimited) || round > len(patterns) {
			t.Fatalf("seed %d: not solved", seed)
		}
		duals, done = p.Duals(unlimited), true
		for _, c := range patterns {
			if c.allowed && p.Improves(c.entries) {
				p.Add(c, c.entries)
				done = false
			}
		}
	}
	covered := make([]float64, len(demand))
	var used, worth, spare float64
	for c, value := range p.Solution() {
		used += value
		if value < -slack || !c.allowed {
			t.Fatalf("seed %d: %v is used %g times", seed, c, value)
		}
		for _, e := range c.entries {
			covered[e.Row] += value * float64(e.Count)
		}
	}
	for row, count := range demand {
		if !ordered {
			spare = 0
		}
		spare += covered[row] - float64(count)
		if spare < -slack || duals[row] < -slack {
			t.Fatalf("seed %d: row %d has a surplus of %g and the price %g", seed, row, spare, duals[row])
		}
		worth += duals[row] * float64(count)
	}
	if math.Abs(used-worth) > slack || math.Abs(used-p.Value()) > slack {
		t.Fatalf("seed %d: the cover takes %g, its prices %g, and the value is %g", seed, used, worth, p.Value())
	}
}

func TestStaysOptimalThroughEveryChange(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		rows, o := 1+r.IntN(20), Options{Ordered: seed%2 == 0}
		var singles, patterns []*pattern
		for row := range int32(rows) {
			singles = append(singles, &pattern{[]Entry{{row, 1}}, true})
		}
		for range 10 * rows {
			c := &pattern{}
			for row := r.IntN(rows); row < rows; row += 1 + r.IntN(rows) {
				c.entries = append(c.entries, Entry{int32(row), []int32{1, 1, 2, -1}[r.IntN(4)]})
			}
			patterns = append(patterns, c)
		}
		p, demand := New(singles, o, r), make([]int, rows)
		for range 4 {
			for row := range rows {
				demand[row] = r.IntN(4)
			}
			for _, c := range patterns {
				c.allowed = r.IntN(4) > 0
			}
			p.Restrict(unlimited, demand, func(c *pattern) bool { return c.allowed })
			checkOptimal(t, seed, p, patterns, demand, o.Ordered)
			p = p.Clone(r)
			if o.Ordered {
				p.restart()
			}
		}
	}
}
