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
	tightest := lower.Pigeonhole(m, l)
	for _, run := range []func(){
		func() { e.fillMachines(m, l) },
		func() { e.isolate(m, l, tightest) },
		func() { e.descend(m, l, l.Best()) },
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

// fillMachines is for few jobs on each machine, where an exchange between two has little choice.
func (e *engine) fillMachines(m *model.Meter, l model.Ledger) {
	const fewJobs = 8
	if len(l.Durations) <= fewJobs*l.Machines {
		e.minSlack(m.Within(4*e.linearWork()), l)
	}
}

// isolate descends from an assignment that keeps a part by itself. If the part's bound is tight then
// optimal schedules look much like that, but exchanges rarely get there from elsewhere.
func (e *engine) isolate(m *model.Meter, l model.Ledger, part lower.Part) {
	const maxJobs = 1 << 20 // LPT cannot be interrupted
	if 0 < part.Machines && part.Machines < l.Machines && len(l.Durations) <= maxJobs {
		e.descend(m, l, part.Isolate(l.Problem))
	}
}

func (e *engine) descend(m *model.Meter, l model.Ledger, from model.Assignment) {
	upper.Descend(m.Within(50*model.Millisecond+e.linearWork()), l, e.random(0), from)
}

// boundAndDive solves the pattern LP and dives, while ejection search tries to meet the bound. It
// goes back on a failed dive only briefly, since the complete search does that better.
func (e *engine) boundAndDive(ctx context.Context, l model.Ledger) {
	s := e.patternSolver(l)
	if s == nil || !s.Promising() || s.Scarce(model.NewMeter(ctx)) {
		return
	}
	const work, patience, discrepancies = 300 * model.Millisecond, 50 * model.Millisecond, 2
	diveWork := work
	if e.options.Threads > 1 {
		diveWork = patience // Search dives too, and has better use for the other threads
	}
	var done atomic.Bool
	model.Share(ctx, e.options.Threads,
		deferred(func(m *model.Meter) {
			upper.Eject(m.While(func() bool { return !done.Load() }), l, e.random(0))
		}),
		func(m *model.Meter) {
			defer done.Store(true)
			s.Bound(m.Within(work))
			retries := m.While(l.Open).Within(min(5*model.Millisecond+4*m.Spent(), patience))
			for retries.Running() {
				l.Decide(m.Within(diveWork), s.Dive(discrepancies, retries), l.Lower(), pattern.Name)
			}
		})
}

// Improve implements oracle.Engine with subset-sum exchanges.
func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	m := model.NewMeter(ctx).Within(10*model.Millisecond + e.linearWork())
	upper.Descend(m, e.ledger(b), e.random(0), e.source.Assignment(s))
}
