package pjssp

// Root propagation under the largest makespan narrows the windows of the boundaries. A window that
// holds for a makespan holds for every smaller one, so this also serves to minimise. The native engine
// runs the same code, which is why plain goals do without this file.

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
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
	if w == nil || goal.Near != nil && !keepNear(s, w, goal.Near) || !w.Shave(shavingBudget) {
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

// keepNear confines each boundary to the wait that it has in the centre, widened by the radii of the
// pieces on either side. It reports whether the windows stay open.
func keepNear(s *boundaries.Shop, w *boundaries.Windows, near *encoders.Neighbourhood) bool {
	firsts, lasts := map[[2]int]problem.Piece{}, map[[2]int]problem.Piece{} // by job and step
	for _, p := range near.Centre.Normalized() {
		step := [2]int{p.Job, p.Step}
		if _, known := firsts[step]; !known {
			firsts[step] = p
		}
		lasts[step] = p
	}
	for i, op := range s.Ops {
		if op.End == boundaries.Horizon {
			continue
		}
		before, after := lasts[[2]int{op.Job, op.Step}], firsts[[2]int{op.Job, s.Ops[i+1].Step}]
		earliest, latest := before.End-near.Radius(before), after.Start+near.Radius(after)
		if !w.Restrict(boundaries.Early(op.End), earliest) || !w.Restrict(boundaries.Late(op.End), -latest) {
			return false
		}
	}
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
