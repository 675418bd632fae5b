package overload

import (
	"context"
	"math"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/oracle/overload/internal/price"
	"github.com/schedsat/schedsat/oracle/overload/internal/sweep"
	"github.com/schedsat/schedsat/problem"
)

const (
	firstWidth  = 16
	widening    = 4       // from one round to the next
	widest      = 1 << 28 // the states of a layer are counted in 32 bits
	firstSteps  = 60      // of tuning prices; doubled for each width
	finestWidth = 1024    // the last that gets new prices
	glanceWork  = 1 << 15 // for each job, in the first sweep
)

// A task is the work on one part. It is done in rounds, so that all parts get a fair schedule and
// bound before any takes long.
type task struct {
	*solver
	members []int // positions in engine.jobs

	part    *part.Part // nil, like the record, until the first round
	record  *part.Record
	tuner   *price.Tuner
	prices  *price.Table
	width   int // of the last sweep
	steps   int // of the last tuning
	cramped bool

	relaxed     int64                 // the least ceiling that a relaxation gave
	multipliers *problem.OverloadPart // that prove the ceiling of a closed part, if any do
}

func (t *task) closed() bool { return t.record != nil && t.record.Closed() }

// wide reports whether the next sweep has layers worth sharing among threads.
func (t *task) wide() bool { return t.width >= 256 }

// prepare builds the part with its capacity bound, and reports whether it is still open.
func (t *task) prepare() bool {
	if t.record == nil {
		t.part = part.New(t.jobs.Subset(t.members), t.in.Machines)
		t.record = part.NewRecord(t.part)
		t.relaxed, _ = capacityCeiling(t.part)
		t.record.Cap(t.relaxed)
	}
	return !t.record.Closed()
}

// tune improves the prices, with twice the steps of the last time.
func (t *task) tune(ctx context.Context) {
	if t.tuner == nil {
		// Most parts are small and soon closed, so they may take more than their share.
		share := max(float64(len(t.members))/float64(len(t.jobs)), 1.0/256)
		t.tuner = price.NewTuner(t.part, int64(share*float64(t.options.MemoryLimit/4)))
	}
	if !t.options.Off[byPrices] {
		t.steps = max(firstSteps, 2*t.steps)
	}
	t.prices = t.tuner.Tune(ctx, t.steps, t.record.Gain())
	t.relaxed = min(t.relaxed, t.prices.Total()/t.prices.Scale)
	t.record.Cap(t.relaxed)
	if ctx.Err() == nil && !t.record.Closed() {
		t.record.Offer(dispatch(t.profitable(), t.part.Machines, earliestDue))
	}
}

// profitable returns the part's jobs, with no time to run for those that the prices do not favour.
// Their list schedule serves where so many jobs are open at once that even a narrow beam is slow.
func (t *task) profitable() taskwindows.Set {
	jobs := t.part.Set()
	for j := range jobs {
		if t.prices.Profit(j, 0) == 0 {
			jobs[j].Due = -1
		}
	}
	return jobs
}

// bound is the step that only tunes prices.
func (t *task) bound(ctx context.Context, _ int, _ int64) {
	for t.prepare() && ctx.Err() == nil {
		if t.tune(ctx); t.steps == 0 || t.steps >= 4*firstSteps {
			return
		}
	}
}

// glance is the first round, given up if it takes more than about linear time.
func (t *task) glance(ctx context.Context, threads int, memory int64) {
	if t.width == 0 && t.prepare() {
		t.sweep(ctx, sweep.Options{Threads: threads, Memory: memory, Budget: glanceWork * int64(len(t.members))})
	}
}

// widen is a round of the sweep method. A part too large for the memory goes on depth first.
func (t *task) widen(ctx context.Context, threads int, memory int64) {
	switch {
	case t.cramped:
		t.descend(ctx, threads, memory)
	case t.prepare():
		t.sweep(ctx, sweep.Options{Threads: threads, Memory: memory, Budget: math.MaxInt64})
	}
}

// sweep runs the next wider sweep.
func (t *task) sweep(ctx context.Context, o sweep.Options) {
	if t.width = max(firstWidth, t.width*widening); t.width <= finestWidth {
		t.tune(ctx)
	}
	in := sweep.Input{Part: t.part, Record: t.record, Prices: t.prices}
	o.Rules, o.Memory = t.rules(), o.Memory-o.Memory/4
	if t.width > firstWidth && !t.options.Off[ruleOutlook] {
		var report sweep.Report
		o.Width = t.width / widening
		in.Outlook, report = sweep.Survey(ctx, in, o)
		t.states.Add(report.States)
	}
	o.Width = t.width
	report := sweep.Run(ctx, in, o)
	t.states.Add(report.States)
	t.cramped = report.Cramped || t.width >= widest
	if t.record.Closed() {
		t.noteMultipliers()
		t.tuner, t.prices = nil, nil
	}
}

// descend is the one round of the depth-first method.
func (t *task) descend(ctx context.Context, threads int, memory int64) {
	if t.bound(ctx, threads, memory); t.prepare() && ctx.Err() == nil {
		report := sweep.DepthFirst(ctx, sweep.Input{Part: t.part, Record: t.record, Prices: t.prices}, t.rules())
		t.states.Add(report.States)
	}
}

func (t *task) rules() sweep.Rules {
	off := t.options.Off
	return sweep.Rules{
		Dominance: !off[ruleDominance], NoIdling: !off[ruleNoIdling], UrgentFirst: !off[ruleUrgentFirst],
		Backlog: !off[ruleBacklog], Repricing: !off[ruleRepricing] && !off[byPrices],
	}
}
