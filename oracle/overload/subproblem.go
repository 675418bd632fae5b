package overload

import (
	"context"
	"math"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/dp"
	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/oracle/overload/internal/selection"
	"github.com/schedsat/schedsat/problem"
)

const (
	firstWidth        = 16
	widening          = 4              // from one round to the next
	widest            = 1 << 28        // the states of a layer are counted in 32 bits
	firstSteps        = 60             // of the subgradient method; doubled for each width
	boundSteps        = 4 * firstSteps // of the last round, where no beam follows
	parallelWidth     = 256            // from which one part can keep all threads busy
	selectionEffort   = 32             // the steps of package selection for each unit of a beam's work
	mostSelectionWork = 1 << 50        // keeps its budget from overflowing
	lastDualWidth     = 1024           // the last that gets new multipliers
	firstBeamBudget   = 1 << 15        // the work for each job in the first beam
)

// A subproblem is the work on one part. It is done in rounds, so that all parts get a fair schedule and
// bound before any takes long.
type subproblem struct {
	*solver
	members []int // positions in engine.jobs

	part        *part.Part // nil, like the incumbent, until the first round
	incumbent   *part.Incumbent
	dual        *lagrange.Dual
	table       *lagrange.Table
	width       int   // of the last beam
	steps       int   // of the last round of the subgradient method
	work        int64 // of the last round
	outOfMemory bool

	relaxed int64                 // the least upper bound that a relaxation gave
	proof   *problem.OverloadPart // multipliers that prove the optimum of a closed part, if any do
}

func (t *subproblem) closed() bool { return t.incumbent != nil && t.incumbent.Closed() }

// wide reports whether the next beam has layers worth sharing among threads.
func (t *subproblem) wide() bool { return t.width >= parallelWidth }

// prepare builds the part with its capacity bound, and reports whether it is still open.
func (t *subproblem) prepare() bool {
	if t.incumbent == nil {
		t.part = part.New(t.jobs.Subset(t.members), t.in.Machines)
		t.incumbent = part.NewIncumbent(t.part)
		t.relaxed, _ = capacityBound(t.part)
		t.incumbent.LowerTo(t.relaxed)
	}
	return !t.incumbent.Closed()
}

// optimiseDual improves the multipliers, with twice the steps of the last time.
func (t *subproblem) optimiseDual(ctx context.Context) {
	if t.dual == nil {
		// Most parts are small and soon closed, so they may take more than their share.
		share := max(float64(len(t.members))/float64(len(t.jobs)), 1.0/256)
		t.dual = lagrange.NewDual(t.part, int64(share*float64(t.options.MemoryLimit/4)))
	}
	if !t.options.Off[byLagrangian] {
		t.steps = max(firstSteps, 2*t.steps)
	}
	t.table = t.dual.Optimise(ctx, t.steps, t.incumbent.Value())
	t.relaxed = min(t.relaxed, t.table.Bound()/t.table.Scale)
	t.incumbent.LowerTo(t.relaxed)
	if ctx.Err() == nil && !t.incumbent.Closed() {
		t.incumbent.Update(dispatch(t.profitable(), t.part.Machines, earliestDue))
	}
}

// profitable returns the part's jobs, with no time to run for those without a reduced profit. Their list
// schedule serves where so many jobs are open at once that even a narrow beam is slow.
func (t *subproblem) profitable() taskwindows.Set {
	jobs := t.part.Set()
	for j := range jobs {
		if t.table.ReducedProfit(j, 0) == 0 {
			jobs[j].Due = -1
		}
	}
	return jobs
}

// bound is the step that only optimises the multipliers.
func (t *subproblem) bound(ctx context.Context, _ int, _ int64) {
	for t.prepare() && ctx.Err() == nil {
		t.optimiseDual(ctx)
		if t.steps == 0 || t.steps >= boundSteps {
			return
		}
	}
}

// firstBeam is the first round, given up if it takes more than about linear time.
func (t *subproblem) firstBeam(ctx context.Context, threads int, memory int64) {
	if t.width == 0 && t.prepare() {
		t.beam(ctx, dp.Options{Threads: threads, Memory: memory, Budget: firstBeamBudget * int64(len(t.members))})
	}
}

// widerBeam is a round of the dynamic programme. A part too large for the memory goes on depth first,
// or with package selection alone.
func (t *subproblem) widerBeam(ctx context.Context, threads int, memory int64) {
	selects := t.selects()
	if selects {
		t.selectJobs(ctx)
	}
	switch {
	case t.outOfMemory && selects:
		t.work = min(widening*(t.work+1), mostSelectionWork)
	case t.outOfMemory:
		t.depthFirst(ctx, threads, memory)
	case t.prepare():
		t.beam(ctx, dp.Options{Threads: threads, Memory: memory, Budget: math.MaxInt64})
	}
}

// beam runs the dynamic programme with the next wider beam.
func (t *subproblem) beam(ctx context.Context, o dp.Options) {
	t.width = max(firstWidth, t.width*widening)
	if t.width <= lastDualWidth {
		t.optimiseDual(ctx)
	}
	in := dp.Input{Part: t.part, Incumbent: t.incumbent, Multipliers: t.table}
	o.Rules, o.Memory = t.rules(), o.Memory-o.Memory/4
	if t.width > firstWidth && !t.options.Off[ruleBackward] {
		var stats dp.Stats
		o.Width = t.width / widening
		in.Losses, stats = dp.Backward(ctx, in, o)
		t.states.Add(stats.States)
	}
	o.Width = t.width
	stats := dp.Run(ctx, in, o)
	t.states.Add(stats.States)
	t.work = stats.Work
	t.outOfMemory = stats.OutOfMemory || t.width >= widest
	t.releaseIfClosed()
}

// releaseIfClosed frees the tables of a part that needs no more search.
func (t *subproblem) releaseIfClosed() {
	if t.table != nil && t.incumbent.Closed() {
		t.keepProof()
		t.dual, t.table = nil, nil
	}
}

// selects reports whether the part is one for package selection, and has outlasted the first beam.
func (t *subproblem) selects() bool {
	return !t.options.Off[ruleSelection] && t.width > 0 && !t.closed() && selection.Suits(t.part)
}

// selectJobs gives package selection a turn in proportion to the work of the last round.
func (t *subproblem) selectJobs(ctx context.Context) {
	t.states.Add(selection.Run(ctx, t.part, t.incumbent, selectionEffort*t.work))
	t.releaseIfClosed()
}

// depthFirst is the one round of the depth-first method.
func (t *subproblem) depthFirst(ctx context.Context, threads int, memory int64) {
	t.bound(ctx, threads, memory)
	if t.prepare() && ctx.Err() == nil {
		stats := dp.DepthFirst(ctx, dp.Input{Part: t.part, Incumbent: t.incumbent, Multipliers: t.table}, t.rules(), memory-memory/4)
		t.states.Add(stats.States)
	}
}

func (t *subproblem) rules() dp.Rules {
	off := t.options.Off
	return dp.Rules{
		Dominance: !off[ruleDominance], NoIdling: !off[ruleNoIdling], UrgentFirst: !off[ruleUrgentFirst],
		Symmetry: !off[ruleSymmetry], Backlog: !off[ruleBacklog], Reoptimise: !off[ruleReoptimise] && !off[byLagrangian],
	}
}
