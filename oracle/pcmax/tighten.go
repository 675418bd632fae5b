package pcmax

import (
	"context"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/lower"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
	"github.com/schedsat/schedsat/problem"
)

// Tighten implements oracle.Engine. The order is that of expected gain for the work. Only steps with
// certificates raise the lower bound here, so a later search cannot take their place on the board.
func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	l := e.ledger(b)
	m := model.NewMeter(ctx).While(l.Open)
	for _, run := range []func(){
		func() { lower.Pigeonhole(m, l) },
		func() { upper.Descend(m.Within(50*model.Millisecond+e.linearWork()), l, e.random(0), l.Best()) },
		func() { lower.SubsetSum(m.Within(model.Millisecond), l) },
		func() { lower.FeketeSchepers(m.Within(model.Millisecond), l) },
		func() { l.Decide(m.Within(10*model.Millisecond), upper.MultiSubset(l.Problem), l.Lower(), "ms++") },
		func() { e.boundAndDive(ctx, l) },
	} {
		if m.Running() {
			run()
		}
	}
}

// boundAndDive solves the pattern LP and dives once, while ejection search tries to meet the bound.
func (e *engine) boundAndDive(ctx context.Context, l model.Ledger) {
	s := e.solver(l)
	if s == nil || !s.Promising() {
		return
	}
	const work = 200 * model.Millisecond
	var done atomic.Bool
	model.Share(ctx, e.options.Threads,
		func(m *model.Meter) {
			m.Defer(6)
			upper.Eject(m.While(func() bool { return !done.Load() }), l, e.random(0))
		},
		func(m *model.Meter) {
			s.Bound(m.Within(work))
			done.Store(true)
			m = m.Within(work)
			for dives := 0; dives < 2 && l.Open(); dives++ {
				l.Decide(m, s.Dive(2), l.Lower(), pattern.Name)
			}
		})
}

// Improve implements oracle.Engine with subset-sum exchanges.
func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	m := model.NewMeter(ctx).Within(10*model.Millisecond + e.linearWork())
	upper.Descend(m, e.ledger(b), e.random(0), e.source.Assignment(s))
}
