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
)

// Perturbation is the most by which a cost or a demand is changed.
const Perturbation = 1e-7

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
	basis  basis
	basic  []column[P] // by position in the basis
	banned []int       // positions of columns that must go to 0 and will then be dropped
	pool   pool
	pooled []column[P] // in the order of the pool
	priced bool        // the pool has all its reduced costs and norms

	singles []column[P] // by row; they keep the program feasible
	demand  []float64   // by row, less its jitter
	jitter  []float64
	duals   []float64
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

// Options are the settings of a program.
type Options struct {
	// Ordered lets whatever covers a row cover any later row instead. If the patterns allow that
	// anyway, it leaves the optimum as it is and keeps the duals in order, which saves many rounds
	// of pricing (Valério de Carvalho 2005).
	Ordered bool
}

// New returns a program without demand. Each row comes with a pattern that covers it once and
// nothing else, and that is always allowed.
func New[P any](singles []P, o Options, r *rand.Rand) *Program[P] {
	rows := len(singles)
	p := allocate[P](rows, r)
	entries := make([]Entry, 0, 2*rows)
	for row := range int32(rows) {
		entries = append(entries, Entry{row, 1}, Entry{row, -1})
	}
	for row, pattern := range singles {
		p.demand = append(p.demand, 0)
		p.jitter = append(p.jitter, Perturbation*r.Float64())
		p.singles = append(p.singles, column[P]{entries[2*row:][:1], 1 + Perturbation, pattern, single})
		surplus := entries[2*row+1:][:1]
		if o.Ordered && row+1 < rows {
			surplus = surplus[:2] // with the next row's 1
		}
		p.offer(column[P]{entries: surplus, kind: free})
	}
	p.startFromSingles()
	return p
}

// allocate returns a program without columns.
func allocate[P any](rows int, r *rand.Rand) *Program[P] {
	columns := 5*rows + 80 // what prune leaves, and a round of pricing
	return &Program[P]{
		basis: newBasis(rows), pool: newPool(columns, padded(rows)), pooled: make([]column[P], 0, columns),
		singles: make([]column[P], 0, rows), demand: make([]float64, 0, rows), jitter: make([]float64, 0, rows),
		duals: make([]float64, padded(rows)), random: r,
	}
}

// Clone returns an independent copy.
func (p *Program[P]) Clone(r *rand.Rand) *Program[P] {
	c := allocate[P](len(p.basic), r)
	c.basis.copyFrom(&p.basis)
	c.basic, c.banned = slices.Clone(p.basic), slices.Clone(p.banned)
	c.singles = append(c.singles, p.singles...)
	c.demand = append(c.demand, p.demand...)
	c.jitter = append(c.jitter, p.jitter...)
	for _, column := range p.pooled {
		c.offer(column)
	}
	return c
}

// Add puts a pattern into the pool. The program keeps the entries and does not change them.
func (p *Program[P]) Add(pattern P, entries []Entry) {
	p.offer(column[P]{entries, 1 + Perturbation*p.random.Float64(), pattern, added})
}

func (p *Program[P]) offer(c column[P]) {
	p.pooled = append(p.pooled, c)
	p.priced = false
	p.pool.push(c.entries)
}

func (p *Program[P]) drop(j int) {
	last := len(p.pooled) - 1
	p.pooled[j], p.pooled = p.pooled[last], p.pooled[:last]
	p.pool.remove(j)
}

func (p *Program[P]) dropIf(unwanted func(j int) bool) {
	for j := len(p.pooled) - 1; j >= 0; j-- {
		if unwanted(j) {
			p.drop(j)
		}
	}
}

// Restrict sets the demand of each row, and drops the added patterns that are not allowed.
func (p *Program[P]) Restrict(spend Spend, demand []int, allowed func(P) bool) {
	for row, count := range demand {
		if change := float64(count) - p.jitter[row] - p.demand[row]; math.Abs(change) > tolerance {
			p.demand[row] += change
			for i, inverse := range p.basis.inverse {
				p.basis.value[i] += change * inverse[row]
			}
		}
	}
	p.banned = p.banned[:0]
	for i := range p.basic {
		if c := &p.basic[i]; c.kind == added && !allowed(c.pattern) {
			p.banned = append(p.banned, i)
		}
	}
	p.dropIf(func(j int) bool { return p.pooled[j].kind == added && !allowed(p.pooled[j].pattern) })
	spend(10 * int64(len(p.pooled)+len(p.basic)))
}

// Solution yields the patterns of the basis, and how often each is used, which may be 0.
func (p *Program[P]) Solution() iter.Seq2[P, float64] {
	return func(yield func(P, float64) bool) {
		banned := p.banned // ascending
		for i := range p.basic {
			if len(banned) > 0 && banned[0] == i {
				banned = banned[1:]
			} else if c := &p.basic[i]; c.kind != free && !yield(c.pattern, p.basis.value[i]) {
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
	p.computeDuals(spend)
	p.prune()
	return p.duals[:len(p.basic)]
}

// Improves reports whether a pattern is worth adding at the prices that Duals returned.
func (p *Program[P]) Improves(entries []Entry) bool { return Dot(entries, p.duals) > 1+2*leastGain }

// prune drops the patterns of the highest reduced cost.
func (p *Program[P]) prune() {
	keep := 2*len(p.basic) + 50
	if !p.priced || len(p.pooled) < keep*3/2 {
		return
	}
	sorted := p.pool.along // which no pivot needs now
	copy(sorted, p.pool.value)
	slices.Sort(sorted)
	limit := sorted[keep]
	p.dropIf(func(j int) bool { return p.pooled[j].kind == added && p.pool.value[j] > limit })
}
