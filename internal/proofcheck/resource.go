package proofcheck

// The steps for a machine, or a job in any order. They look only at the operations that are surely
// on it.

import (
	"cmp"
	"slices"
)

// A task is work that must be done within [release, deadline).
type task struct{ release, deadline, work int64 }

// workspace holds lists that are reused.
type workspace struct {
	present      []*operation
	tasks, ready []task
}

func (r *rule) share(res *resource) {
	w := &r.scratch
	w.present, w.tasks = w.present[:0], w.tasks[:0]
	for _, op := range res.members {
		if r.least(op.chosen) == 1 {
			w.present = append(w.present, op.operation)
			w.tasks = append(w.tasks, task{r.least(op.start), r.most(op.end), r.least(op.length)})
		}
	}
	if w.overloaded() {
		r.empty = true
	}
	for i := 0; i < len(w.present) && !r.preemptive && !r.empty; i++ {
		for _, b := range w.present[:i] {
			r.orderPair(res, w.present[i], b)
		}
	}
}

// overloaded reports whether the tasks miss a deadline even if they may be interrupted. It runs the
// released task with the earliest deadline, which meets all deadlines if any schedule does (Horn,
// 1974).
func (w *workspace) overloaded() bool {
	slices.SortFunc(w.tasks, func(a, b task) int { return cmp.Compare(a.release, b.release) })
	w.tasks = append(w.tasks, task{release: 2 * maxNumber}) // lets the last ones finish
	w.ready = w.ready[:0]                                   // latest deadline first
	var now int64
	for _, next := range w.tasks {
		for len(w.ready) > 0 && now < next.release {
			running := &w.ready[len(w.ready)-1]
			if now+running.work > running.deadline {
				return true
			}
			done := min(running.work, next.release-now)
			now, running.work = now+done, running.work-done
			if running.work == 0 {
				w.ready = w.ready[:len(w.ready)-1]
			}
		}
		now = next.release
		if next.work == 0 {
			continue
		}
		w.ready = append(w.ready, next)
		for i := len(w.ready) - 1; i > 0 && w.ready[i-1].deadline < next.deadline; i-- {
			w.ready[i], w.ready[i-1] = w.ready[i-1], next
		}
	}
	return false
}

// orderPair puts two operations in the one order that is left to them, if there is but one.
func (r *rule) orderPair(res *resource, a, b *operation) {
	ab, ba := r.gap(res, a, b), r.gap(res, b, a)
	if !r.mayPrecede(a, ab, b) {
		r.precede(b, ba, a)
	} else if !r.mayPrecede(b, ba, a) {
		r.precede(a, ab, b)
	}
}

func (r *rule) mayPrecede(a *operation, gap int64, b *operation) bool {
	listedLater := a.job == b.job && a.job != nil && !a.job.AnyOrder && a.step > b.step
	return !listedLater && r.least(a.end)+gap <= r.most(b.start)
}

func (r *rule) precede(a *operation, gap int64, b *operation) {
	r.raise(b.start, r.least(a.end)+gap)
	r.lower(a.end, r.most(b.start)-gap)
}
