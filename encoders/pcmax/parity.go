package pcmax

// The parity variant of the binary-merge encoding (Akram, 2024, section 4.3.1) has no tare. The
// parity of each merged count is then a binary digit of the load, which is compared as in the adder
// encoding. The printed clauses leave the digit open when the count is 0, and drop the carries out
// of the top bin; both are added here.

import (
	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

var binmergeParity = sumEncoding{encode: compareParities, size: mergeSize}

func compareParities(b *formats.Builder, l load) {
	var digits pb.Number
	var carry card.Unary
	for k, bins := 0, l.bins(); k < len(bins) || len(carry) > 0; k++ {
		var own card.Unary
		if k < len(bins) {
			own = l.countBin(b, k, bins[k].fitting)
		}
		count := merge(b, own, carry, l.limit>>k)
		digits = append(digits, parity(b, count))
		carry = halve(count)
	}
	pb.LessOrEqual(b, formats.True, digits, pb.Constant(l.limit))
}

// parity returns a literal that is true exactly if the count is odd.
func parity(b *formats.Builder, count card.Unary) formats.Lit {
	if len(count) <= 1 {
		return count.AtLeast(1)
	}
	odd := b.NewLit()
	implied := odd.Not()
	for value := range len(count) + 1 {
		b.Add(count.AtLeast(value).Not(), count.AtLeast(value+1), implied)
		implied = implied.Not()
	}
	return odd
}
