package sweep

// Repricing: a wide layer gets revised prices for a few of its states (package price), and every
// state is bounded by all recent revisions. Each of them gives a true bound, so the least is one.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/price"
)

const (
	fewestRepriced = 64 // states in a layer
	mostRevisions  = 16
	newRevisions   = 2 // for one layer
	revisionEffort = 4 // the work that goes into revisions for each job of each state
	revisionReach  = 3 // in mean windows
)

type repricer struct {
	revisions []revision // the most useful first
	credit    int64      // work that may go into new ones
}

type revision struct {
	*price.Revision
	merit int64 // how often it gave the least bound, with older layers counting less
	// restored is the part of the outlook that a layer's bounds hold and that this revision voids,
	// because it concerns jobs whose prices have changed.
	restored int64
}

// reprice lowers the bounds of a layer's candidates, and drops those that promise nothing.
func (s *sweep) reprice(l *layer) {
	if len(l.kept) < fewestRepriced {
		return
	}
	s.credit += int64(len(l.kept) * (len(l.open) + 8) * revisionEffort)
	scope := s.scope(l)
	s.revisions = slices.DeleteFunc(s.revisions, func(r revision) bool { return r.To <= l.begin })
	s.applyRevisions(l, scope, s.revisions)
	if s.credit > 0 && len(l.kept) >= fewestRepriced && scope.Low < scope.High {
		old := len(s.revisions)
		s.revise(l, scope)
		s.applyRevisions(l, scope, s.revisions[old:])
	}
	slices.SortStableFunc(s.revisions, func(a, b revision) int { return cmp.Compare(b.merit, a.merit) })
	s.revisions = s.revisions[:min(len(s.revisions), mostRevisions)]
	for k := range s.revisions {
		s.revisions[k].merit -= s.revisions[k].merit / 4
	}
}

// scope reaches a few mean windows ahead of a layer.
func (s *sweep) scope(l *layer) price.Scope {
	end := s.cellEnd(l.begin)
	scope := price.Scope{
		From: l.begin, To: min(s.Horizon, l.begin+revisionReach*s.window), Low: l.arrived, High: l.arrived,
		Unseen: func(j int) bool { return s.entry[j] > end },
	}
	for _, j := range l.open {
		scope.Low = min(scope.Low, j)
	}
	for scope.High < len(s.Jobs) && s.Jobs[scope.High].Release < scope.To {
		scope.High++
	}
	return scope
}

// revise adds revisions for the best candidate, which a beam must judge well, and for others.
func (s *sweep) revise(l *layer, scope price.Scope) {
	added, work := make([]revision, newRevisions), make([]int64, newRevisions)
	s.crew.run(len(added), func(member, k int) {
		w, c := s.workers[member], l.kept[k*len(l.kept)/len(added)]
		if w.appraiser == nil {
			w.appraiser = s.prices.NewAppraiser()
		}
		if k == 0 {
			c = slices.MaxFunc(l.kept, func(a, b candidate) int { return cmp.Compare(a.bound, b.bound) })
		}
		w.situate(l, c.index)
		added[k].Revision, work[k] = w.appraiser.Revise(s.ctx, &w.situation, scope)
	})
	s.revisions = append(s.revisions, added...)
	for _, amount := range work {
		s.credit -= amount
	}
}

func (s *sweep) applyRevisions(l *layer, scope price.Scope, revisions []revision) {
	if len(revisions) == 0 {
		return
	}
	need, due := s.need(), s.lastDue[l.entered]
	for k := range revisions {
		r := &revisions[k]
		r.See(scope.Unseen)
		r.restored = s.outlook.beyond(due) - s.outlook.beyond(max(due, r.LastDue))
	}
	for _, w := range s.workers {
		clear(w.merits[:])
	}
	s.share(len(l.kept), 16, func(w *worker, from, to int) {
		for k := from; k < to; k++ {
			w.lower(l, &l.kept[k], revisions, need)
		}
	})
	for _, w := range s.workers {
		for k, merit := range w.merits[:len(revisions)] {
			revisions[k].merit += merit
		}
	}
	l.kept = slices.DeleteFunc(l.kept, func(c candidate) bool { return c.bound < need })
}

// lower tries revisions on a candidate until its bound is below what is needed.
func (w *worker) lower(l *layer, c *candidate, revisions []revision, need int64) {
	w.situate(l, c.index)
	base, least := l.node(c.index).bound, none
	for k := 0; k < len(revisions) && c.bound >= need; k++ {
		if bound := base + revisions[k].restored + revisions[k].Change(&w.situation); bound < c.bound {
			c.bound, least = bound, k
		}
	}
	if least != none {
		w.merits[least]++
	}
}

// situate describes a state in the terms of its bound.
func (w *worker) situate(l *layer, index int32) {
	w.unpack(l.frame, l.state(index))
	w.prices.Reset(&w.situation, w.time, w.ends)
	for _, p := range w.live {
		if p.step == 0 {
			if stake, from := w.stake(p.job, w.time); from <= w.Jobs[p.job].Latest(0) {
				w.prices.Claim(&w.situation, p.job, 0, from, stake)
			}
		} else if p.step < len(w.Jobs[p.job].Lengths) {
			w.prices.Claim(&w.situation, p.job, p.step, p.ready, price.Committed)
		}
	}
}
