// Package card encodes constraints on how many of some literals are true.
// The literals may include constants and repeats, and are never modified.
package card

import (
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
)

// pairwiseLimit is the longest list for which a clause a pair is smaller than the ladder.
const pairwiseLimit = 5

// AtMostOne forbids two true literals: pairwise for a short list, otherwise by the ladder of
// Sinz (2005), whose rung i says that one of the first i literals is true.
func AtMostOne(b *formats.Builder, lits []formats.Lit) {
	if len(lits) <= pairwiseLimit {
		for i, l := range lits {
			for _, earlier := range lits[:i] {
				b.Add(earlier.Not(), l.Not())
			}
		}
		return
	}
	seen := lits[0]
	for _, l := range lits[1 : len(lits)-1] {
		next := b.NewLit()
		b.Add(seen.Not(), l.Not())
		b.Add(seen.Not(), next)
		b.Add(l.Not(), next)
		seen = next
	}
	b.Add(seen.Not(), lits[len(lits)-1].Not())
}

// ExactlyOne requires one true literal and no more.
func ExactlyOne(b *formats.Builder, lits []formats.Lit) {
	b.Add(lits...)
	AtMostOne(b, lits)
}

// OneSize bounds the clauses of AtMostOne or ExactlyOne on n literals.
func OneSize(n int64) int64 {
	if n <= pairwiseLimit {
		return 1 + estimate.Pairs(n)
	}
	return estimate.Product(3, n-1)
}
