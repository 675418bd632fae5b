package simplex

// The primal method prices by devex (Harris 1973) and the dual method by steepest edge (Forrest and
// Goldfarb 1992), whose norms fall out of the update of the inverse.

import (
	"math"

	"github.com/schedsat/schedsat/oracle/internal/vector"
)

// price computes the duals and the reduced costs.
func (p *Program[P]) price(spend Spend) {
	clear(p.duals)
	for i := range p.basis {
		if b := &p.basis[i]; b.cost != 0 {
			vector.AddScaled(p.duals, p.inverse[i], b.cost)
		}
	}
	for j := range p.pool {
		c := &p.pool[j]
		c.reduced = c.cost - Dot(c.entries, p.duals)
	}
	spend(int64(len(p.basis)*len(p.basis)/6 + 6*len(p.pool)))
}

func (p *Program[P]) maxPivots() int { return 1000 + 100*len(p.basis) }

// primal pivots until no reduced cost is negative.
func (p *Program[P]) primal(spend Spend) bool {
	p.price(spend)
	for j := range p.pool {
		p.pool[j].weight = 1
	}
	for range p.maxPivots() {
		entering, best := -1, 0.0
		for j := range p.pool {
			if c := &p.pool[j]; c.reduced < -tolerance && c.reduced*c.reduced > best*c.weight {
				entering, best = j, c.reduced*c.reduced/c.weight
			}
		}
		if entering < 0 {
			return true
		}
		p.express(entering)
		leaving := p.blocking()
		if leaving < 0 {
			return false
		}
		p.pivotRow(leaving)
		if !p.pivot(spend, entering, leaving) {
			return false
		}
	}
	return false
}

// blocking is Harris's ratio test: of the basic columns that reach 0 about first, the steepest.
func (p *Program[P]) blocking() (leaving int) {
	limit, steepest := math.Inf(1), 0.0
	for i, step := range p.step {
		if p.basis[i].banned && step < -leastPivot {
			return i
		}
		if step > leastPivot {
			if ratio := (max(p.basis[i].value, 0) + tolerance) / step; ratio < limit {
				limit = ratio
			}
		}
	}
	leaving = -1
	for i, step := range p.step {
		if step > leastPivot && step > steepest && p.basis[i].value <= limit*step {
			leaving, steepest = i, step
		}
	}
	return leaving
}

// dual pivots until no value is negative and no banned column is in use. It treats negative reduced
// costs as 0, and leaves them to the primal method.
func (p *Program[P]) dual(spend Spend) bool {
	for pivots := range p.maxPivots() {
		leaving, best := -1, 0.0
		for i := range p.basis {
			b := &p.basis[i]
			if (b.value < -10*tolerance || b.banned && b.value > 10*tolerance) && b.value*b.value > best*b.norm {
				leaving, best = i, b.value*b.value/b.norm
			}
		}
		if leaving < 0 {
			return true
		}
		if pivots == 0 {
			p.price(spend)
			for j := range p.pool {
				if c := &p.pool[j]; c.reduced < 0 {
					c.reduced = -c.reduced * Perturbation
				}
			}
		}
		p.pivotRow(leaving)
		entering := p.cheapest(math.Copysign(1, p.basis[leaving].value))
		if entering < 0 {
			return false
		}
		p.express(entering)
		if !p.pivot(spend, entering, leaving) {
			return false
		}
	}
	return false
}

// cheapest is Harris's ratio test for the dual method, where the leaving value has this sign.
func (p *Program[P]) cheapest(sign float64) (entering int) {
	limit, steepest := math.Inf(1), leastPivot
	for j := range p.pool {
		c := &p.pool[j]
		if along := sign * c.along; along > leastPivot && c.reduced+tolerance < limit*along {
			limit = max(c.reduced+tolerance, 0) / along
		}
	}
	entering = -1
	for j := range p.pool {
		c := &p.pool[j]
		if along := sign * c.along; along > steepest && c.reduced <= limit*along {
			entering, steepest = j, along
		}
	}
	return entering
}

func (p *Program[P]) express(entering int) {
	entries := p.pool[entering].entries
	for i, row := range p.inverse {
		p.step[i] = Dot(entries, row)
	}
}

func (p *Program[P]) pivotRow(leaving int) {
	row := p.inverse[leaving]
	for j := range p.pool {
		p.pool[j].along = Dot(p.pool[j].entries, row)
	}
}

// pivot swaps a column of the pool for a basic one, after express and pivotRow.
func (p *Program[P]) pivot(spend Spend, entering, leaving int) bool {
	in, out, pivot := p.pool[entering], p.basis[leaving], p.step[leaving]
	dualStep, weight := in.reduced/pivot, in.weight/(pivot*pivot)
	for j := range p.pool {
		c := &p.pool[j]
		c.reduced -= dualStep * c.along
		if w := c.along * c.along * weight; w > c.weight {
			c.weight = w
		}
	}
	p.pool[entering] = nonbasic[P]{reduced: -dualStep, weight: max(weight, 1), column: out.column}
	if last := len(p.pool) - 1; out.banned {
		p.pool[entering], p.pool = p.pool[last], p.pool[:last]
	}

	row, value, touched := p.inverse[leaving], out.value/pivot, 0
	for i, step := range p.step {
		if i != leaving && math.Abs(step) > 1e-12 {
			p.basis[i].norm = vector.AddScaled(p.inverse[i], row, -step/pivot)
			p.basis[i].value -= value * step
			touched++
		}
	}
	for k, factor := 0, 1/pivot; k < len(row); k++ {
		row[k] *= factor
	}
	p.basis[leaving] = basic[P]{column: in.column, value: value, norm: out.norm / (pivot * pivot)}
	return spend(int64(touched*len(row)/6 + 15*len(row) + 10*len(p.pool)))
}
