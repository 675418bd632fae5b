package pjssp

// Lower bounds. The first two are formulas, and come with certificates. The last two are
// destructive: a makespan that propagation or shaving refutes is too short, and so is every shorter one.

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

const (
	trivial     = "trivial"
	oneMachine  = "one-machine"
	propagation = "propagation"

	shavingWork = 4 << 20 // for each makespan that is tried
	maxPairs    = 1 << 23 // of operations on one machine, above which these bounds stand aside
)

func (e *engine) trivialBound(_ context.Context, b *oracle.Board) {
	b.Certify(e.longestLoad(), trivial)
}

// longestLoad returns the most work of any job or machine.
func (e *engine) longestLoad() *problem.Certificate {
	best := &problem.Certificate{Kind: problem.LongestJob}
	for _, op := range e.shop.Ops {
		best.Bound = max(best.Bound, op.Duration+op.Tail)
	}
	for m, ops := range e.shop.Machines {
		var load int64
		for _, i := range ops {
			load += e.shop.Ops[i].Duration
		}
		if load > best.Bound {
			best = &problem.Certificate{Kind: problem.MachineLoad, Bound: load, Window: &problem.MachineWindow{Machines: []int{e.shop.Number(m)}}}
		}
	}
	return best
}

// oneMachineBound solves each machine alone by Jackson's rule (Carlier, 1982).
func (e *engine) oneMachineBound(ctx context.Context, b *oracle.Board) {
	for m := 0; m < len(e.shop.Machines) && ctx.Err() == nil; m++ {
		b.Certify(e.shop.MachineCertificate(m), oneMachine)
	}
}

func (e *engine) propagationBound(ctx context.Context, b *oracle.Board) {
	e.refute(ctx, b, propagation, func(makespan int64) bool { return e.shop.Windows(ctx, makespan) == nil })
}

func (e *engine) shavingBound(ctx context.Context, b *oracle.Board) {
	e.refute(ctx, b, shaving, func(makespan int64) bool {
		w := e.shop.Windows(ctx, makespan)
		return w == nil || !w.Shave(shavingWork)
	})
}

// refute raises the board past the longest makespan that it finds refuted. It tries the present
// bound first, which is often the optimum, and then bisects.
func (e *engine) refute(ctx context.Context, b *oracle.Board, name string, fails func(makespan int64) bool) {
	if int64(len(e.shop.Ops))*int64(e.shop.Widest()) > maxPairs {
		return
	}
	low, high := max(b.Lower(), e.longestLoad().Bound), min(b.Upper(), e.totalWork())
	known := b.Lower()
	for makespan := low; low < high && ctx.Err() == nil; makespan = low + (high-low)/2 {
		if fails(makespan) {
			low = makespan + 1
		} else {
			high = makespan
		}
	}
	if low > known {
		b.Raise(low, name)
	}
}

// totalWork is a makespan that can always be met.
func (e *engine) totalWork() (total int64) {
	for _, op := range e.shop.Ops {
		total += op.Duration
	}
	return total
}
