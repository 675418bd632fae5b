package pcmax

// The frame of the encodings that limit each machine's load as a weighted sum. To minimise, the
// capacity is low plus a binary number with a soft clause for each digit. The negated digits are the
// unused part of the largest such capacity, and join every machine's sum like jobs. So the formula
// grows only with the number of digits, however far apart the bounds are.

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/ret"
)

// load says that the true literals weigh at most limit. The weights are positive.
type load struct {
	lits    []formats.Lit
	weights []int64
	limit   int64
}

// sumEncoding is a way to write a load whose limit is not negative. Its size ignores the literals.
type sumEncoding struct {
	encode func(*formats.Builder, load)
	size   func(load) int64
}

func (e sumEncoding) draft(ctx context.Context, p *packing, _ int64) encoders.Draft {
	size := p.overMachines(func(x int) int64 {
		if l := p.load(x, load{}); l.limit >= 0 && ctx.Err() == nil {
			return e.size(l)
		}
		return 0
	})
	return encoders.Draft{
		Estimate: estimate.Sum(p.assignmentSize(), size),
		Clauses: func(b *formats.Builder) formats.VarMap {
			a, unused := p.assign(b), p.unusedCapacity(b)
			var l load
			for x := range p.machines {
				l = p.load(x, l)
				if l.limit < 0 {
					b.Add()
					break
				}
				for i, j := range p.jobs {
					if j.choice(x) == ret.Either {
						l.lits = append(l.lits, a.on(i, x))
					}
				}
				l.lits = append(l.lits, unused...)
				e.encode(b, l)
			}
			return a.varMap()
		},
	}
}

// unusedCapacity returns the negated digits of the capacity beyond low, and charges for them.
func (p *packing) unusedCapacity(b *formats.Builder) pb.Number {
	unused := pb.NewNumber(b, p.high-p.low)
	for k, digit := range unused {
		b.Soft(p.unit<<k, digit)
	}
	b.Offset(p.offset())
	return unused
}

// offset returns the cost of the least capacity.
func (p *packing) offset() int64 {
	if !p.minimise {
		return 0
	}
	return p.low * p.unit
}

// load returns the weights and the limit of machine x, in the memory of an old load: first the jobs
// that it may or may not get, then the digits of the unused capacity.
func (p *packing) load(x int, old load) load {
	l := load{old.lits[:0], old.weights[:0], p.low}
	for _, j := range p.jobs {
		if choice := j.choice(x); choice == ret.Either {
			l.weights = append(l.weights, j.duration)
		} else if choice == ret.Take {
			l.limit -= j.duration
		}
	}
	for k := range pb.Digits(p.high - p.low) {
		l.weights = append(l.weights, 1<<k)
		l.limit += 1 << k
	}
	return l
}
