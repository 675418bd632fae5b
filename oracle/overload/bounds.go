package overload

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

func (e *engine) Bounds() []oracle.Bound {
	list := func(name string, rule dispatchRule, basic bool) oracle.Bound {
		return oracle.Bound{Name: name, Heuristic: true, Basic: basic, Run: func(_ context.Context, b *oracle.Board) {
			e.offer(b, dispatch(e.jobs, e.in.Machines, rule), name)
		}}
	}
	lower := func(name string, do step) oracle.Bound {
		return oracle.Bound{Name: name, Run: func(ctx context.Context, b *oracle.Board) {
			s := newSolver(e)
			s.each(ctx, s.subproblems, do)
			b.Raise(s.lowerBound(), name)
		}}
	}
	return []oracle.Bound{
		{Name: byWindows, Basic: true, Run: func(_ context.Context, b *oracle.Board) {
			b.Certify(&problem.Certificate{Kind: problem.Lagrangian, Bound: e.lost}, byWindows)
		}},
		list(byEarliestDue, earliestDue, true),
		list(byDensest, densest, false),
		lower(byCapacity, func(t *subproblem, _ context.Context, _ int, _ int64) { t.prepare() }),
		lower(byLagrangian, (*subproblem).bound),
		{Name: byBeam, Heuristic: true, Run: e.beam},
	}
}

func (e *engine) beam(ctx context.Context, b *oracle.Board) {
	s := newSolver(e)
	s.each(ctx, s.subproblems, (*subproblem).firstBeam)
	e.offer(b, s.schedule(), byBeam)
}

// Tighten is the first round of the search, which goes on from there.
func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	if ctx.Err() != nil {
		return
	}
	s := e.shared()
	s.each(ctx, s.subproblems, (*subproblem).firstBeam)
	s.publish(ctx, b, bySweep)
}
