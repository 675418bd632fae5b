package pcmax

// The binary-merge encoding (Manthey, Philipp and Steinke, 2014) with the merge of Akram (2024,
// section 4.3.1). Bin k holds the jobs whose duration has the binary digit k. Each bin is counted in
// unary, and merged with every second output of the bin below, which is its carry. A tare rounds the
// limit up to a whole number of top digits, so that one unit clause on the last count enforces it,
// and unit propagation detects every overload.
//
// A count stops at the most jobs of its bin that fit on a machine, say c, so a bin of n jobs takes
// O(nc) clauses. The merge is that of the totalizer in both directions: the printed clause 4.4 is
// off by one, and lets a count be too high.

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

var binmerge = sumEncoding{encode: limitTopCount, size: mergeSize}

func limitTopCount(b *formats.Builder, l load) {
	bins := l.bins()
	if len(bins) == 0 {
		return
	}
	tare := ^l.limit & (1<<(len(bins)-1) - 1)
	var count card.Unary
	for k, bin := range bins {
		carry := halve(count)
		if tare>>k&1 == 1 {
			carry = slices.Insert(carry, 0, formats.True)
		}
		count = merge(b, l.countBin(b, k, bin.fitting), carry, (l.limit+tare)>>k)
	}
}

// bin counts the weights of a load that have one binary digit, and how many of them fit together.
type bin struct{ members, fitting int64 }

func (l load) bins() []bin {
	var bins [64]bin
	var filled [64]int64
	var digits int64
	for _, weight := range slices.Sorted(slices.Values(l.weights)) {
		digits |= weight
		for rest := uint64(weight); rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest)
			bins[k].members++
			filled[k] += weight
			if filled[k] <= l.limit {
				bins[k].fitting++
			}
		}
	}
	return bins[:pb.Digits(digits)]
}

// countBin counts the true literals whose weight has digit k, and allows at most so many.
func (l load) countBin(b *formats.Builder, k int, most int64) card.Unary {
	var members []formats.Lit
	for i, weight := range l.weights {
		if weight>>k&1 == 1 {
			members = append(members, l.lits[i])
		}
	}
	return mergeSort(b, members, most)
}

func mergeSort(b *formats.Builder, lits []formats.Lit, most int64) card.Unary {
	if len(lits) <= 1 {
		return lits
	}
	half := len(lits) / 2
	return merge(b, mergeSort(b, lits[:half], most), mergeSort(b, lits[half:], most), most)
}

// merge adds two counts, and forbids a sum above most.
func merge(b *formats.Builder, x, y card.Unary, most int64) card.Unary {
	limit := int(min(most, int64(len(x)+len(y))))
	sum := x
	if len(x) == 0 {
		sum = y
	} else if len(y) > 0 {
		sum = card.Merge(b, x, y, limit+1, card.Both)
	}
	b.Add(sum.AtLeast(limit + 1).Not())
	return sum[:limit]
}

// halve returns half of a count, rounded down.
func halve(count card.Unary) card.Unary {
	half := make(card.Unary, len(count)/2, len(count)/2+1)
	for i := range half {
		half[i] = count[2*i+1]
	}
	return half
}

func mergeSize(l load) (size int64) {
	var count int64
	for k, bin := range l.bins() {
		sorting := card.TotalizerSize(bin.members, bin.fitting+1, card.Both)
		size = estimate.Sum(size, sorting, estimate.Product(2, bin.fitting+1, count/2+1))
		count = min(bin.fitting+count/2, l.limit>>k)
	}
	return size
}
