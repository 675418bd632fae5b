package pjssp

// The boundaries of the compact model (Juvin, Hebrard, Houssin and Lopez, 2023) as order-encoded
// times. Root propagation under the largest makespan narrows their windows first. A window that
// holds for a makespan holds for every smaller one, so this also serves to minimise.

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/problem"
)

// Names in the variable map.
const (
	boundariesLayout = "boundaries"
	endField         = "end"
	makespanField    = "makespan"
)

// shavingBudget limits shaving, in operations that edge-finding looks at.
const shavingBudget = 4_000_000

type model struct {
	*boundaries.Shop
	goal    encoders.Goal
	windows []order.Int // the range of each boundary, without variables
}

// operation may run anywhere between its two boundaries.
type operation struct {
	start, end order.Int
	duration   int64
	job        int
	last       bool // its end is the makespan
}

// latestStart is the last time at which the operation can begin.
func (op *operation) latestStart() int64 { return op.end.High - op.duration }

// machine lists the operations of a machine in order of latest start.
type machine []operation

// newModel returns nil if it finds that no schedule meets the goal.
func newModel(ctx context.Context, in *problem.Instance, goal encoders.Goal) *model {
	s := boundaries.New(in)
	goal.Upper = min(goal.Upper, dispatchedMakespan(s))
	w := s.Windows(ctx, goal.Upper)
	if w == nil || !w.Shave(shavingBudget) {
		return nil
	}
	if !goal.Minimise {
		goal.Lower = goal.Upper
	}
	for k := 0; k < len(s.Machines) && goal.Lower < goal.Upper; k++ {
		goal.Lower = max(goal.Lower, s.MachineBound(k))
	}
	m := &model{s, goal, make([]order.Int, s.Boundaries)}
	for k := range m.windows {
		m.windows[k] = order.Int{Low: w.Earliest(k), High: w.Latest(k)}
	}
	m.windows[boundaries.Horizon].Low = goal.Lower
	return m
}

// dispatchedMakespan returns the makespan of one schedule, beyond which no formula needs to look.
func dispatchedMakespan(s *boundaries.Shop) int64 {
	priority := make([]int64, len(s.Ops))
	for i, op := range s.Ops {
		priority[i] = -op.Tail
	}
	return s.NewDispatcher().Forward(priority)
}

// boundaries returns the times, which leave each operation at least its duration.
func (m *model) boundaries(b *formats.Builder) []order.Int {
	times := make([]order.Int, len(m.windows))
	times[boundaries.Horizon] = order.Makespan(b, m.goal)
	for k := boundaries.Horizon + 1; k < len(times); k++ {
		times[k] = order.New(b, m.windows[k].Low, m.windows[k].High)
	}
	for _, op := range m.Ops {
		order.Precede(b, formats.True, times[op.Start], op.Duration, times[op.End])
	}
	return times
}

func (m *model) boundariesSize() (size int64) {
	for _, w := range m.windows {
		size = estimate.Sum(size, w.High-w.Low, w.High-w.Low)
	}
	return size
}

// machine returns machine k, between the given times or the bare windows.
func (m *model) machine(k int, times []order.Int) machine {
	ops := make(machine, len(m.Machines[k]))
	for n, i := range m.Machines[k] {
		op := &m.Ops[i]
		ops[n] = operation{times[op.Start], times[op.End], op.Duration, op.Job, op.End == boundaries.Horizon}
	}
	slices.SortStableFunc(ops, func(a, b operation) int { return cmp.Compare(a.latestStart(), b.latestStart()) })
	return ops
}

// overMachines adds up a size over the machines.
func (m *model) overMachines(ctx context.Context, size func(machine) int64) (sum int64) {
	for k := 0; k < len(m.Machines) && ctx.Err() == nil; k++ {
		sum = estimate.Sum(sum, size(m.machine(k, m.windows)))
	}
	return sum
}

func (m *model) varMap(times []order.Int) formats.VarMap {
	fields := []formats.Field{times[boundaries.Horizon].Field(makespanField, 0, 0)}
	for _, op := range m.Ops {
		if op.End != boundaries.Horizon {
			fields = append(fields, times[op.End].Field(endField, op.Job, op.Step))
		}
	}
	return formats.VarMap{Layout: boundariesLayout, Fields: fields}
}
