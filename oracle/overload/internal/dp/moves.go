package dp

// The moves of a state: any job may start its next fragment as soon as the job, its predecessors
// and a machine allow.
//
// No idling: a move is left out if, before it starts, a free machine could run the next fragment
// of a started job, or the whole of a fresh job of positive weight. An optimal continuation that
// begins so late contains that work, or adding it would raise the value. Moving it into the gap delays
// nothing, and gives an optimal continuation with as many fragments that begins with a kept move.

import (
	"math"
	"slices"
)

// expand makes the children of a state, whose last move is in the trail at id.
func (w *worker) expand(f *layout, n *node, state []uint64, id int32) {
	w.parent, w.id = *n, id
	w.unpack(f, state)
	free := w.time
	if len(w.ends) == w.Machines {
		free = w.ends[0]
	}
	cutoff, filler := w.listMoves(free)
	urgent := 0
	if w.UrgentFirst && w.Machines == 1 && free == w.time && cutoff > w.time {
		urgent = w.rankUrgent()
	}
	for k, m := range w.moves {
		if (m.ready < cutoff || m.job == filler) && w.mayImprove(m, free) {
			w.makeChild(m)
		}
		if k < urgent && !w.skipUrgent(m) || w.mustStop() {
			return
		}
	}
}

// listMoves lists the moves, given the first time at which a machine is free. Those that start at
// the cutoff or later are needless, but for that of the filler, whose work ends there.
func (w *worker) listMoves(free int64) (cutoff int64, filler int) {
	w.moves, cutoff, filler = w.moves[:0], math.MaxInt64, none
	consider := func(p progress) {
		if w.Symmetry && w.followsTwin(p.job) {
			return
		}
		job := &w.Jobs[p.job]
		if p.step == 0 {
			p.ready = w.earliest(p.job)
		}
		if job.Work > 0 {
			p.ready = max(p.ready, free)
		}
		if p.step == len(job.Lengths) || p.ready > job.Latest(p.step) {
			return
		}
		w.moves = append(w.moves, p)
		end := p.ready + job.Work
		if p.step > 0 {
			end = p.ready + job.Lengths[p.step]
		}
		if w.NoIdling && end < cutoff && (p.step > 0 || job.Weight > 0) {
			cutoff, filler = end, p.job
		}
	}
	for _, p := range w.live {
		consider(p)
	}
	for _, j := range w.entrants[w.layout.entered:] {
		if w.entry[j] >= cutoff {
			break
		}
		if len(w.Jobs[j].After) == 0 {
			consider(progress{job: j})
		}
	}
	return cutoff, filler
}

// earliest returns when a fresh job may start, or the end of time if a predecessor has a fragment
// yet to start. A late predecessor that has arrived has made the job late, so it is not fresh.
func (w *worker) earliest(j int) int64 {
	start := max(w.time, w.Jobs[j].Release)
	for _, i := range slices.Backward(w.Jobs[j].After) {
		if i >= w.layout.arrived {
			return math.MaxInt64
		}
		if w.Jobs[i].Due < w.layout.begin || w.place[i] == none {
			continue
		}
		p := w.live[w.place[i]]
		if p.step < len(w.Jobs[i].Lengths) {
			return math.MaxInt64
		}
		start = max(start, p.ready)
	}
	return start
}
