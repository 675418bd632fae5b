package shop

// The size of a formula is found by writing the model in a language that only counts. Where even that
// would take long, it counts the disjunctions of an evenly spaced sample of the operations.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

// countedPairs is about the most pairs of operations that sizing looks at.
const countedPairs = 1_000_000

// size measures a formula in the order encoding, and as an integer program.
type size struct{ clauses, coefficients int64 }

func (n *narrower) size() size {
	if n.refuted {
		return size{2, 2}
	}
	var total size
	p := newPairs(write(n, &total))
	var candidates int64
	for _, queue := range p.queues {
		candidates += estimate.Pairs(int64(len(queue)))
	}
	for _, job := range n.jobs {
		if job.anyOrder {
			candidates += estimate.Pairs(int64(job.endOp - job.firstOp))
		}
	}
	var sample size
	p.out = &sample
	ops := int64(len(n.ops))
	sampled := min(ops, 1+ops/(1+candidates/countedPairs))
	for i := int64(0); i < sampled && n.ctx.Err() == nil; i++ {
		// Each comes from another place in its stretch, or jobs of equal length could show only one step.
		from, to := i*ops/sampled, (i+1)*ops/sampled
		p.write(int(from + i%(to-from)))
	}
	scale := func(count int64) int64 {
		return estimate.Sum(estimate.Product(count/max(sampled, 1), ops), count%max(sampled, 1)*ops/max(sampled, 1))
	}
	return size{estimate.Sum(total.clauses, scale(sample.clauses)), estimate.Sum(total.coefficients, scale(sample.coefficients))}
}

func (s *size) add(clauses, coefficients int64) {
	s.clauses, s.coefficients = estimate.Sum(s.clauses, clauses), s.coefficients+coefficients
}

func (*size) newLit() formats.Lit { return 1 }

func (s *size) newNumber(within interval) number {
	s.add(within.high-within.low-1, 1)
	return number{Int: order.Int{Low: within.low, High: within.high}}
}

func (s *size) clause(lits ...formats.Lit) {
	if !holds(lits) {
		s.add(1, int64(len(lits)))
	}
}

func (s *size) precede(guard formats.Lit, x, y number) {
	if binds(guard, x, y) {
		s.add(order.PrecedeSize(x.Int, 0, y.Int), 3)
	}
}

func (s *size) minimise(sum []term) {
	for _, t := range sum {
		s.add(t.x.High-t.x.Low, 1)
	}
}

func (s *size) limit(sum []term, bound int64) {
	s.add(order.SumSize(excess(sum, bound)), int64(len(sum)))
}

// holds reports whether a clause is true anyway.
func holds(clause []formats.Lit) bool { return slices.Contains(clause, formats.True) }

// binds reports whether an inequality x <= y under a guard rules anything out.
func binds(guard formats.Lit, x, y number) bool { return guard != formats.False && x.High > y.Low }
