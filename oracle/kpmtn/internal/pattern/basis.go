package pattern

// A revised simplex with an explicit inverse, for: least sum of patterns that covers the demand.
// It has one phase. When the demand changes, a basic column that would turn negative is replaced by
// its negation, as an artificial column that costs more than any cover, so any basis is a start.

import "math"

const (
	artificialCost = 4
	smallestPivot  = 1e-7
	freshAfter     = 20_000 // pivots, after which rounding errors are shed by starting again
)

type basis struct {
	patterns  []Pattern // nil for a surplus or artificial column
	cost      []float64
	value     []float64
	inverse   [][]float64
	dual      []float64
	direction []float64
	pivots    int
}

func newBasis(rows int) *basis {
	b := &basis{patterns: make([]Pattern, rows), inverse: make([][]float64, rows)}
	b.cost, b.value = make([]float64, rows), make([]float64, rows)
	b.dual, b.direction = make([]float64, rows), make([]float64, rows)
	for i := range b.inverse {
		b.inverse[i] = make([]float64, rows)
	}
	b.reset()
	return b
}

func (b *basis) reset() {
	b.pivots = 0
	for i, row := range b.inverse {
		clear(row)
		row[i], b.patterns[i], b.cost[i] = 1, nil, artificialCost
	}
}

// retarget makes the basis feasible for a new demand, and prices out the patterns not allowed.
func (b *basis) retarget(demand []int64, allowed func(Pattern) bool) {
	if b.pivots > freshAfter {
		b.reset()
	}
	clear(b.dual)
	for i, row := range b.inverse {
		var value float64
		for j, count := range demand {
			value += row[j] * float64(count)
		}
		negative := value < -tolerance
		if negative {
			scale(row, -1)
		}
		if negative || b.patterns[i] != nil && !allowed(b.patterns[i]) {
			b.patterns[i], b.cost[i] = nil, artificialCost
		}
		// Most rests have no demand. Uneven traces of it keep the simplex from stalling there.
		b.value[i] = math.Abs(value) + 1e-7*float64(1+i*37%101)
		addScaled(b.dual, row, b.cost[i])
	}
}

// enterSurplus pivots on the surplus of the row with the most negative price, if there is one.
func (b *basis) enterSurplus() bool {
	worst := 0
	for row, y := range b.dual {
		if y < b.dual[worst] {
			worst = row
		}
	}
	if b.dual[worst] > -tolerance/16 {
		return false
	}
	for i, row := range b.inverse {
		b.direction[i] = -row[worst]
	}
	return b.pivot(nil, 0, b.dual[worst])
}

func (b *basis) enter(p Pattern) bool {
	for i, row := range b.inverse {
		b.direction[i] = p.dot(row)
	}
	return b.pivot(p, 1, 1-p.dot(b.dual))
}

// pivot brings in the column whose direction is set. It fails only through rounding errors.
func (b *basis) pivot(p Pattern, cost, reducedCost float64) bool {
	out, step := -1, math.Inf(1)
	for i, d := range b.direction {
		if d > smallestPivot && b.value[i]+1e-11 < step*d {
			out, step = i, (b.value[i]+1e-11)/d
		}
	}
	if out < 0 {
		b.pivots = freshAfter + 1
		return false
	}
	b.pivots++
	pivotRow := b.inverse[out]
	scale(pivotRow, 1/b.direction[out])
	for i, d := range b.direction {
		if i != out && math.Abs(d) > 1e-13 {
			addScaled(b.inverse[i], pivotRow, -d)
			b.value[i] = max(b.value[i]-step*d, 0)
		}
	}
	addScaled(b.dual, pivotRow, reducedCost)
	b.patterns[out], b.cost[out], b.value[out] = p, cost, step
	return true
}

func scale(v []float64, factor float64) {
	for i := range v {
		v[i] *= factor
	}
}

func addScaled(sum, v []float64, factor float64) {
	sum = sum[:len(v)]
	for i, x := range v {
		sum[i] += factor * x
	}
}
