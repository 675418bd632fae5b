package pjssp

// Schedules from priority rules, and the one way by which every schedule reaches the board: it is
// justified, that is, dispatched backward and forward in turn for as long as that shortens it.

import (
	"context"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle"
)

const (
	mostWorkLeft  = "most-work-left"
	dispatchRules = "dispatch-rules"
	justification = "justification"

	justifyWork = 1 << 17 // operations, summed over the rounds
)

// A rule gives an operation its priority; the least runs first.
type rule func(op *boundaries.Op) int64

func mostWorkAfter(op *boundaries.Op) int64 { return -op.Tail }

var rules = []rule{
	mostWorkAfter,
	func(op *boundaries.Op) int64 { return -op.Tail - op.Duration }, // most work, with its own
	func(op *boundaries.Op) int64 { return op.Duration - op.Tail },  // much work after a short operation
	func(op *boundaries.Op) int64 { return op.Head + op.Duration },  // earliest possible end
	func(op *boundaries.Op) int64 { return op.Head - op.Tail },      // earliest middle of its window
	func(op *boundaries.Op) int64 { return op.Duration },            // shortest operation
}

func (e *engine) priorities(r rule) []int64 {
	priority := make([]int64, len(e.shop.Ops))
	for i := range priority {
		priority[i] = r(&e.shop.Ops[i])
	}
	return priority
}

func (e *engine) listSchedule(_ context.Context, b *oracle.Board) {
	d, priority := e.shop.NewDispatcher(), e.priorities(mostWorkAfter)
	d.Forward(priority)
	b.Offer(d.Schedule(priority, d.Backward(priority)), mostWorkLeft)
}

func (e *engine) dispatch(ctx context.Context, b *oracle.Board) {
	d := e.shop.NewDispatcher()
	for _, r := range rules {
		if ctx.Err() != nil {
			return
		}
		priority := e.priorities(r)
		d.Forward(priority)
		makespan := justify(ctx, d, priority)
		if ctx.Err() != nil {
			return
		}
		if makespan < b.Upper() || b.Best() == nil {
			b.Offer(d.Schedule(priority, makespan), dispatchRules)
		}
	}
}

// offer gives the board a schedule that is at least as short as the boundaries of a solution.
func (e *engine) offer(ctx context.Context, b *oracle.Board, times []int64, by string) {
	d := e.shop.NewDispatcher()
	priority := e.priorities(func(op *boundaries.Op) int64 { return -times[op.Start] })
	b.Offer(d.Schedule(priority, justify(ctx, d, priority)), by)
}

// justify takes priorities for a backward pass, and leaves those for a forward pass within the
// returned makespan.
func justify(ctx context.Context, d *boundaries.Dispatcher, priority []int64) int64 {
	makespan := d.Backward(priority)
	for work := 0; work < justifyWork && ctx.Err() == nil; work += len(priority) {
		before := makespan
		d.Forward(priority)
		if makespan = d.Backward(priority); makespan == before {
			break
		}
	}
	return makespan
}

// times collects the time of every boundary.
func (e *engine) times(of func(boundary int) int64) []int64 {
	times := make([]int64, e.shop.Boundaries)
	for v := range times {
		times[v] = of(v)
	}
	return times
}
