package pcmax

import (
	"context"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/lower"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/multiway"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
	"github.com/schedsat/schedsat/problem"
)

// The budgets of the steps before the search.
const (
	cheapBoundWork  = model.Megastep
	residueWork     = 10 * model.Megastep
	multiwayWork    = 50 * model.Megastep
	multiSubsetWork = 10 * model.Megastep
	descentWork     = 50 * model.Megastep  // beside the work that grows with the instance
	improveWork     = 10 * model.Megastep  // likewise
	programWork     = 300 * model.Megastep // for the bound of the pattern LP, and again for each dive

	// Dives are retried for a multiple of the work that the bound took, within these limits.
	retryFactor    = 4
	leastRetryWork = 5 * model.Megastep
	mostRetryWork  = 50 * model.Megastep
)

// Tighten implements oracle.Engine. The order is that of expected gain for the work. A bound without a
// certificate comes after those that might give one for the same value.
func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	bounds := e.globalBounds(b)
	m := model.NewMeter(ctx).While(bounds.Open)
	tightest := lower.Pigeonhole(m, bounds)
	for _, run := range []func(){
		func() { e.fillMachines(m, bounds) },
		func() { e.isolate(m, bounds, tightest) },
		func() { e.descend(m, bounds, bounds.Best()) },
		func() { lower.SubsetSum(m.Within(cheapBoundWork), bounds) },
		func() { lower.FeketeSchepers(m.Within(cheapBoundWork), bounds) },
		func() {
			bounds.Decide(m.Within(multiSubsetWork), upper.MultiSubset(bounds.Source), bounds.Lower(), "ms++")
		},
		func() { e.boundByLoads(ctx, m, bounds) },
	} {
		if m.Running() {
			run()
		}
	}
}

// boundByLoads runs the steps that look at the loads that a machine can have. The pattern LP comes
// first if it can give a certificate, and otherwise last, since it is the dearest.
func (e *engine) boundByLoads(ctx context.Context, m *model.Meter, bounds model.Bounds) {
	certifiable := pattern.Certifiable(bounds.Problem, bounds.Lower())
	if certifiable {
		e.boundAndDive(ctx, bounds)
	}
	lower.Residues(m.Within(residueWork), bounds)
	if m.Running() && multiway.Suits(bounds) && multiway.Share(bounds) > 1 {
		multiway.Solve(m.Within(multiwayWork), bounds, e.options.MemoryLimit/multiwayParts)
	}
	switch {
	case !m.Running():
	case e.compressed() != e:
		e.compressed().Tighten(ctx, bounds.Board)
		e.compressed().settle(bounds.Board)
	case !certifiable:
		e.boundAndDive(ctx, bounds)
	}
}

// fillMachines is for few jobs on each machine, where an exchange between two has little choice.
func (e *engine) fillMachines(m *model.Meter, bounds model.Bounds) {
	const jobsAMachine = 8
	if len(bounds.Durations) <= jobsAMachine*bounds.Machines {
		e.minSlack(m.Within(4*e.linearWork()), bounds)
	}
}

// isolate descends from an assignment that keeps a part by itself. If the part's bound is tight then
// optimal schedules look much like that, but exchanges rarely get there from elsewhere.
func (e *engine) isolate(m *model.Meter, bounds model.Bounds, part lower.Part) {
	const maxJobs = 1 << 20 // LPT cannot be interrupted
	if 0 < part.Machines && part.Machines < bounds.Machines && len(bounds.Durations) <= min(maxJobs, e.mostJobs(heuristicBytes)) {
		e.descend(m, bounds, part.Isolate(bounds.Problem))
	}
}

func (e *engine) descend(m *model.Meter, bounds model.Bounds, from model.Assignment) {
	upper.Descend(m.Within(descentWork+e.linearWork()), bounds, e.random(0), from)
}

// boundAndDive solves the pattern LP and dives, while ejection search tries to meet the bound. It
// repeats a failed dive only briefly, since the complete search does better.
func (e *engine) boundAndDive(ctx context.Context, bounds model.Bounds) {
	s := e.patternSolver(bounds)
	if s == nil || len(bounds.Durations) > e.mostJobs(heuristicBytes) || !s.Promising() || s.LowSlack(model.NewMeter(ctx)) {
		return
	}
	diveWork := programWork
	if e.options.Threads > 1 {
		diveWork = mostRetryWork // Search dives too, and has better use for the other threads
	}
	var done atomic.Bool
	model.Interleave(ctx, e.options.Threads,
		withLowShare(func(m *model.Meter) {
			upper.Eject(m.While(func() bool { return !done.Load() }), bounds, e.random(0))
		}),
		func(m *model.Meter) {
			defer done.Store(true)
			s.Bound(m.Within(programWork))
			retries := m.While(bounds.Open).Within(min(leastRetryWork+retryFactor*m.Spent(), mostRetryWork))
			for retries.Running() {
				bounds.Decide(m.Within(diveWork), s.Dive(), bounds.Lower(), pattern.Name)
			}
		})
}

// Improve implements oracle.Engine with subset-sum exchanges.
func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	m := model.NewMeter(ctx).Within(improveWork + e.linearWork())
	upper.Descend(m, e.globalBounds(b), e.random(0), e.source.Assignment(s))
}
