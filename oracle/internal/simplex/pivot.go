package simplex

import (
	"math"
	"slices"
)

// leastGain is the least by which a column must be overpriced to enter in the primal method. So that
// method spends no pivots on the perturbation of the costs, which only the dual method needs.
const leastGain = 10 * Perturbation

// Solve optimises over the pool, and reports whether it got that far.
func (p *Program[P]) Solve(spend Spend) bool { return p.SolveUntil(spend, math.Inf(-1)) }

// SolveUntil is Solve, but is content with a value of enough, give or take the perturbation.
func (p *Program[P]) SolveUntil(spend Spend, enough float64) bool {
	for range 3 {
		if p.dual(spend) && p.primal(spend, enough*(1+Perturbation)) && p.accurate() {
			return true
		}
		if !spend(0) {
			break
		}
		p.restart()
	}
	return false
}

func (p *Program[P]) maxPivots() int { return 1000 + 100*len(p.basic) }

// primal pivots until no reduced cost is negative, or the solution costs no more than enough.
func (p *Program[P]) primal(spend Spend, enough float64) bool {
	for range p.maxPivots() {
		if p.basis.total() <= enough {
			return true
		}
		if !p.price(spend) {
			return false
		}
		entering := p.pool.steepest(leastGain)
		if entering < 0 {
			return true
		}
		p.basis.express(p.pool.entries[entering])
		leaving := p.firstBanned(p.basis.along, leastPivot)
		if leaving < 0 {
			leaving = p.basis.blocking(1)
		}
		if leaving < 0 || !p.pivot(spend, entering, leaving) {
			return false
		}
	}
	return false
}

// dual pivots until no value is negative and no banned column is in use. It treats negative reduced
// costs as about 0, and leaves them to the primal method.
func (p *Program[P]) dual(spend Spend) bool {
	for pivots := range p.maxPivots() {
		leaving := p.firstBanned(p.basis.value, 10*tolerance)
		if leaving < 0 {
			leaving = p.basis.steepest(10 * tolerance)
		}
		if leaving < 0 {
			return true
		}
		if pivots == 0 && !p.shiftCosts(spend) {
			return false
		}
		p.pool.multiply(p.basis.inverse[leaving])
		entering := p.pool.blocking(math.Copysign(1, p.basis.value[leaving]))
		if entering < 0 {
			return false
		}
		p.basis.express(p.pool.entries[entering])
		if !p.pivot(spend, entering, leaving) {
			return false
		}
	}
	return false
}

// shiftCosts makes all reduced costs positive, and reports whether to go on.
func (p *Program[P]) shiftCosts(spend Spend) bool {
	if !p.price(spend) {
		return false
	}
	for j, reduced := range p.pool.value {
		if reduced < tolerance {
			p.pool.value[j] = Perturbation * p.random.Float64()
		}
	}
	p.priced = false
	return true
}

// firstBanned returns the position of a banned column whose number is not about 0, or -1.
func (p *Program[P]) firstBanned(numbers []float64, least float64) int {
	for _, i := range p.banned {
		if math.Abs(numbers[i]) > least {
			return i
		}
	}
	return -1
}

// pivot swaps the column of the pool that the basis has just expressed for a basic one.
func (p *Program[P]) pivot(spend Spend, entering, leaving int) bool {
	basis, pool := &p.basis, &p.pool
	reduced, edge, pivot := pool.value[entering], basis.edge(), basis.along[leaving]
	touched := basis.eliminate(leaving)
	pool.reprice(basis.inverse[leaving], basis.tilt, reduced, edge)

	in, out := p.pooled[entering], p.basic[leaving]
	p.basic[leaving], basis.cost[leaving] = in, in.cost
	p.pooled[entering], pool.value[entering], pool.norm[entering] = out, -reduced/pivot, max(edge/(pivot*pivot), 1)
	pool.set(entering, out.entries)
	if at := slices.Index(p.banned, leaving); at >= 0 {
		p.banned = slices.Delete(p.banned, at, at+1)
		p.drop(entering)
	}
	return spend(int64(touched*len(p.duals)/8 + 8*len(p.basic) + 4*len(p.pooled)))
}

// price computes the reduced costs and any missing norms, unless the pivots have kept those right.
// It reports whether to go on.
func (p *Program[P]) price(spend Spend) bool {
	if p.priced {
		return true
	}
	p.computeDuals(spend)
	p.pool.multiply(p.duals)
	for j, worth := range p.pool.along {
		p.pool.value[j] = p.pooled[j].cost - worth
		if p.pool.norm[j] == 0 {
			p.basis.express(p.pool.entries[j])
			p.pool.norm[j] = p.basis.edge()
			if !spend(int64(len(p.basic) * (1 + len(p.pool.entries[j])))) {
				return false
			}
		}
	}
	p.priced = true
	return spend(int64(4 * len(p.pooled)))
}

func (p *Program[P]) computeDuals(spend Spend) {
	p.basis.computeDuals(p.duals)
	spend(int64(len(p.basic) * len(p.duals) / 12))
}

// accurate reports whether the solution meets the demand.
func (p *Program[P]) accurate() bool {
	residual := p.basis.along
	copy(residual, p.demand)
	for i, value := range p.basis.value {
		for _, e := range p.basic[i].entries {
			residual[e.Row] -= value * float64(e.Count)
		}
	}
	for _, r := range residual {
		if !(-1e-4 < r && r < 1e-4) {
			return false
		}
	}
	return true
}

// restart returns to the basis of singles, and keeps the other columns in the pool.
func (p *Program[P]) restart() {
	for i, c := range p.basic {
		if !slices.Contains(p.banned, i) {
			p.offer(c)
		}
	}
	p.dropIf(func(j int) bool { return p.pooled[j].kind == single })
	p.startFromSingles()
}

func (p *Program[P]) startFromSingles() {
	p.basic = append(p.basic[:0], p.singles...)
	p.banned = p.banned[:0]
	p.priced = false
	clear(p.pool.norm)
	for i, row := range p.basis.inverse {
		clear(row)
		row[i], p.basis.value[i], p.basis.norm[i], p.basis.cost[i] = 1, p.demand[i], 1, p.singles[i].cost
	}
}
