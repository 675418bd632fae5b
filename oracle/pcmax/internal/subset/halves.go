package subset

import "slices"

// Sum is the sum of a set of at most 64 items.
type Sum struct {
	Value int64
	Items uint64 // a bit for each
}

// Half lists the subset sums of some items in increasing order, as meeting in the middle needs them
// for each half of the items (Horowitz and Sahni 1974). The zero value is ready for Reset.
type Half struct {
	Sums  []Sum
	spare []Sum
}

// Reset leaves only the empty set.
func (h *Half) Reset() { h.Sums = append(h.Sums[:0], Sum{}) }

// Add merges in the sums up to limit that include one more item.
func (h *Half) Add(item int, value, limit int64) {
	merged := merge(slices.Grow(h.spare[:0], 2*len(h.Sums)), h.Sums, h.Sums, Sum{value, 1 << item}, limit)
	h.Sums, h.spare = merged, h.Sums
}

// WithCopies returns rising sums up to limit: the given ones, each with up to count equal items added.
// Those are numbered from first, and a sum takes the lowest.
func WithCopies(sums []Sum, first, count int, value, limit int64) []Sum {
	all := sums
	for copies := 1; copies <= count; copies++ {
		added := Sum{int64(copies) * value, (1<<copies - 1) << first}
		all = merge(make([]Sum, 0, len(all)+len(sums)), all, sums, added, limit)
	}
	return all
}

// merge appends in rising order the sums of one list, and those of another with a set added.
func merge(merged, without, with []Sum, added Sum, limit int64) []Sum {
	for _, s := range with {
		s = Sum{s.Value + added.Value, s.Items | added.Items}
		if s.Value > limit {
			break
		}
		for len(without) > 0 && without[0].Value <= s.Value {
			merged = append(merged, without[0])
			without = without[1:]
		}
		merged = append(merged, s)
	}
	return append(merged, without...)
}
