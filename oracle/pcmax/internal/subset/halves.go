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
	merged, without := slices.Grow(h.spare[:0], 2*len(h.Sums)), h.Sums
	for _, s := range h.Sums {
		with := Sum{s.Value + value, s.Items | 1<<item}
		if with.Value > limit {
			break
		}
		for len(without) > 0 && without[0].Value <= with.Value {
			merged = append(merged, without[0])
			without = without[1:]
		}
		merged = append(merged, with)
	}
	merged = append(merged, without...)
	h.Sums, h.spare = merged, h.Sums
}
