package order

// A limit on a weighted sum of order-encoded integers, by the sequential weight counter (Hölldobler,
// Manthey and Steinke, 2012): each prefix of the sum is an order-encoded integer. That propagates
// fully, but its size is the limit times the number of values of all terms. Where that is too much,
// the counter works in a coarser unit and rounds each term down, which only relaxes it, and binary
// adders state the exact limit beside it.

import (
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/arith"
)

// counterBudget is the most clauses that a counter takes.
const counterBudget = 1_000_000

// Term is a positive weight times the amount by which an integer exceeds its Low.
type Term struct {
	Weight int64
	X      Int
}

// SumAtMost requires that the terms add up to at most limit.
func SumAtMost(b *formats.Builder, terms []Term, limit int64) {
	sumAtMost(b, terms, limit, counterBudget)
}

func sumAtMost(b *formats.Builder, terms []Term, limit, budget int64) {
	if limit < 0 {
		b.Add()
		return
	}
	for _, t := range terms {
		b.Add(t.X.AtMost(t.X.Low + t.most(limit)))
	}
	s := planSum(terms, limit, budget)
	s.count(b)
	if s.unit > 1 {
		s.add(b)
	}
}

// SumSize is about the number of clauses of SumAtMost. It reads only the ranges of the terms.
func SumSize(terms []Term, limit int64) int64 {
	s := planSum(terms, max(limit, 0), counterBudget)
	size := estimate.Sum(s.counterSize(), int64(len(terms)))
	if s.unit > 1 {
		for _, t := range s.terms {
			most := t.most(s.limit)
			size = estimate.Sum(size, most, int64(pb.Digits(most))*pb.SumSize([]int64{t.Weight}))
		}
	}
	return size
}

// most returns the largest excess that the term can have within a limit.
func (t Term) most(limit int64) int64 { return min(t.X.High-t.X.Low, limit/t.Weight) }

// sum is a limit that can be passed, on weights without a common factor. Otherwise it has no terms.
type sum struct {
	terms []Term
	limit int64
	unit  int64 // what the counter counts in
}

func planSum(terms []Term, limit, budget int64) sum {
	s := sum{unit: 1}
	var factor, total int64
	for _, t := range terms {
		if most := t.most(limit); most > 0 {
			s.terms = append(s.terms, t)
			factor, total = arith.GCD(factor, t.Weight), estimate.Sum(total, most*t.Weight)
		}
	}
	if total <= limit {
		return sum{unit: 1}
	}
	s.limit = limit / factor
	for i := range s.terms {
		s.terms[i].Weight /= factor
	}
	for s.unit <= s.limit && s.counterSize() > budget {
		s.unit += 1 + s.unit/4
	}
	return s
}

// counterSize counts, for each step of a term, the prefix sums that still leave it room.
func (s sum) counterSize() (size int64) {
	var prefix int64
	top := s.limit / s.unit
	for i, t := range s.terms {
		most := t.most(s.limit)
		units := most * t.Weight / s.unit
		steps := 1 + min(most, units)
		if i == len(s.terms)-1 {
			return estimate.Sum(size, steps)
		}
		size = estimate.Sum(size, estimate.Product(steps, 1+min(prefix, top-units/2)))
		prefix = min(top, prefix+units)
		size = estimate.Sum(size, prefix)
	}
	return size
}

func (s sum) count(b *formats.Builder) {
	prefix := Constant(0)
	for i, t := range s.terms {
		most := t.most(s.limit)
		next := Constant(s.limit / s.unit)
		if i < len(s.terms)-1 {
			next = New(b, 0, min(next.High, prefix.High+most*t.Weight/s.unit))
		}
		for v := int64(0); v <= most; {
			units := v * t.Weight / s.unit
			Precede(b, t.X.AtLeast(t.X.Low+v), prefix, units, next)
			v = ((units+1)*s.unit + t.Weight - 1) / t.Weight // the least excess that is worth more
		}
		prefix = next
	}
}

// add gives each term binary digits that are worth at least its excess, and limits their total.
func (s sum) add(b *formats.Builder) {
	var digits []formats.Lit
	var weights []int64
	for _, t := range s.terms {
		most := t.most(s.limit)
		for place := int64(1); place <= most; place *= 2 {
			digit := b.NewLit()
			for v := t.X.Low + place; v <= t.X.Low+most; v += 2 * place {
				b.Add(t.X.AtLeast(v).Not(), t.X.AtLeast(v+place), digit)
			}
			digits, weights = append(digits, digit), append(weights, place*t.Weight)
		}
	}
	pb.LessOrEqual(b, formats.True, pb.Sum(b, digits, weights), pb.Constant(s.limit))
}
