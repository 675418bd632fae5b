// Package subset solves subset-sum problems: by dynamic programming on bitsets where the sums are
// small, and by differencing and meeting in the middle where they are not.
package subset

import (
	"math/bits"
	"slices"
)

// MaxSum is the largest limit that Sums should be given. It takes about 4 bytes for each sum.
const MaxSum = 1 << 23

// MaxSumWithin returns the largest limit whose Sums take about so many bytes. Small ones always pass.
func MaxSumWithin(bytes int64) int64 { return min(max(bytes/4, MaxSum>>6), MaxSum) }

// Sums is the set of subset sums of a growing list of items, up to a limit. Adding an item shifts
// the set and joins it to itself, 64 sums at a time. Each sum remembers the item with which it first
// appeared, which is enough to recover a subset. The zero value is ready for Reset.
type Sums struct {
	words        []uint64
	first        []int32
	items        []int64
	limit, reach int64
}

// Cost returns the work of adding this many items under a limit of at most MaxSum.
func Cost(items int, limit int64) int64 { return int64(items)*(limit/64+8) + limit }

// Reset empties the list of items, which leaves the sum 0.
func (s *Sums) Reset(limit int64) {
	words := int(limit/64 + 1)
	s.words = slices.Grow(s.words[:0], words)[:words]
	s.first = slices.Grow(s.first[:0], 64*words)[:64*words]
	clear(s.words)
	s.words[0], s.first[0] = 1, -1
	s.items, s.limit, s.reach = s.items[:0], limit, 0
}

// Add appends an item and reports whether it gave any new sum.
func (s *Sums) Add(item int64) (grew bool) {
	index := int32(len(s.items))
	s.items = append(s.items, item)
	if item > s.limit {
		return false
	}
	s.reach = min(s.reach+item, s.limit)
	words, skip, shift := s.words, int(item/64), uint(item%64)
	for i := int(s.reach / 64); i >= skip; i-- {
		shifted := words[i-skip] << shift
		if i > skip {
			shifted |= words[i-skip-1] >> 1 >> (63 - shift)
		}
		for fresh := shifted &^ words[i]; fresh != 0; fresh &= fresh - 1 {
			s.first[64*i+bits.TrailingZeros64(fresh)], grew = index, true
		}
		words[i] |= shifted
	}
	return grew
}

// Has reports whether some subset has this sum, which must not pass the limit.
func (s *Sums) Has(sum int64) bool { return s.words[sum/64]>>(sum%64)&1 != 0 }

// AtMost returns the greatest sum up to x, which must not pass the limit.
func (s *Sums) AtMost(x int64) int64 {
	i := x / 64
	word := s.words[i] & (1<<(x%64)<<1 - 1)
	for word == 0 {
		i--
		word = s.words[i]
	}
	return 64*i + int64(bits.Len64(word)) - 1
}

// AtLeast returns the least sum from x on, or one more than the limit if there is none within it.
func (s *Sums) AtLeast(x int64) int64 {
	for x <= s.limit && !s.Has(x) {
		x++
	}
	return x
}

// First returns the index of the item with which a sum of the set first appeared; -1 for 0.
func (s *Sums) First(sum int64) int { return int(s.first[sum]) }

// Subset calls visit with the indices of items that add up to a sum of the set. It prefers early items.
func (s *Sums) Subset(sum int64, visit func(index int)) {
	for sum > 0 {
		index := s.First(sum)
		visit(index)
		sum -= s.items[index]
	}
}
