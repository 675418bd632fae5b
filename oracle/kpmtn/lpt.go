package kpmtn

// The two list schedules of Ecker and Hirschberg (1993), as Liao et al. (2023) describe them.

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// maxSlices is the most pieces of length k that modified LPT deals out.
const maxSlices = 1 << 21

// lpt gives each job, longest first, to the machine that is free first.
func (e *engine) lpt(_ context.Context, b *oracle.Board) {
	s := make(problem.Schedule, len(e.jobs.IDs), len(e.in.Durations))
	machines := idleMachines(e.jobs.Machines)
	for i, p := range e.jobs.Durations {
		first := machines[0]
		s[i] = problem.Piece{Job: e.jobs.IDs[i], Machine: first.id, Start: first.key, End: first.key + p}
		machines.replaceLeast(entry{first.key + p, first.id})
	}
	e.offer(b, s, byLPT)
}

// modifiedLPT gives the machine that is free first k units of the waiting job with the most work
// left. A job that it has just run competes too, and a machine with no job to run retires.
func (e *engine) modifiedLPT(ctx context.Context, b *oracle.Board) {
	if e.jobs.Total/e.jobs.K > maxSlices {
		return
	}
	type turn struct {
		job  int
		left int64
	}
	waiting := make(queue, len(e.jobs.IDs)) // keyed by the negated work left, so it is a heap already
	for i, p := range e.jobs.Durations {
		waiting[i] = entry{-p, i}
	}
	machines, running := idleMachines(e.jobs.Machines), make([]turn, e.jobs.Machines)
	var s problem.Schedule
	for len(machines) > 0 {
		if len(s)%pollEvery == 0 && ctx.Err() != nil {
			return
		}
		m := machines[0]
		now := &running[m.id]
		switch {
		case len(waiting) > 0 && now.left == 0:
			*now = turn{waiting[0].id, -waiting[0].key}
			waiting.removeLeast()
		case len(waiting) > 0 && -waiting[0].key > now.left:
			next := turn{waiting[0].id, -waiting[0].key}
			waiting.replaceLeast(entry{-now.left, now.job})
			*now = next
		case now.left == 0:
			machines.removeLeast()
			continue
		}
		length := min(now.left, e.jobs.K)
		now.left -= length
		s = append(s, problem.Piece{Job: e.jobs.IDs[now.job], Machine: m.id, Start: m.key, End: m.key + length})
		machines.replaceLeast(entry{m.key + length, m.id})
	}
	e.offer(b, s.Normalized(), byModifiedLPT)
}

type entry struct {
	key int64
	id  int
}

func (a entry) before(b entry) bool { return a.key < b.key || a.key == b.key && a.id < b.id }

// queue is a binary heap with the least entry first.
type queue []entry

func idleMachines(m int) queue {
	q := make(queue, m)
	for i := range q {
		q[i].id = i
	}
	return q
}

func (q queue) replaceLeast(e entry) {
	i := 0
	for child := 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(e) {
			break
		}
		q[i] = q[child]
	}
	q[i] = e
}

func (q *queue) removeLeast() {
	last := (*q)[len(*q)-1]
	if *q = (*q)[:len(*q)-1]; len(*q) > 0 {
		q.replaceLeast(last)
	}
}
