package simplex

import (
	"math"

	"github.com/schedsat/schedsat/oracle/internal/vector"
)

// basis holds what pivots need of the basic columns. All is by position in the basis.
type basis struct {
	side
	inverse [][]float64 // each row is padded with zeros
	cost    []float64
	tilt    []float64 // see pool.reprice
}

func padded(rows int) int { return (rows + vector.Width - 1) / vector.Width * vector.Width }

func newBasis(rows int) basis {
	width := padded(rows)
	numbers := side{make([]float64, rows), make([]float64, rows), make([]float64, rows)}
	b := basis{numbers, make([][]float64, rows), make([]float64, rows), make([]float64, width)}
	cells := make([]float64, rows*width)
	for i := range b.inverse {
		b.inverse[i] = cells[i*width:][:width]
	}
	return b
}

// copyFrom needs a basis of the same size.
func (b *basis) copyFrom(other *basis) {
	copy(b.value, other.value)
	copy(b.norm, other.norm)
	copy(b.cost, other.cost)
	for i, row := range other.inverse {
		copy(b.inverse[i], row)
	}
}

// express sets along to a column in terms of the basis.
func (b *basis) express(entries []Entry) {
	along := b.along[:len(b.inverse)]
	clear(along)
	for ; len(entries) > 0; entries = entries[min(3, len(entries)):] {
		var three [3]Entry // a pass over the inverse costs the same for three entries as for one
		copy(three[:], entries)
		x, y, z := float64(three[0].Count), float64(three[1].Count), float64(three[2].Count)
		for i, row := range b.inverse {
			along[i] += x*row[three[0].Row] + y*row[three[1].Row] + z*row[three[2].Row]
		}
	}
}

// eliminate puts the column that along expresses at a position, and returns how many rows changed.
func (b *basis) eliminate(leaving int) (touched int) {
	row, factor := b.inverse[leaving], 1/b.along[leaving]
	for k := range row {
		row[k] *= factor
	}
	b.value[leaving] *= factor
	b.norm[leaving] *= factor * factor
	clear(b.tilt)
	for i, step := range b.along {
		if math.Abs(step) > 1e-12 && i != leaving {
			b.norm[i] = vector.Eliminate(b.inverse[i], row, b.tilt, step)
			b.value[i] -= b.value[leaving] * step
			touched++
		}
	}
	return touched
}

// total returns the cost of the solution.
func (b *basis) total() (sum float64) {
	for i, cost := range b.cost {
		sum += cost * b.value[i]
	}
	return sum
}

func (b *basis) computeDuals(duals []float64) {
	clear(duals)
	for i, cost := range b.cost {
		if cost != 0 {
			vector.AddScaled(duals, b.inverse[i], cost)
		}
	}
}
