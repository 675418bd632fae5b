package pcmax

// The binary-merge encoding (Manthey, Philipp and Steinke, 2014) with the merge of Akram (2024,
// section 4.3.1). Bin k holds the jobs whose duration has the binary digit k. Each bin is counted in
// unary, and merged with every second output of the bin below, which is its carry. A tare rounds the
// limit up to a whole number of top digits, so that one unit clause on the last count enforces it,
// and unit propagation detects every overload.
//
// A count stops at the most jobs of its bin that fit on a machine, say c, so a bin of n jobs takes
// O(nc) clauses. The merge is that of the totalizer in both directions: the printed clause 4.4 is
// one too weak in its index, and leaves the count open to be too high.

import (
	"cmp"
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
		count = merge(b, bin.count(b, l.lits), carry, (l.limit+tare)>>k)
	}
}

// bin describes the weights of a load that have one binary digit.
type bin struct {
	members []int // indices into the load
	fitting int64 // how many of them fit together
}

func (l load) bins() []bin {
	lightest := make([]int, len(l.weights))
	var digits int64
	for i, weight := range l.weights {
		lightest[i] = i
		digits |= weight
	}
	slices.SortStableFunc(lightest, func(i, k int) int { return cmp.Compare(l.weights[i], l.weights[k]) })
	bins := make([]bin, pb.Digits(digits))
	filled := make([]int64, len(bins))
	for _, i := range lightest {
		for rest := uint64(l.weights[i]); rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest)
			bins[k].members = append(bins[k].members, i)
			if filled[k] += l.weights[i]; filled[k] <= l.limit {
				bins[k].fitting++
			}
		}
	}
	return bins
}

// count counts the true members by merge sort.
func (n bin) count(b *formats.Builder, lits []formats.Lit) card.Unary {
	switch half := len(n.members) / 2; len(n.members) {
	case 0:
		return nil
	case 1:
		return lits[n.members[0]:][:1]
	default:
		return merge(b, bin{n.members[:half], n.fitting}.count(b, lits), bin{n.members[half:], n.fitting}.count(b, lits), n.fitting)
	}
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
		sorting := card.TotalizerSize(int64(len(bin.members)), bin.fitting+1, card.Both)
		size = estimate.Sum(size, sorting, estimate.Product(2, bin.fitting+1, count/2+1))
		count = min(bin.fitting+count/2, l.limit>>k)
	}
	return size
}
