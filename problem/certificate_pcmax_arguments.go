package problem

// The arguments of certificates that take more than a line. In each, no size exceeds the capacity.

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
)

// Limits on what a certificate may ask of the checker.
const (
	maxTableLength = 1 << 24
	maxCheckSteps  = 1 << 30
	maxParts       = 1 << 10
	maxWeight      = 1 << 36 // so that the weights of MaxJobs jobs add up within 63 bits
)

var errTooLarge = errors.New("it is too large to check")

// refuteBySums uses that the load of the fullest bin is a sum of sizes, and at least the average.
func (p *packing) refuteBySums() error {
	if p.capacity > maxTableLength || int64(len(p.sizes))*(p.capacity/64+1) > maxCheckSteps {
		return errTooLarge
	}
	sums, shifted := big.NewInt(1), new(big.Int) // bit s is set if some set has the sum s
	within := new(big.Int).Lsh(sums, uint(p.capacity+1))
	within.Sub(within, sums)
	for _, size := range p.sizes {
		sums.Or(sums, shifted.Lsh(sums, uint(size))).And(sums, within)
	}
	return provedIf(int64(sums.BitLen()-1) < p.average())
}

// refuteByRounding changes the sizes in two steps, neither of which can overfill a bin. Sizes below
// the threshold vanish, and those that leave less than the threshold fill their bin. Then a size
// that is not a whole number of (parts+1)ths of a bin is rounded down to one, and counts as that
// many (parts)ths.
func (p *packing) refuteByRounding(parts, threshold int64) error {
	if parts < 1 || parts > maxParts || threshold < 0 || threshold > (p.capacity+1)/2 {
		return fmt.Errorf("it cannot round to %d parts with a threshold of %d", parts, threshold)
	}
	var total int64 // a bin holds parts*(parts+1)
	for _, size := range p.sizes {
		if size < threshold {
			continue
		}
		if size > p.capacity-threshold {
			size = p.capacity
		}
		high, low := bits.Mul64(uint64(size), uint64(parts+1))
		if whole, rest := bits.Div64(high, low, uint64(p.capacity)); rest == 0 {
			total += int64(whole) * parts
		} else {
			total += int64(whole) * (parts + 1)
		}
	}
	return provedIf(total > p.bins*parts*(parts+1))
}

// refuteByWeights finds the heaviest load of one bin with the textbook knapsack table.
func (p *packing) refuteByWeights(weights []int64) error {
	if slices.ContainsFunc(weights, func(w int64) bool { return w < 0 || w > maxWeight }) {
		return fmt.Errorf("its weights must be from 0 to %d", int64(maxWeight))
	}
	counts := map[int64]int64{}
	var distinct []int64
	for _, size := range p.sizes {
		if counts[size]++; counts[size] == 1 {
			distinct = append(distinct, size)
		}
	}
	if len(weights) > len(distinct) {
		return fmt.Errorf("it has %d weights for %d distinct durations", len(weights), len(distinct))
	}
	slices.Sort(distinct)
	slices.Reverse(distinct)

	// Equal sizes go into bundles of 1, 2, 4 and so on, from which any number can be made up.
	type bundle struct{ size, weight int64 }
	var bundles []bundle
	var total int64
	for i, weight := range weights {
		size := distinct[i]
		total += counts[size] * weight
		for n, left := int64(1), min(counts[size], p.capacity/size); left > 0 && weight > 0; n, left = 2*n, left-n {
			bundles = append(bundles, bundle{min(n, left) * size, min(n, left) * weight})
		}
	}
	if p.capacity > maxTableLength || int64(len(bundles))*p.capacity > maxCheckSteps {
		return errTooLarge
	}
	heaviest := make([]int64, p.capacity+1)
	for _, b := range bundles {
		for room := p.capacity; room >= b.size; room-- {
			heaviest[room] = max(heaviest[room], heaviest[room-b.size]+b.weight)
		}
	}
	return provedIf((total+p.bins-1)/p.bins > heaviest[p.capacity])
}
