package dp

// In a wide layer, the multipliers of the near future are optimised again for a few of the states, and every
// state is bounded with each recent set of such local multipliers. Each set gives a true bound, so the least
// of them is one too.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
)

const (
	fewestForLocals = 64 // states in a layer
	mostLocals      = 16
	newLocals       = 2 // for one layer
	localEffort     = 4 // the work that goes into local multipliers for each job of each state
	localReach      = 3 // in mean windows
)

type reoptimiser struct {
	locals []local // the most useful first
	credit int64   // work that may go into new ones
}

type local struct {
	*lagrange.Local
	wins int64 // how often it gave the least bound, with older layers counting less
	// restored is the share of the backward losses that a layer's bounds hold and that these multipliers void,
	// because it concerns jobs whose costs have changed.
	restored int64
}

// reoptimise lowers the bounds of a layer's candidates, and drops those that cannot improve on the best.
func (s *search) reoptimise(l *layer) {
	if len(l.kept) < fewestForLocals {
		return
	}
	s.credit += int64(len(l.kept) * (len(l.open) + stateWork) * localEffort)
	scope := s.scope(l)
	s.locals = slices.DeleteFunc(s.locals, func(r local) bool { return r.To <= l.begin })
	s.applyLocals(l, scope, s.locals)
	if s.credit > 0 && len(l.kept) >= fewestForLocals && scope.Low < scope.High {
		old := len(s.locals)
		s.addLocals(l, scope)
		s.applyLocals(l, scope, s.locals[old:])
	}
	slices.SortStableFunc(s.locals, func(a, b local) int { return cmp.Compare(b.wins, a.wins) })
	s.locals = s.locals[:min(len(s.locals), mostLocals)]
	for k := range s.locals {
		s.locals[k].wins -= s.locals[k].wins / 4
	}
}

// scope reaches a few mean windows ahead of a layer.
func (s *search) scope(l *layer) lagrange.Scope {
	end := s.cellEnd(l.begin)
	scope := lagrange.Scope{
		From: l.begin, To: min(s.Horizon, l.begin+localReach*s.window), Low: l.arrived, High: l.arrived,
		Future: func(j int) bool { return s.entry[j] > end },
	}
	for _, j := range l.open {
		scope.Low = min(scope.Low, j)
	}
	for scope.High < len(s.Jobs) && s.Jobs[scope.High].Release < scope.To {
		scope.High++
	}
	return scope
}

// addLocals adds local multipliers for the best candidate, which a beam must judge well, and for others.
func (s *search) addLocals(l *layer, scope lagrange.Scope) {
	added, work := make([]local, newLocals), make([]int64, newLocals)
	s.pool.run(len(added), func(thread, k int) {
		w, c := s.workers[thread], l.kept[k*len(l.kept)/len(added)]
		if w.localDual == nil {
			w.localDual = s.multipliers.NewLocalDual()
		}
		if k == 0 {
			c = slices.MaxFunc(l.kept, func(a, b candidate) int { return cmp.Compare(a.bound, b.bound) })
		}
		w.setResidual(l, c.index)
		added[k].Local, work[k] = w.localDual.Reoptimise(s.ctx, &w.residual, scope)
	})
	s.locals = append(s.locals, added...)
	for _, amount := range work {
		s.credit -= amount
	}
}

func (s *search) applyLocals(l *layer, scope lagrange.Scope, locals []local) {
	if len(locals) == 0 {
		return
	}
	need, due := s.need(), s.lastDue[l.entered]
	for k := range locals {
		r := &locals[k]
		r.SetFuture(scope.Future)
		r.restored = s.losses.beyond(due) - s.losses.beyond(max(due, r.LastDue))
	}
	for _, w := range s.workers {
		clear(w.wins[:])
	}
	s.parallel(len(l.kept), 16, func(w *worker, from, to int) {
		for k := from; k < to; k++ {
			w.lower(l, &l.kept[k], locals, need)
		}
	})
	for _, w := range s.workers {
		for k, wins := range w.wins[:len(locals)] {
			locals[k].wins += wins
		}
	}
	l.kept = slices.DeleteFunc(l.kept, func(c candidate) bool { return c.bound < need })
}

// lower tries local multipliers on a candidate until its bound is below what is needed.
func (w *worker) lower(l *layer, c *candidate, locals []local, need int64) {
	w.setResidual(l, c.index)
	base, least := l.node(c.index).bound, none
	for k := 0; k < len(locals) && c.bound >= need; k++ {
		if bound := base + locals[k].restored + locals[k].Change(&w.residual); bound < c.bound {
			c.bound, least = bound, k
		}
	}
	if least != none {
		w.wins[least]++
	}
}

// setResidual describes a state in the terms of its bound.
func (w *worker) setResidual(l *layer, index int32) {
	w.unpack(l.layout, l.state(index))
	w.multipliers.Reset(&w.residual, w.time, w.ends)
	for _, p := range w.live {
		if p.step == 0 {
			if freshWeight, from := w.freshWeight(p.job, w.time); from <= w.Jobs[p.job].Latest(0) {
				w.multipliers.AddJob(&w.residual, p.job, 0, from, freshWeight)
			}
		} else if p.step < len(w.Jobs[p.job].Lengths) {
			w.multipliers.AddJob(&w.residual, p.job, p.step, p.ready, lagrange.Mandatory)
		}
	}
}
