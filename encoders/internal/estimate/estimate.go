// Package estimate is arithmetic on formula sizes that saturates instead of overflowing.
// A negative operand, such as the length of an empty range, counts as 0.
package estimate

import (
	"math"
	"math/bits"
)

// Huge is the size of anything too large to count.
const Huge int64 = math.MaxInt64

// Sum adds sizes.
func Sum(sizes ...int64) int64 {
	var sum int64
	for _, s := range sizes {
		if s > Huge-sum {
			return Huge
		}
		sum += max(s, 0)
	}
	return sum
}

// Product multiplies sizes.
func Product(sizes ...int64) int64 {
	product := int64(1)
	for _, s := range sizes {
		high, low := bits.Mul64(uint64(product), uint64(max(s, 0)))
		if high != 0 || low > uint64(Huge) {
			low = uint64(Huge)
		}
		product = int64(low)
	}
	return product
}

// Pairs returns the number of unordered pairs among n things.
func Pairs(n int64) int64 { return Product(n/2, (n-1)|1) }
