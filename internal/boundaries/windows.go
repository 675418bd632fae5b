package boundaries

// Windows of the boundaries under a makespan, before any search. Propagation applies the order of
// each job and edge-finding until nothing changes. Shaving (Martin and Shmoys, 1996) then confines a
// boundary to one end of its window, and cuts that end off if propagation fails.

import "context"

// Windows holds an earliest and a latest time for each boundary.
type Windows struct {
	Lower []int64 // by Side
	Work  int64   // operations that edge-finding has looked at
	// Emptied is the boundary whose window closed when Restrict last failed.
	Emptied int

	ctx     context.Context
	finders []EdgeFinder
	next    []Arc     // by Side: the arc that leaves an inner boundary
	wakes   [][]int32 // by Side: the finders that read it
	dirty   []int32
	queued  []bool
	trail   []change
	polled  int64 // Work when the context was last asked
	stopped bool
}

type change struct {
	side Side
	old  int64
}

// Windows returns windows that hold the boundaries of every schedule within the makespan, or nil if
// it finds that there is none. Horizon is fixed at the makespan, which is at most 2·problem.MaxTotal.
// If the context ends, the windows are still right, but wider.
func (s *Shop) Windows(ctx context.Context, makespan int64) *Windows {
	sides := 2 * s.Boundaries
	w := &Windows{Lower: make([]int64, sides), ctx: ctx, next: make([]Arc, sides), wakes: make([][]int32, sides)}
	w.Lower[Early(Horizon)], w.Lower[Late(Horizon)] = makespan, -makespan
	for _, op := range s.Ops {
		if op.Head+op.Duration+op.Tail > makespan {
			return nil
		}
		if op.End != Horizon {
			w.Lower[Early(op.End)], w.Lower[Late(op.End)] = op.Head+op.Duration, op.Tail-makespan
		}
		for _, arc := range op.Arcs() {
			w.next[arc.From] = arc
		}
	}
	if s.Widest() <= MaxWidth {
		w.finders = s.EdgeFinders()
	}
	w.queued = make([]bool, len(w.finders))
	for k, f := range w.finders {
		w.dirty, w.queued[k] = append(w.dirty, int32(k)), true
		for _, arc := range f.Arcs {
			w.wakes[arc.From] = append(w.wakes[arc.From], int32(k))
		}
	}
	if makespan < 0 || !w.propagate() {
		return nil
	}
	return w
}

// Earliest returns the least time of a boundary.
func (w *Windows) Earliest(boundary int) int64 { return w.Lower[Early(boundary)] }

// Latest returns the greatest time of a boundary.
func (w *Windows) Latest(boundary int) int64 { return -w.Lower[Late(boundary)] }

// Restrict raises the lower bound of a side within its window, propagates, and reports whether all
// windows stay open. If they do not, only Undo may follow.
func (w *Windows) Restrict(side Side, bound int64) bool {
	w.Work++
	return w.raise(side, bound) && w.propagate()
}

// Mark returns the present state, for Undo.
func (w *Windows) Mark() int { return len(w.trail) }

// Undo takes back all changes since a mark.
func (w *Windows) Undo(mark int) {
	for i := len(w.trail) - 1; i >= mark; i-- {
		w.Lower[w.trail[i].side] = w.trail[i].old
	}
	w.trail = w.trail[:mark]
}

// raise lifts a side and those after it in its job, and reports whether their windows stay open.
func (w *Windows) raise(side Side, bound int64) bool {
	for bound > w.Lower[side] {
		if bound > -w.Lower[side.Other()] {
			w.Emptied = int(side / 2)
			return false
		}
		w.trail = append(w.trail, change{side, w.Lower[side]})
		w.Lower[side] = bound
		for _, k := range w.wakes[side] {
			if !w.queued[k] {
				w.dirty, w.queued[k] = append(w.dirty, k), true
			}
		}
		side, bound = w.next[side].To, bound+w.next[side].Duration
	}
	return true
}

// propagate runs edge-finding to a fixpoint, and reports whether all windows stay open.
func (w *Windows) propagate() bool {
	open := true
	for head := 0; head < len(w.dirty) && open && !w.interrupted(); head++ {
		f := &w.finders[w.dirty[head]]
		w.queued[w.dirty[head]] = false
		w.Work += int64(len(f.Arcs))
		for _, e := range f.Find(w.Lower) {
			open = open && w.raise(f.Arcs[e.Arc].To, e.Bound)
		}
	}
	for _, k := range w.dirty {
		w.queued[k] = false
	}
	w.dirty = w.dirty[:0]
	return open
}

func (w *Windows) interrupted() bool {
	if w.Work-w.polled > MaxWidth {
		w.polled, w.stopped = w.Work, w.ctx.Err() != nil
	}
	return w.stopped
}

// Shave narrows the windows until nothing changes, Work has grown by about the budget or the context
// of the windows ends. It returns false if no schedule is left; the windows then mean nothing.
func (w *Windows) Shave(budget int64) bool {
	limit := w.Work + budget
	first, sides := Early(Horizon+1), Side(len(w.Lower))
	for side, unchanged := first, first; unchanged < sides && w.Work < limit && !w.interrupted(); {
		unchanged++
		if bound := w.shaved(side); bound > w.Lower[side] {
			if !w.Restrict(side, bound) {
				return false
			}
			unchanged = first
		}
		if side++; side == sides {
			side = first
		}
	}
	return true
}

// shaved returns by bisection a bound below which the side fails. It tries the present bound first,
// since most cannot be raised at all.
func (w *Windows) shaved(side Side) int64 {
	low, high := w.Lower[side], -w.Lower[side.Other()]
	for probe := low; low < high; probe = low + (high-low)/2 {
		mark := w.Mark()
		open := w.Restrict(side.Other(), -probe)
		w.Undo(mark)
		if open {
			high = probe
		} else {
			low = probe + 1
		}
	}
	return low
}
