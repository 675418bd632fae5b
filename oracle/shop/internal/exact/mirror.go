package exact

// Symmetry in time. If nothing in a shop tells forward from backward, as in an open shop, then a schedule
// within a makespan L is still one when every time t becomes L − t. So one operation may be taken to have its
// middle in the first half, and the longest is chosen. A lower L only narrows that, so clauses stay valid as
// the limit falls. Since this drops schedules, it has no place in a proof.

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

// firstHalf is the constraint 2 × start + length ≤ the limit.
type firstHalf struct {
	start  point
	length int64
}

func (m *Model) isReversible() bool {
	directed := func(job model.Job) bool { return job.Release > 0 || !job.AnyOrder && job.End-job.First > 1 }
	shop := m.shop
	return len(shop.Ops) > 0 && !m.isSum() && !shop.HasAfter && !shop.HasChangeovers && !shop.HasDowntime && !slices.ContainsFunc(shop.Jobs, directed)
}

func (m *Model) newFirstHalf() (h firstHalf) {
	for i, op := range m.shop.Ops {
		if op.Shortest > h.length {
			h = firstHalf{m.ops[i].start, op.Shortest}
		}
	}
	return h
}

func (firstHalf) reads() []learn.Side { return []learn.Side{limitSide} }

func (h firstHalf) Propagate(s *learn.Solver, lower []int64) bool {
	return s.Deduce(h.start.mirror().atLeast(-((-lower[limitSide] - h.length) >> 1)), 0)
}

func (h firstHalf) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	return append(lits, learn.Lit{Side: limitSide, Bound: d.Lower(limitSide)}), d.Deduced
}
