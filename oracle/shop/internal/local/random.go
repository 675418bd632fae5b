package local

import "math/bits"

// random is Wang Yi's wyrand generator. Unlike those of math/rand, it is inlined into the hot loops.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number in [0, n).
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// chance is true in so many cases of a hundred.
func (r *random) chance(percent int) bool { return r.below(100) < percent }

// fraction returns a number in (0, 1].
func (r *random) fraction() float64 { return float64(r.next()>>11+1) / (1 << 53) }
