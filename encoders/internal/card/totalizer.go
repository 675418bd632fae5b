package card

// The totalizer of Bailleux and Boufkhad (2003) counts in unary along a balanced tree. Counts
// stop at a cap, so n inputs cost about n·cap clauses for each direction. Unit propagation on it
// is as strong as on the constraint itself.

import (
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
)

// Unary is a count: element i says that it exceeds i.
type Unary []formats.Lit

// AtLeast returns the literal for a count of k or more. It is False past the end, which is right
// unless the count was capped below k.
func (u Unary) AtLeast(k int) formats.Lit {
	switch {
	case k <= 0:
		return formats.True
	case k > len(u):
		return formats.False
	}
	return u[k-1]
}

// Direction says which implications tie a count to its inputs.
type Direction uint8

// The directions.
const (
	Up   Direction = 1 << iota // true inputs force outputs true: enough for an upper limit
	Down                       // false inputs force outputs false: enough for a lower limit
	Both = Up | Down
)

// Totalizer counts the true literals up to limit. The result has min(len(lits), limit) elements.
func Totalizer(b *formats.Builder, lits []formats.Lit, limit int, d Direction) Unary {
	if len(lits) <= 1 || limit <= 0 {
		return Unary(lits[:min(len(lits), max(limit, 0))])
	}
	half := len(lits) / 2
	return Merge(b, Totalizer(b, lits[:half], limit, d), Totalizer(b, lits[half:], limit, d), limit, d)
}

// Merge adds two counts up to limit. Neither may have been capped below limit.
func Merge(b *formats.Builder, x, y Unary, limit int, d Direction) Unary {
	sum := Unary(b.NewLits(min(len(x)+len(y), limit)))
	for i := 0; i <= min(len(x), len(sum)); i++ {
		for j := 0; j <= min(len(y), len(sum)-i); j++ {
			if d&Up != 0 {
				b.Add(x.AtLeast(i).Not(), y.AtLeast(j).Not(), sum.AtLeast(i+j))
			}
			if d&Down != 0 {
				b.Add(x.AtLeast(i+1), y.AtLeast(j+1), sum.AtLeast(i+j+1).Not())
			}
		}
	}
	return sum
}

// TotalizerSize is about the number of clauses of Totalizer on n literals.
func TotalizerSize(n, limit int64, d Direction) int64 {
	var size int64
	for nodes := int64(1); nodes < n; nodes *= 2 {
		side := min((n/nodes+1)/2, limit)
		beyond := estimate.Pairs(2*side - limit + 1) // pairs of counts whose sum passes the limit
		merge := estimate.Product(side+1, side+1)
		if merge < estimate.Huge {
			merge -= beyond + 1
		}
		size = estimate.Sum(size, estimate.Product(min(nodes, n-nodes), merge))
	}
	if d == Both {
		return estimate.Product(2, size)
	}
	return size
}
