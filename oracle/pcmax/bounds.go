package pcmax

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/lower"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
)

// step is a bound or a heuristic.
type step func(*model.Meter, model.Ledger)

// Bounds implements oracle.Engine. Each gets about a second of work at most, and the local searches,
// which never finish by themselves, get a tenth of that.
func (e *engine) Bounds() []oracle.Bound {
	bound := func(name string, run step) oracle.Bound {
		return oracle.Bound{Name: name, Run: func(ctx context.Context, b *oracle.Board) {
			run(model.NewMeter(ctx).Within(model.Second+e.linearWork()), e.ledger(b))
		}}
	}
	heuristic := func(name string, run step) oracle.Bound {
		b := bound(name, run)
		b.Heuristic = true
		return b
	}
	basic := func(b oracle.Bound) oracle.Bound {
		b.Basic = true
		return b
	}
	// A bound that does not beat the floor from which it starts still has that value.
	atLeastFloor := func(name string, run step) oracle.Bound {
		return bound(name, func(m *model.Meter, l model.Ledger) {
			run(m, l)
			l.Raise(l.Floor(), name)
		})
	}
	brief := 100*model.Millisecond + e.linearWork()
	return []oracle.Bound{
		basic(bound("trivial", func(_ *model.Meter, l model.Ledger) { lower.Trivial(l) })),
		basic(heuristic("lpt", func(_ *model.Meter, l model.Ledger) { l.Offer(l.Extend(nil), "lpt") })),
		atLeastFloor("fekete-schepers", lower.FeketeSchepers),
		bound("subset-sum", lower.SubsetSum),
		heuristic("lpt++", func(m *model.Meter, l model.Ledger) { l.Climb(m, upper.FillingLPT(l.Problem), "lpt++") }),
		heuristic("ms++", multiSubset),
		heuristic("min-slack", e.minSlack),
		atLeastFloor("lifting", lower.Lifting),
		bound(pattern.Name, func(m *model.Meter, l model.Ledger) {
			if s := pattern.New(l, e.random(0), e.options.MemoryLimit); s != nil {
				s.Bound(m)
				l.Raise(l.Floor(), pattern.Name)
			}
		}),
		heuristic("mss", func(m *model.Meter, l model.Ledger) { upper.MultiStart(m.Within(brief), l, e.random(0)) }),
		heuristic("s4", func(m *model.Meter, l model.Ledger) {
			multiSubset(m.Within(brief), l)
			upper.SingleStart(m.Within(brief), l, e.random(0))
		}),
		heuristic("ejection", func(m *model.Meter, l model.Ledger) { upper.Eject(m.Within(brief), l, e.random(0)) }),
		atLeastFloor("lift++", func(m *model.Meter, l model.Ledger) { e.liftExactly(m, l, e.options.MemoryLimit) }),
	}
}

// linearWork is enough work for a few passes of exchanges over all jobs and machines.
func (e *engine) linearWork() int64 {
	return 800*int64(len(e.source.Durations)) + 100*model.Microsecond*int64(min(e.source.Machines, 5000))
}

func multiSubset(m *model.Meter, l model.Ledger) { l.Climb(m, upper.MultiSubset(l.Problem), "ms++") }

func (e *engine) minSlack(m *model.Meter, l model.Ledger) {
	l.Climb(m, upper.MinSlack(l.Problem, e.random(0)), "min-slack")
}

func (e *engine) liftExactly(m *model.Meter, l model.Ledger, memory int64) {
	lower.LiftExactly(m, l, 300*model.Millisecond, func(p *model.Problem) model.Decider {
		return e.newSearch(l.Board, p, branch.All, memory).ByJob
	})
}
