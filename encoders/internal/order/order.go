// Package order encodes integers by one variable for each statement "x >= v" (Crawford and Baker,
// 1994). Statements outside the range are constants, so callers need no boundary cases.
package order

import (
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
)

// Int is an integer from Low to High. It takes High-Low variables and as many clauses.
type Int struct {
	Low, High int64
	first     formats.Lit // x >= Low+1; the higher values follow it
}

// New returns a new integer. An empty range makes the formula unsatisfiable.
func New(b *formats.Builder, low, high int64) Int {
	if low > high {
		b.Add()
		return Constant(low)
	}
	x := Int{low, high, b.NewBlock(high - low)}
	for v := low + 1; v < high; v++ {
		b.Add(x.AtLeast(v), x.AtMost(v))
	}
	return x
}

// Constant returns an integer with one value.
func Constant(value int64) Int { return Int{Low: value, High: value} }

// Plus returns x + c, which shares the variables of x.
func (x Int) Plus(c int64) Int { return Int{x.Low + c, x.High + c, x.first} }

// AtLeast returns the literal for x >= v.
func (x Int) AtLeast(v int64) formats.Lit {
	switch {
	case v <= x.Low:
		return formats.True
	case v > x.High:
		return formats.False
	}
	return x.first + formats.Lit(v-x.Low-1)
}

// AtMost returns the literal for x <= v.
func (x Int) AtMost(v int64) formats.Lit { return x.AtLeast(v + 1).Not() }

// Field describes x in a variable map: its value is Base plus the number of true literals.
func (x Int) Field(name string, job, step int) formats.Field {
	lits := make([]formats.Lit, x.High-x.Low)
	for i := range lits {
		lits[i] = x.first + formats.Lit(i)
	}
	return formats.Field{Name: name, Job: job, Step: step, Base: x.Low, Lits: lits}
}

// Precede requires x + gap <= y when guard is true. Pass formats.True to require it always.
func Precede(b *formats.Builder, guard formats.Lit, x Int, gap int64, y Int) {
	first, last := binding(x, gap, y)
	for v := first; v <= last; v++ {
		b.Add(guard.Not(), x.AtLeast(v).Not(), y.AtLeast(v+gap))
	}
}

// PrecedeSize returns the number of clauses of Precede. It reads only the ranges of x and y.
func PrecedeSize(x Int, gap int64, y Int) int64 {
	first, last := binding(x, gap, y)
	return max(last-first+1, 0)
}

// binding returns the values of x that need a clause for x + gap <= y. Below them the conclusion
// holds anyway, and above them the last clause says more.
func binding(x Int, gap int64, y Int) (first, last int64) {
	first = max(x.Low, y.Low-gap+1)
	return first, min(x.High, max(first, y.High-gap+1))
}

// Makespan returns the time by which all work must end: the constant Upper for a decision, or
// else an integer from Lower to Upper whose value is the cost of a model, with the offset.
func Makespan(b *formats.Builder, goal encoders.Goal) Int {
	if !goal.Minimise {
		return Constant(goal.Upper)
	}
	x := New(b, goal.Lower, goal.Upper)
	b.Offset(x.Low)
	for v := x.Low; v < x.High; v++ {
		b.Soft(1, x.AtMost(v))
	}
	return x
}
