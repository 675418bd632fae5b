package pjssp

// The nested encoding. The span of an operation reaches from its first moment of work to its last.
// Under Jackson's rule an operation that interrupts another ends before that one resumes, so two
// spans on a machine are disjoint or one lies strictly inside the other. Conversely, such spans hold
// a schedule if each is long enough for its own work and all the work inside it. Strictness keeps
// equal spans from lying inside each other in a cycle, which would hide work.
//
// A machine with n operations takes O(n²U) clauses. They are exact but propagate little, so overload
// clauses are added within a budget.

import (
	"context"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

// The overload clauses take at most one of budgetShares parts of the size that is left, and never
// more than largestBudget.
const (
	budgetShares  = 4
	largestBudget = 3_000_000
)

// opsPerClause is about how many operations can be examined in the time that it takes to write a
// clause. They count toward sizes and budgets at this rate even if they need no clause.
const opsPerClause = 32

func nested(ctx context.Context, m *model, maxSize int64) (int64, func(*formats.Builder, machine)) {
	size := m.overMachines(ctx, machine.nestingSize)
	holes, extra := -1, int64(0)
	if size < maxSize {
		holes, extra = m.affordableHoles(ctx, min((maxSize-size)/budgetShares, largestBudget))
	}
	return size + extra, func(b *formats.Builder, ops machine) {
		ops.nest(b)
		ops.forbidOverloads(b, holes)
	}
}

// affordableHoles returns the most holes for which the overload clauses fit the budget, or -1, and
// the number of those clauses. Operations that are neighbours in time compete most, so sets with few
// holes come first.
func (m *model) affordableHoles(ctx context.Context, budget int64) (holes int, size int64) {
	for holes = -1; holes < m.widest()-2; holes++ {
		more := m.overMachines(ctx, func(ops machine) (clauses int64) {
			for set := range withHoles(len(ops), holes+1) {
				n := ops.overloadSize(set)
				if clauses, budget = clauses+n, budget-n-1-int64(len(ops)/opsPerClause); budget < 0 {
					break
				}
			}
			return clauses
		})
		if budget < 0 {
			break
		}
		size += more
	}
	return holes, size
}

// span is an operation whose start and end are those of its work.
type span struct {
	operation
	guests []guest
}

// guest is work that may lie inside a span.
type guest struct {
	inside   formats.Lit
	duration int64
}

// spanWindows returns the span of an operation without variables.
func (op operation) spanWindows() span {
	op.start = order.Int{Low: op.start.Low, High: op.latestStart()}
	if op.last {
		op.end = order.Int{Low: op.start.Low + op.duration, High: op.end.High}
	}
	return span{operation: op}
}

// newSpan returns the span of an operation. It ends at the boundary, unless that is the makespan.
func (op operation) newSpan(b *formats.Builder) span {
	s := op.spanWindows()
	s.start = order.New(b, s.start.Low, s.start.High)
	order.Precede(b, formats.True, op.start, 0, s.start)
	if op.last {
		s.end = order.New(b, s.end.Low, s.end.High)
		order.Precede(b, formats.True, s.end, 0, op.end)
	}
	return s
}

func (ops machine) nest(b *formats.Builder) {
	spans := make([]span, len(ops))
	for k, op := range ops {
		spans[k] = op.newSpan(b)
		for i := range k {
			if s, t := &spans[i], &spans[k]; s.mayMeet(t) {
				b.Add(s.before(b, t), t.before(b, s), s.inside(b, t), t.inside(b, s))
			}
		}
	}
	for k := range spans {
		spans[k].holdWork(b)
	}
}

func (s *span) mayMeet(t *span) bool {
	return s.job != t.job && s.start.Low < t.end.High && t.start.Low < s.end.High
}

func (s *span) mayLieInside(t *span) bool {
	from, to := max(s.start.Low, t.start.Low+1), min(s.end.High, t.end.High-1)
	return from+s.duration <= to && t.start.Low+s.duration <= t.latestStart()
}

// before returns a literal that makes s end before t starts.
func (s *span) before(b *formats.Builder, t *span) formats.Lit {
	if s.end.Low > t.start.High {
		return formats.False
	}
	before := b.NewLit()
	order.Precede(b, before, s.end, 0, t.start)
	return before
}

// inside returns a literal that puts s strictly inside t, and makes s a guest of t.
func (s *span) inside(b *formats.Builder, t *span) formats.Lit {
	if !s.mayLieInside(t) {
		return formats.False
	}
	inside := b.NewLit()
	order.Precede(b, inside, t.start, 1, s.start)
	order.Precede(b, inside, s.end, 1, t.end)
	t.guests = append(t.guests, guest{inside, s.duration})
	return inside
}

// holdWork makes the span long enough, by a chain of times that each add one guest.
func (s *span) holdWork(b *formats.Builder) {
	reached := s.start
	for _, g := range s.guests {
		next := order.New(b, s.start.Low, s.start.High)
		order.Precede(b, formats.True, reached, 0, next)
		order.Precede(b, g.inside, reached, g.duration, next)
		reached = next
	}
	order.Precede(b, formats.True, reached, s.duration, s.end)
}

// nestingSize is about the number of clauses of nest, from a sample of the spans.
func (ops machine) nestingSize() (size int64) {
	const samples = 32
	stride := len(ops)/samples + 1
	for k := 0; k < len(ops); k += stride {
		t := ops[k].spanWindows()
		link := estimate.Product(3, t.start.High-t.start.Low)
		size = estimate.Sum(size, link, int64(len(ops)/opsPerClause))
		for _, op := range ops {
			s := op.spanWindows()
			if !s.mayMeet(&t) {
				continue
			}
			size = estimate.Sum(size, order.PrecedeSize(s.end, 0, t.start))
			if s.mayLieInside(&t) {
				size = estimate.Sum(size, link, order.PrecedeSize(t.start, 1, s.start), order.PrecedeSize(s.end, 1, t.end))
			}
		}
	}
	return estimate.Product(size, int64(stride))
}
