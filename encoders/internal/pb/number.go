package pb

// Binary arithmetic by adder networks (Warners, 1998; Eén and Sörensson, 2006). Its size grows
// only with the number of digits, so it takes any weights, but it propagates little.

import (
	"math/bits"

	"github.com/schedsat/schedsat/formats"
)

// Number is a non-negative integer in binary, least significant digit first.
// Digits may be constants.
type Number []formats.Lit

// NewNumber returns new digits, enough for the value high. It does not forbid larger values.
func NewNumber(b *formats.Builder, high int64) Number { return b.NewLits(Digits(high)) }

// Digits returns how many digits a non-negative value has.
func Digits(value int64) int { return bits.Len64(uint64(value)) }

// Constant returns a non-negative value as a number.
func Constant(value int64) Number {
	x := make(Number, Digits(value))
	for i := range x {
		if x[i] = formats.False; value>>i&1 == 1 {
			x[i] = formats.True
		}
	}
	return x
}

// Digit returns digit i, which is False past the end.
func (x Number) Digit(i int) formats.Lit {
	if i < len(x) {
		return x[i]
	}
	return formats.False
}

// Add returns the exact sum of the numbers, for at most FullAdderSize clauses an input digit.
func Add(b *formats.Builder, numbers ...Number) Number {
	var digits columns
	for _, x := range numbers {
		for i, l := range x {
			digits.put(i, l)
		}
	}
	return digits.reduce(b)
}

// Sum returns the exact total weight of the true literals.
func Sum(b *formats.Builder, lits []formats.Lit, weights []int64) Number {
	var digits columns
	for i, l := range lits {
		for w := uint64(weights[i]); w != 0; w &= w - 1 {
			digits.put(bits.TrailingZeros64(w), l)
		}
	}
	return digits.reduce(b)
}

// FullAdderSize is the number of clauses that add three digits.
const FullAdderSize = 14

// SumSize is about the number of clauses of Sum.
func SumSize(weights []int64) int64 {
	var ones int64
	for _, w := range weights {
		ones += int64(bits.OnesCount64(uint64(w)))
	}
	return FullAdderSize * ones
}

// columns holds digits that wait to be added: those of column i are worth 2^i.
type columns [][]formats.Lit

func (c *columns) put(i int, l formats.Lit) {
	if l == formats.False {
		return
	}
	for len(*c) <= i {
		*c = append(*c, nil)
	}
	(*c)[i] = append((*c)[i], l)
}

// reduce adds up each column as a queue, which keeps the network shallow.
func (c *columns) reduce(b *formats.Builder) Number {
	var total Number
	for i := 0; i < len(*c); i++ {
		queue := (*c)[i]
		for len(queue) > 1 {
			sum, carry := fullAdder(b, queue[0], queue[1], Number(queue).Digit(2))
			queue = append(queue[min(3, len(queue)):], sum)
			c.put(i+1, carry)
		}
		total = append(total, Number(queue).Digit(0))
	}
	return total
}

func fullAdder(b *formats.Builder, x, y, z formats.Lit) (sum, carry formats.Lit) {
	sum, carry = b.NewLit(), b.NewLit()
	for _, sign := range [...]formats.Lit{1, -1} { // an adder is its own dual
		x, y, z, sum, carry := sign*x, sign*y, sign*z, sign*sum, sign*carry
		b.Add(x, y, z, sum.Not())
		b.Add(x, y.Not(), z.Not(), sum.Not())
		b.Add(x.Not(), y, z.Not(), sum.Not())
		b.Add(x.Not(), y.Not(), z, sum.Not())
		b.Add(x, y, carry.Not())
		b.Add(x, z, carry.Not())
		b.Add(y, z, carry.Not())
	}
	return sum, carry
}

// LessOrEqual requires x <= y when guard is true, in three clauses a digit.
// Pass formats.True to require it always.
func LessOrEqual(b *formats.Builder, guard formats.Lit, x, y Number) {
	tied := guard // true while no higher digit has put x below y
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		high, low := x.Digit(i), y.Digit(i).Not() // each speaks against x < y
		b.Add(tied.Not(), high.Not(), low.Not())
		if i > 0 && high != formats.True && low != formats.True {
			next := b.NewLit()
			b.Add(tied.Not(), high.Not(), next)
			b.Add(tied.Not(), low.Not(), next)
			tied = next
		}
	}
}

// Equal requires x = y when guard is true.
func Equal(b *formats.Builder, guard formats.Lit, x, y Number) {
	for i := range max(len(x), len(y)) {
		b.Add(guard.Not(), x.Digit(i).Not(), y.Digit(i))
		b.Add(guard.Not(), x.Digit(i), y.Digit(i).Not())
	}
}
