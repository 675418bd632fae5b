package pjssp

// The boundaries of the compact model (Juvin, Hebrard, Houssin and Lopez, 2023) as order-encoded
// times. One lies between each two operations of a job that take time. Their windows come from job
// order. Unless the goal is plain, the native engine's root propagation narrows them: see narrow.go.

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Names in the variable map.
const (
	boundariesLayout = "boundaries"
	endField         = "end"
	makespanField    = "makespan"
)

// The two boundaries that all jobs share. The others follow, job by job.
const (
	origin  = 0
	horizon = 1
)

type model struct {
	goal     encoders.Goal
	steps    []step      // job by job
	machines [][]step    // in order of first use
	windows  []order.Int // the range of each boundary, without variables
}

// step is an operation of the instance that takes time.
type step struct {
	job, index int
	duration   int64
	start, end int // its boundaries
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
	m := &model{goal: goal, windows: make([]order.Int, horizon+1)}
	m.addSteps(in.Routes)
	var open bool
	if goal.Plain {
		open = m.windowsFromJobOrder()
	} else {
		open = m.narrowWindows(ctx, in)
	}
	if !open {
		return nil
	}
	return m
}

func (m *model) addSteps(routes [][]problem.Operation) {
	places := map[int]int{} // of each machine in m.machines
	for j, route := range routes {
		last := len(route) - 1
		for last > 0 && route[last].Duration == 0 {
			last--
		}
		start := origin
		for index, op := range route {
			if op.Duration == 0 {
				continue
			}
			s := step{job: j, index: index, duration: op.Duration, start: start, end: horizon}
			if index < last {
				s.end, m.windows = len(m.windows), append(m.windows, order.Int{})
			}
			if _, known := places[op.Machine]; !known {
				places[op.Machine], m.machines = len(m.machines), append(m.machines, nil)
			}
			k := places[op.Machine]
			m.steps, m.machines[k], start = append(m.steps, s), append(m.machines[k], s), s.end
		}
	}
}

// windowsFromJobOrder reports false if a job is too long. A decision gets the windows of a makespan
// one tick above its bound, and a clause that forbids that tick. So one tick below the optimum, it is
// the solver that finds the contradiction, and never the windows.
func (m *model) windowsFromJobOrder() bool {
	var work, longest int64
	for _, s := range m.steps {
		end := m.windows[s.start].Low + s.duration
		work, longest = work+s.duration, max(longest, end)
		m.windows[s.end].Low = end
	}
	m.goal.Upper = min(m.goal.Upper, work)
	m.goal.Lower = max(m.goal.Lower, longest)
	m.windows[horizon] = order.Int{Low: m.goal.Lower, High: m.goal.Upper}
	if !m.goal.Minimise {
		m.windows[horizon] = order.Int{Low: m.goal.Upper, High: m.goal.Upper + 1}
	}
	for _, s := range slices.Backward(m.steps) {
		if s.start != origin {
			m.windows[s.start].High = m.windows[s.end].High - s.duration
		}
	}
	return longest <= m.windows[horizon].High
}

func (m *model) makespan(b *formats.Builder) order.Int {
	if !m.goal.Plain || m.goal.Minimise {
		return order.Makespan(b, m.goal)
	}
	x := order.New(b, m.goal.Upper, m.goal.Upper+1)
	b.Add(x.AtMost(m.goal.Upper))
	return x
}

// widest returns the largest number of operations on one machine.
func (m *model) widest() (widest int) {
	for _, steps := range m.machines {
		widest = max(widest, len(steps))
	}
	return widest
}

// boundaries returns the times, which leave each operation at least its duration.
func (m *model) boundaries(b *formats.Builder) []order.Int {
	times := make([]order.Int, len(m.windows))
	times[horizon] = m.makespan(b)
	for k := horizon + 1; k < len(times); k++ {
		times[k] = order.New(b, m.windows[k].Low, m.windows[k].High)
	}
	for _, op := range m.steps {
		order.Precede(b, formats.True, times[op.start], op.duration, times[op.end])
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
	ops := make(machine, len(m.machines[k]))
	for n, op := range m.machines[k] {
		ops[n] = operation{times[op.start], times[op.end], op.duration, op.job, op.end == horizon}
	}
	slices.SortStableFunc(ops, func(a, b operation) int { return cmp.Compare(a.latestStart(), b.latestStart()) })
	return ops
}

// overMachines adds up a size over the machines.
func (m *model) overMachines(ctx context.Context, size func(machine) int64) (sum int64) {
	for k := 0; k < len(m.machines) && ctx.Err() == nil; k++ {
		sum = estimate.Sum(sum, size(m.machine(k, m.windows)))
	}
	return sum
}

func (m *model) varMap(times []order.Int) formats.VarMap {
	fields := []formats.Field{times[horizon].Field(makespanField, 0, 0)}
	for _, op := range m.steps {
		if op.end != horizon {
			fields = append(fields, times[op.end].Field(endField, op.job, op.index))
		}
	}
	return formats.VarMap{Layout: boundariesLayout, Fields: fields}
}
