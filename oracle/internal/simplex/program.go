// Package simplex solves the master program of column generation: cover a demand for each row with
// the fewest patterns, each of which may be used a fractional number of times.
//
// It is a revised simplex method with a dense inverse, which suits a few hundred rows and columns of
// a few entries. The basis survives every change: after new patterns the primal method goes on from
// it, and after new demands or banned patterns the dual method repairs it. Costs and demands are
// perturbed against stalling, and if rounding errors grow it starts again from the trivial basis.
// So all its answers are approximate, and no verdict may depend on them.
package simplex

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/vector"
)

const (
	// Perturbation is the most by which a cost or a demand is changed.
	Perturbation = 1e-7

	tolerance  = 1e-9 // of values and reduced costs
	leastPivot = 1e-7
)

// Entry says how much of a row's demand a column covers. The count may be negative.
type Entry struct{ Row, Count int32 }

// Dot multiplies a column by a vector over the rows.
func Dot[T int64 | float64](entries []Entry, byRow []T) (sum T) {
	for _, e := range entries {
		sum += T(e.Count) * byRow[e.Row]
	}
	return sum
}

// Spend is told the work done, in steps of about one simple operation, and reports whether to go on.
type Spend func(steps int64) bool

// Program is a linear program and its basis. P is what the caller knows a pattern by.
type Program[P any] struct {
	inverse [][]float64 // by position in the basis
	basis   []basic[P]
	pool    []nonbasic[P]
	singles []column[P] // by row; they keep the program feasible
	demand  []float64   // by row, less its jitter
	jitter  []float64
	duals   []float64
	step    []float64 // the entering column in terms of the basis
	random  *rand.Rand
}

type kind uint8

const (
	added  kind = iota // a pattern from Add, and the only kind that is ever dropped
	single             // a pattern that came with its row
	free               // a surplus or a substitution
)

type column[P any] struct {
	entries []Entry
	cost    float64
	pattern P
	kind    kind
}

type basic[P any] struct {
	column[P]
	value  float64
	norm   float64 // squared, of its row of the inverse
	banned bool    // it must go to 0 and will then be dropped
}

type nonbasic[P any] struct {
	column[P]
	reduced float64
	weight  float64 // devex
	along   float64 // its entry in the pivot row
}

// Options are the settings of a program.
type Options struct {
	// Ordered lets whatever covers a row cover any later row instead. If the patterns allow that
	// anyway, it leaves the optimum as it is and keeps the duals in order, which saves many rounds
	// of pricing (Valério de Carvalho 2005).
	Ordered bool
	// SpareRows is how often AddRow may be called.
	SpareRows int
}

// New returns a program without demand. Each row comes with a pattern that covers it once and
// nothing else, and that is always allowed.
func New[P any](singles []P, o Options, r *rand.Rand) *Program[P] {
	rows := len(singles)
	width := (rows + o.SpareRows + vector.Width - 1) / vector.Width * vector.Width
	p := &Program[P]{basis: make([]basic[P], rows), demand: make([]float64, rows), duals: make([]float64, width), step: make([]float64, rows), random: r}
	for row := range int32(rows) {
		p.inverse = append(p.inverse, make([]float64, width))
		p.jitter = append(p.jitter, Perturbation*r.Float64())
		p.singles = append(p.singles, column[P]{[]Entry{{row, 1}}, 1 + Perturbation, singles[row], single})
		surplus := []Entry{{row, -1}, {row + 1, 1}}
		if !o.Ordered || int(row)+1 == rows {
			surplus = surplus[:1]
		}
		p.offer(column[P]{entries: surplus, kind: free})
	}
	p.startFromSingles()
	return p
}

// Clone returns an independent copy.
func (p *Program[P]) Clone(r *rand.Rand) *Program[P] {
	c := &Program[P]{basis: slices.Clone(p.basis), pool: slices.Clone(p.pool), singles: slices.Clip(p.singles), jitter: slices.Clip(p.jitter), random: r}
	c.demand, c.duals, c.step = slices.Clone(p.demand), slices.Clone(p.duals), slices.Clone(p.step)
	for _, row := range p.inverse {
		c.inverse = append(c.inverse, slices.Clone(row))
	}
	return c
}

// Add puts a pattern into the pool. The program keeps the entries and does not change them.
func (p *Program[P]) Add(pattern P, entries []Entry) {
	p.offer(column[P]{entries, 1 + Perturbation*p.random.Float64(), pattern, added})
}

func (p *Program[P]) offer(c column[P]) { p.pool = append(p.pool, nonbasic[P]{column: c, weight: 1}) }

// AddRow appends a row, with its single pattern as in New. It asks for the entries of each added
// pattern again: those that it had, and then any in the new row.
func (p *Program[P]) AddRow(pattern P, demand float64, entries func(P) []Entry) {
	row := int32(len(p.basis))
	surplus := basic[P]{column: column[P]{entries: []Entry{{row, -1}}, kind: free}, value: -demand, norm: 1}
	inverse := make([]float64, len(p.duals))
	inverse[row] = -1
	for i := range p.basis {
		b := &p.basis[i]
		if b.kind == added {
			b.entries = entries(b.pattern)
		}
		if last := b.entries[len(b.entries)-1]; last.Row == row {
			surplus.norm = vector.AddScaled(inverse, p.inverse[i], float64(last.Count))
			surplus.value += float64(last.Count) * b.value
		}
	}
	for j := range p.pool {
		if c := &p.pool[j]; c.kind == added {
			c.entries = entries(c.pattern)
		}
	}
	p.basis, p.inverse = append(p.basis, surplus), append(p.inverse, inverse)
	p.singles = append(p.singles, column[P]{[]Entry{{row, 1}}, 1, pattern, single})
	p.demand, p.jitter, p.step = append(p.demand, demand), append(p.jitter, 0), append(p.step, 0)
	p.offer(p.singles[row])
}

// Restrict sets the demand of each row, and drops the added patterns that are not allowed.
func (p *Program[P]) Restrict(spend Spend, demand []int, allowed func(P) bool) {
	for row, count := range demand {
		if change := float64(count) - p.jitter[row] - p.demand[row]; math.Abs(change) > tolerance {
			p.demand[row] += change
			for i := range p.basis {
				p.basis[i].value += change * p.inverse[i][row]
			}
		}
	}
	for i := range p.basis {
		b := &p.basis[i]
		b.banned = b.kind == added && !allowed(b.pattern)
	}
	p.pool = slices.DeleteFunc(p.pool, func(c nonbasic[P]) bool { return c.kind == added && !allowed(c.pattern) })
	spend(10 * int64(len(p.pool)+len(p.basis)))
}

// Solve optimises over the pool, and reports whether it got that far.
func (p *Program[P]) Solve(spend Spend) bool {
	for range 3 {
		if p.dual(spend) && p.primal(spend) && p.accurate() {
			return true
		}
		if !spend(0) {
			break
		}
		p.restart()
	}
	return false
}

// Solution yields the patterns of the basis, and how often each is used, which may be 0.
func (p *Program[P]) Solution() iter.Seq2[P, float64] {
	return func(yield func(P, float64) bool) {
		for i := range p.basis {
			if b := &p.basis[i]; b.kind != free && !b.banned && !yield(b.pattern, b.value) {
				return
			}
		}
	}
}

// Value returns how many patterns the solution uses.
func (p *Program[P]) Value() (sum float64) {
	for _, value := range p.Solution() {
		sum += value
	}
	return sum
}

// Duals returns the price of each row after Solve, valid until the next call of Solve. It also drops
// the least promising patterns of a pool that has grown large.
func (p *Program[P]) Duals(spend Spend) []float64 {
	p.price(spend)
	p.prune()
	return p.duals[:len(p.basis)]
}

// Improves reports whether a pattern is worth adding at the prices that Duals returned.
func (p *Program[P]) Improves(entries []Entry) bool { return Dot(entries, p.duals) > 1+2*Perturbation }

// prune drops the patterns of the highest reduced cost.
func (p *Program[P]) prune() {
	keep := 2*len(p.basis) + 50
	if len(p.pool) < keep*3/2 {
		return
	}
	reduced := make([]float64, len(p.pool))
	for j := range p.pool {
		reduced[j] = p.pool[j].reduced
	}
	slices.Sort(reduced)
	p.pool = slices.DeleteFunc(p.pool, func(c nonbasic[P]) bool { return c.kind == added && c.reduced > reduced[keep] })
}

// restart returns to the basis of singles, and keeps the other columns in the pool.
func (p *Program[P]) restart() {
	for _, b := range p.basis {
		if !b.banned {
			p.offer(b.column)
		}
	}
	p.pool = slices.DeleteFunc(p.pool, func(c nonbasic[P]) bool { return c.kind == single })
	p.startFromSingles()
}

func (p *Program[P]) startFromSingles() {
	for i := range p.basis {
		clear(p.inverse[i])
		p.inverse[i][i] = 1
		p.basis[i] = basic[P]{column: p.singles[i], value: p.demand[i], norm: 1}
	}
}

// accurate reports whether the solution meets the demand.
func (p *Program[P]) accurate() bool {
	copy(p.step, p.demand)
	for i := range p.basis {
		b := &p.basis[i]
		for _, e := range b.entries {
			p.step[e.Row] -= b.value * float64(e.Count)
		}
	}
	return !slices.ContainsFunc(p.step, func(residual float64) bool { return !(math.Abs(residual) < 1e-4) })
}
