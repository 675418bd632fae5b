package pjssp

// Root propagation under the largest makespan narrows the windows of the boundaries. A window that
// holds for a makespan holds for every smaller one, so this also serves to minimise. The native engine
// runs the same code, which is why plain goals do without this file.

import (
	"context"

	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/problem"
)

// shavingBudget limits shaving, in operations that edge-finding looks at.
const shavingBudget = 4_000_000

// narrowWindows reports false if it finds that no schedule meets the goal. Package boundaries numbers
// the boundaries as the model does.
func (m *model) narrowWindows(ctx context.Context, in *problem.Instance) bool {
	s, goal := boundaries.New(in), &m.goal
	goal.Upper = min(goal.Upper, dispatchedMakespan(s))
	w := s.Windows(ctx, goal.Upper)
	if w == nil || !w.Shave(shavingBudget) {
		return false
	}
	if !goal.Minimise {
		goal.Lower = goal.Upper
	}
	for k := 0; k < len(s.Machines) && goal.Lower < goal.Upper; k++ {
		goal.Lower = max(goal.Lower, s.MachineBound(k))
	}
	for k := range m.windows {
		m.windows[k] = order.Int{Low: w.Earliest(k), High: w.Latest(k)}
	}
	m.windows[horizon].Low = goal.Lower
	return true
}

// dispatchedMakespan returns the makespan of one schedule, beyond which no formula needs to look.
func dispatchedMakespan(s *boundaries.Shop) int64 {
	priority := make([]int64, len(s.Ops))
	for i, op := range s.Ops {
		priority[i] = -op.Tail
	}
	return s.NewDispatcher().Forward(priority)
}
