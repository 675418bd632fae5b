package generate

// All draws are integer arithmetic on the PCG stream, whose output is fixed by its definition.
// Floating point, and the library's own ways of drawing from a range, could differ between
// platforms or releases.

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"
)

type source struct{ pcg *rand.PCG }

func newSource(key string) *source {
	sum := sha256.Sum256([]byte(key))
	return &source{rand.NewPCG(binary.BigEndian.Uint64(sum[:]), binary.BigEndian.Uint64(sum[8:]))}
}

// uniform draws from [lo, hi] without bias, by Lemire's (2019) multiply-and-reject method.
func (s *source) uniform(lo, hi int64) int64 {
	n := uint64(hi-lo) + 1
	for {
		value, rest := bits.Mul64(s.pcg.Uint64(), n)
		if rest >= n || rest >= -n%n {
			return lo + int64(value)
		}
	}
}

// normal draws a positive, rounded value from a bell curve; mean and deviation are below 2^32.
// Twelve uniform draws from the unit interval add up to mean 6 and deviation 1.
func (s *source) normal(mean, deviation int64) int64 {
	const precision = 24
	const one = 1 << precision
	for {
		sum := int64(-6 * one)
		for range 12 {
			sum += s.uniform(0, one)
		}
		if value := mean + (sum*deviation+one/2)>>precision; value > 0 {
			return value
		}
	}
}

// distinct draws k different values from [0, n), in increasing order.
func (s *source) distinct(k, n int64) []int64 {
	chosen := make([]int64, 0, k)
	if k > n/8 { // repeats would be common, so each value is offered its chance in turn
		for x := range n {
			if s.uniform(0, n-x-1) < k-int64(len(chosen)) {
				chosen = append(chosen, x)
			}
		}
	}
	for int64(len(chosen)) < k {
		for range k - int64(len(chosen)) {
			chosen = append(chosen, s.uniform(0, n-1))
		}
		slices.Sort(chosen)
		chosen = slices.Compact(chosen)
	}
	return chosen
}

// split cuts a length at random into 1 ≤ parts ≤ length positive pieces.
func (s *source) split(length, parts int64) []int64 {
	pieces := make([]int64, 0, parts)
	var start int64
	for _, cut := range s.distinct(parts-1, length-1) {
		pieces, start = append(pieces, cut+1-start), cut+1
	}
	return append(pieces, length-start)
}

func shuffle[T any](s *source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.uniform(0, int64(i))
		items[i], items[j] = items[j], items[i]
	}
}

// fill returns n results of draw.
func fill(n int64, draw func() int64) []int64 {
	drawn := make([]int64, n)
	for i := range drawn {
		drawn[i] = draw()
	}
	return drawn
}
