// Package pb encodes pseudo-Boolean constraints: limits on weighted sums of literals, and binary
// numbers. Weights are non-negative and add up to less than 2^63. Literals may be constants.
package pb

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/formats"
)

// strongBudget is the most clauses for the two encodings that propagate fully, as they can be
// exponential.
const strongBudget int64 = 600_000

// constraint says that the true literals weigh at most limit. Its literals are not constants, and
// its weights are in descending order and from 1 to limit.
type constraint struct {
	lits    []formats.Lit
	weights []int64
	limit   int64
}

// AtMost requires that the true literals weigh at most limit in all. It takes the smaller of a
// decision diagram and a generalized totalizer, or adders if both are large.
func AtMost(b *formats.Builder, lits []formats.Lit, weights []int64, limit int64) {
	c, binding := normalise(b, lits, weights, limit)
	if !binding {
		return
	}
	budget := strongBudget
	encode := c.adder
	if tree, size := planTotalizer(c, budget); size <= budget {
		encode, budget = tree.encode, size
	}
	if diagram, size := planDiagram(c, budget); size <= budget {
		encode = diagram.encode
	}
	encode(b)
}

func (c constraint) adder(b *formats.Builder) {
	LessOrEqual(b, formats.True, Sum(b, c.lits, c.weights), Constant(c.limit))
}

// normalise settles the literals that are constant or too heavy, and reports whether the rest can
// still pass the limit.
func normalise(b *formats.Builder, lits []formats.Lit, weights []int64, limit int64) (c constraint, binding bool) {
	var open []int
	for i, l := range lits {
		if l == formats.True && limit >= 0 {
			limit -= weights[i]
		} else if !l.IsConstant() && weights[i] > 0 {
			open = append(open, i)
		}
	}
	if limit < 0 {
		b.Add()
		return c, false
	}
	slices.SortStableFunc(open, func(i, j int) int { return cmp.Compare(weights[j], weights[i]) })
	var total int64
	for _, i := range open {
		if weights[i] > limit {
			b.Add(lits[i].Not())
			continue
		}
		c.lits, c.weights = append(c.lits, lits[i]), append(c.weights, weights[i])
		total += weights[i]
	}
	c.limit = limit
	return c, total > limit
}
