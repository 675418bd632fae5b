package pattern

// A revised simplex method with a dense inverse, which suits a few hundred rows and columns of a
// few entries. The basis survives every change: after new columns the primal method goes on from it,
// with devex pricing, and after new demands or banned columns the dual method repairs it, with
// steepest-edge pricing. Costs and demands are perturbed against stalling. If rounding errors grow,
// it starts again from the trivial basis, as no verdict depends on it.

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/vector"
)

const (
	perturbation = 1e-7
	tolerance    = 1e-9 // of values and reduced costs
	leastPivot   = 1e-7
)

type simplex struct {
	inverse [][]float64 // by position in the basis
	basis   []basic
	pool    []nonbasic
	demand  []float64 // by row, less its jitter
	jitter  []float64
	duals   []float64
	step    []float64 // the entering column in terms of the basis
	singles []*column // one job each; they keep the program feasible
}

type basic struct {
	*column
	value  float64
	norm   float64 // squared, of its row of the inverse
	banned bool    // it must go to 0 and will then be dropped
}

type nonbasic struct {
	entries []entry
	reduced float64
	weight  float64 // devex
	along   float64 // its entry in the pivot row
	column  *column
}

// newSimplex returns a program without patterns. With substitutes, a job may take the place of any
// longer one. That leaves the optimum as it is, and keeps the duals in order, which saves many
// rounds of pricing (Valério de Carvalho 2005). It has room for this many further rows.
func newSimplex(rows, further int, substitutes bool, r *rand.Rand) *simplex {
	width := (rows + further + vector.Width - 1) / vector.Width * vector.Width
	s := &simplex{basis: make([]basic, rows), demand: make([]float64, rows), duals: make([]float64, width), step: make([]float64, rows)}
	for row := range int32(rows) {
		s.inverse = append(s.inverse, make([]float64, width))
		s.jitter = append(s.jitter, perturbation*r.Float64())
		s.singles = append(s.singles, newColumn(1+perturbation, entry{row, 1}))
		if substitutes && int(row)+1 < rows {
			s.add(newColumn(0, entry{row, -1}, entry{row + 1, 1}))
		} else {
			s.add(newColumn(0, entry{row, -1}))
		}
	}
	s.restart()
	return s
}

// addRow appends a row in which the columns already have their entries. Its surplus joins the basis.
func (s *simplex) addRow(demand float64) {
	row := int32(len(s.basis))
	surplus := basic{column: newColumn(0, entry{row, -1}), value: -demand}
	inverse := make([]float64, len(s.duals))
	inverse[row], surplus.norm = -1, 1
	for i, b := range s.basis {
		if last := b.rows[len(b.rows)-1]; last.row == row {
			surplus.norm = vector.AddScaled(inverse, s.inverse[i], float64(last.count))
			surplus.value += float64(last.count) * b.value
		}
	}
	for j := range s.pool {
		s.pool[j].entries = s.pool[j].column.rows
	}
	s.basis, s.inverse, s.singles = append(s.basis, surplus), append(s.inverse, inverse), append(s.singles, newColumn(1, entry{row, 1}))
	s.demand, s.jitter, s.step = append(s.demand, demand), append(s.jitter, 0), append(s.step, 0)
	s.add(s.singles[row])
}

// clone returns a copy that shares only the columns, which no program changes.
func (s *simplex) clone() *simplex {
	c := *s
	c.basis, c.pool, c.inverse = slices.Clone(s.basis), slices.Clone(s.pool), nil
	c.demand, c.duals, c.step = slices.Clone(s.demand), slices.Clone(s.duals), slices.Clone(s.step)
	for _, row := range s.inverse {
		c.inverse = append(c.inverse, slices.Clone(row))
	}
	return &c
}

// restart returns to the basis of single jobs.
func (s *simplex) restart() {
	for i, b := range s.basis {
		if b.column != nil && !b.banned {
			s.add(b.column)
		}
		clear(s.inverse[i])
		s.inverse[i][i] = 1
		s.basis[i] = basic{column: s.singles[i], value: s.demand[i], norm: 1}
	}
	s.pool = slices.DeleteFunc(s.pool, func(c nonbasic) bool { return c.column == s.singles[c.entries[0].row] })
}

func (s *simplex) add(c *column) {
	s.pool = append(s.pool, nonbasic{entries: c.rows, weight: 1, column: c})
}

// restrict sets the demands, and bans the patterns that are not allowed.
func (s *simplex) restrict(m *model.Meter, left []int, allowed func(*column) bool) {
	for row, count := range left {
		if change := float64(count) - s.jitter[row] - s.demand[row]; math.Abs(change) > tolerance {
			s.demand[row] += change
			for i := range s.basis {
				s.basis[i].value += change * s.inverse[i][row]
			}
		}
	}
	for i, b := range s.basis {
		s.basis[i].banned = b.load > 0 && !allowed(b.column)
	}
	s.pool = slices.DeleteFunc(s.pool, func(c nonbasic) bool { return c.column.load > 0 && !allowed(c.column) })
	m.Spend(10 * int64(len(s.pool)+len(s.basis)))
}

// value returns how many machines the current solution uses.
func (s *simplex) value() (machines float64) {
	for _, b := range s.basis {
		if b.isPattern() {
			machines += b.value
		}
	}
	return machines
}

// solve optimises over the pool, and reports whether it got that far.
func (s *simplex) solve(m *model.Meter) bool {
	for range 3 {
		if s.dual(m) && s.primal(m) && s.accurate() {
			return true
		}
		if !m.Running() {
			break
		}
		s.restart()
	}
	return false
}

func (s *simplex) accurate() bool {
	copy(s.step, s.demand)
	for _, b := range s.basis {
		for _, e := range b.rows {
			s.step[e.row] -= b.value * float64(e.count)
		}
	}
	return !slices.ContainsFunc(s.step, func(residual float64) bool { return !(math.Abs(residual) < 1e-4) })
}

// price computes the duals and the reduced costs.
func (s *simplex) price(m *model.Meter) {
	clear(s.duals)
	for i, b := range s.basis {
		if b.cost != 0 {
			vector.AddScaled(s.duals, s.inverse[i], b.cost)
		}
	}
	for j := range s.pool {
		c := &s.pool[j]
		c.reduced = c.column.cost - dot(c.entries, s.duals)
	}
	m.Spend(int64(len(s.basis)*len(s.basis)/6 + 6*len(s.pool)))
}

// prune drops the patterns of the highest reduced cost from a pool that has grown too large.
func (s *simplex) prune() {
	keep := 2*len(s.basis) + 50
	if len(s.pool) < keep*3/2 {
		return
	}
	reduced := make([]float64, len(s.pool))
	for j, c := range s.pool {
		reduced[j] = c.reduced
	}
	slices.Sort(reduced)
	s.pool = slices.DeleteFunc(s.pool, func(c nonbasic) bool { return c.column.load > 0 && c.reduced > reduced[keep] })
}

func (s *simplex) maxPivots() int { return 1000 + 100*len(s.basis) }

// primal pivots until no reduced cost is negative.
func (s *simplex) primal(m *model.Meter) bool {
	s.price(m)
	for j := range s.pool {
		s.pool[j].weight = 1
	}
	for range s.maxPivots() {
		entering, best := -1, 0.0
		for j := range s.pool {
			if c := &s.pool[j]; c.reduced < -tolerance && c.reduced*c.reduced > best*c.weight {
				entering, best = j, c.reduced*c.reduced/c.weight
			}
		}
		if entering < 0 {
			return true
		}
		s.express(entering)
		leaving := s.blocking()
		if leaving < 0 {
			return false
		}
		s.pivotRow(leaving)
		if !s.pivot(m, entering, leaving) {
			return false
		}
	}
	return false
}

// blocking is Harris's ratio test: of the basic columns that reach 0 about first, the steepest.
func (s *simplex) blocking() (leaving int) {
	limit, steepest := math.Inf(1), 0.0
	for i, step := range s.step {
		if s.basis[i].banned && step < -leastPivot {
			return i
		}
		if step > leastPivot {
			if ratio := (max(s.basis[i].value, 0) + tolerance) / step; ratio < limit {
				limit = ratio
			}
		}
	}
	leaving = -1
	for i, step := range s.step {
		if step > leastPivot && step > steepest && s.basis[i].value <= limit*step {
			leaving, steepest = i, step
		}
	}
	return leaving
}

// dual pivots until no value is negative and no banned column is in use. It treats negative reduced
// costs as 0, and leaves them to the primal method.
func (s *simplex) dual(m *model.Meter) bool {
	for pivots := range s.maxPivots() {
		leaving, best := -1, 0.0
		for i := range s.basis {
			b := &s.basis[i]
			if (b.value < -10*tolerance || b.banned && b.value > 10*tolerance) && b.value*b.value > best*b.norm {
				leaving, best = i, b.value*b.value/b.norm
			}
		}
		if leaving < 0 {
			return true
		}
		if pivots == 0 {
			s.price(m)
			for j := range s.pool {
				if c := &s.pool[j]; c.reduced < 0 {
					c.reduced = -c.reduced * perturbation
				}
			}
		}
		s.pivotRow(leaving)
		entering := s.cheapest(math.Copysign(1, s.basis[leaving].value))
		if entering < 0 {
			return false
		}
		s.express(entering)
		if !s.pivot(m, entering, leaving) {
			return false
		}
	}
	return false
}

// cheapest is Harris's ratio test for the dual method, where the leaving value has this sign.
func (s *simplex) cheapest(sign float64) (entering int) {
	limit, steepest := math.Inf(1), leastPivot
	for j := range s.pool {
		c := &s.pool[j]
		if along := sign * c.along; along > leastPivot && c.reduced+tolerance < limit*along {
			limit = max(c.reduced+tolerance, 0) / along
		}
	}
	entering = -1
	for j := range s.pool {
		c := &s.pool[j]
		if along := sign * c.along; along > steepest && c.reduced <= limit*along {
			entering, steepest = j, along
		}
	}
	return entering
}

func (s *simplex) express(entering int) {
	entries := s.pool[entering].entries
	for i, row := range s.inverse {
		s.step[i] = dot(entries, row)
	}
}

func (s *simplex) pivotRow(leaving int) {
	row := s.inverse[leaving]
	for j := range s.pool {
		s.pool[j].along = dot(s.pool[j].entries, row)
	}
}

// pivot swaps a column of the pool for a basic one, after express and pivotRow.
func (s *simplex) pivot(m *model.Meter, entering, leaving int) bool {
	in, out, pivot := s.pool[entering], s.basis[leaving], s.step[leaving]
	dualStep, weight := in.reduced/pivot, in.weight/(pivot*pivot)
	for j := range s.pool {
		c := &s.pool[j]
		c.reduced -= dualStep * c.along
		if w := c.along * c.along * weight; w > c.weight {
			c.weight = w
		}
	}
	s.pool[entering] = nonbasic{entries: out.rows, reduced: -dualStep, weight: max(weight, 1), column: out.column}
	if last := len(s.pool) - 1; out.banned {
		s.pool[entering], s.pool = s.pool[last], s.pool[:last]
	}

	row, value, touched := s.inverse[leaving], out.value/pivot, 0
	for i, step := range s.step {
		if i != leaving && math.Abs(step) > 1e-12 {
			s.basis[i].norm = vector.AddScaled(s.inverse[i], row, -step/pivot)
			s.basis[i].value -= value * step
			touched++
		}
	}
	for k, factor := 0, 1/pivot; k < len(row); k++ {
		row[k] *= factor
	}
	s.basis[leaving] = basic{column: in.column, value: value, norm: out.norm / (pivot * pivot)}
	return m.Spend(int64(touched*len(row)/6 + 15*len(row) + 10*len(s.pool)))
}
