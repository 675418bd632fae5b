package subset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// sample returns a few items and all their subset sums in order.
func sample(r *rand.Rand) (items, sums []int64) {
	sums = []int64{0}
	for range 1 + r.IntN(8) {
		items = append(items, 1+r.Int64N(200))
		for _, sum := range sums {
			sums = append(sums, sum+items[len(items)-1])
		}
	}
	slices.Sort(sums)
	return items, sums
}

func TestSumsMatchEnumeration(t *testing.T) {
	var s Sums
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		items, sums := sample(r)
		limit := r.Int64N(600)
		s.Reset(limit)
		for _, item := range items {
			s.Add(item)
		}
		for x := range limit + 1 {
			next, _ := slices.BinarySearch(sums, x+1)
			from, _ := slices.BinarySearch(sums, x)
			below, above, total := sums[next-1], min(append(sums[from:len(sums):len(sums)], limit+1)[0], limit+1), int64(0)
			s.Subset(below, func(index int) { total += items[index] })
			if s.AtMost(x) != below || s.AtLeast(x) != above || total != below {
				t.Fatalf("seed %d at %d: got %d, %d and a subset of %d; want %d and %d", seed, x, s.AtMost(x), s.AtLeast(x), total, below, above)
			}
		}
	}
}

func TestNearIsExactOnFewItemsAndConsistentOnMore(t *testing.T) {
	var d Differencer
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 2))
		items, sums := sample(r)
		target, exact := r.Int64N(sums[len(sums)-1]+1), 2+r.IntN(10)
		take, sum := d.Near(items, target, exact)
		var total int64
		for i, item := range items {
			if take[i] {
				total += item
			}
		}
		nearer := func(other int64) bool { return max(other-target, target-other) < max(sum-target, target-sum) }
		if total != sum || len(items) < exact && slices.ContainsFunc(sums, nearer) {
			t.Fatalf("seed %d: %v of %v gives %d, reported as %d, for %d", seed, take, items, total, sum, target)
		}
	}
}
