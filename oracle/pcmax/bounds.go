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

// The budgets of the steps when each runs by itself, beside the work that grows with the instance.
const (
	boundWork       = model.Gigastep
	localSearchWork = 100 * model.Megastep // they never finish by themselves
	liftWork        = 300 * model.Megastep // for each of the three stages of Lift++
)

// step is a bound or a heuristic.
type step func(*model.Meter, model.Bounds)

// Bounds implements oracle.Engine.
func (e *engine) Bounds() []oracle.Bound {
	bound := func(name string, run step) oracle.Bound {
		return oracle.Bound{Name: name, Run: func(ctx context.Context, b *oracle.Board) {
			run(model.NewMeter(ctx).Within(boundWork+e.linearWork()), e.globalBounds(b))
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
	// A bound that does not beat the load bound from which it starts still has that value.
	atLeastLoadBound := func(name string, run step) oracle.Bound {
		return bound(name, func(m *model.Meter, bounds model.Bounds) {
			run(m, bounds)
			bounds.Raise(bounds.LoadBound(), name)
		})
	}
	brief := localSearchWork + e.linearWork()
	return []oracle.Bound{
		basic(bound("trivial", func(_ *model.Meter, bounds model.Bounds) { lower.Trivial(bounds) })),
		basic(heuristic("lpt", func(_ *model.Meter, bounds model.Bounds) { bounds.Offer(bounds.Extend(nil), "lpt") })),
		atLeastLoadBound("fekete-schepers", lower.FeketeSchepers),
		bound("subset-sum", lower.SubsetSum),
		atLeastLoadBound("residues", lower.Residues),
		heuristic("lpt++", func(m *model.Meter, bounds model.Bounds) {
			bounds.SearchUpwards(m, upper.FillingLPT(bounds.Problem), "lpt++")
		}),
		heuristic("ms++", multiSubset),
		heuristic("min-slack", e.minSlack),
		atLeastLoadBound("lifting", lower.Lifting),
		bound(pattern.Name, func(m *model.Meter, bounds model.Bounds) {
			if s := pattern.New(bounds, e.random(0), e.options.MemoryLimit); s != nil {
				s.Bound(m)
				bounds.Raise(bounds.LoadBound(), pattern.Name)
			}
		}),
		heuristic("mss", func(m *model.Meter, bounds model.Bounds) { upper.MultiStart(m.Within(brief), bounds, e.random(0)) }),
		heuristic("s4", func(m *model.Meter, bounds model.Bounds) {
			multiSubset(m.Within(brief), bounds)
			upper.SingleStart(m.Within(brief), bounds, e.random(0))
		}),
		heuristic("ejection", func(m *model.Meter, bounds model.Bounds) { upper.Eject(m.Within(brief), bounds, e.random(0)) }),
		atLeastLoadBound("lift++", func(m *model.Meter, bounds model.Bounds) { e.liftExactly(m, bounds, e.options.MemoryLimit) }),
	}
}

// linearWork is enough work for a few passes of exchanges over all jobs and machines.
func (e *engine) linearWork() int64 {
	const perJob, perMachine, mostMachines = 800, 100 * model.Kilostep, 5000
	return perJob*int64(len(e.source.Durations)) + perMachine*int64(min(e.source.Machines, mostMachines))
}

func multiSubset(m *model.Meter, bounds model.Bounds) {
	bounds.SearchUpwards(m, upper.MultiSubset(bounds.Source), "ms++")
}

func (e *engine) minSlack(m *model.Meter, bounds model.Bounds) {
	bounds.SearchUpwards(m, upper.MinSlack(bounds.Problem, e.random(0)), "min-slack")
}

func (e *engine) liftExactly(m *model.Meter, bounds model.Bounds, memory int64) {
	lower.LiftExactly(m, bounds, liftWork, func(p *model.Problem) model.Decider {
		return e.newSearch(bounds.Board, p, branch.All, memory).ByJob
	})
}
