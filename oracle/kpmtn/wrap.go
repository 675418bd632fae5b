package kpmtn

// McNaughton's (1959) wrap-around rule fills the machines one after another. The job that does not
// fit ends its machine with its last piece, and starts the next machine with its first. Here that
// first piece must last k, so the jobs near the end of a machine are picked with care, from a
// window on a shuffled list: best an exact fit, which needs no preemption, and else a gap that a long
// job can bridge. A gap too wide for one last piece takes several. When every job lasts at least 2k,
// two always suffice, so the rule reaches McNaughton's bound unless the machines are very short.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	pollEvery  = 1 << 12 // steps of a linear pass between two looks at the context
	wrapWindow = 48      // jobs to pick from
	wrapPairs  = 6       // of which so many are tried as the first of an exact pair
	wrapEffort = 1 << 11 // jobs to place in all attempts at one makespan
)

// wrapAround tries the lower bound, and then bisects.
func (e *engine) wrapAround(ctx context.Context, b *oracle.Board) {
	if e.jobs.Total == 0 {
		e.offer(b, nil, byWrapAround)
		return
	}
	low, high := e.span(b)
	w := e.newWrapper(e.random(0))
	e.bisect(ctx, b, low, high, byWrapAround, func(makespan int64) problem.Schedule { return w.attempts(ctx, makespan, wrapEffort) })
}

type wrapJob struct {
	id     int
	length int64
}

type wrapper struct {
	jobs     *model.Jobs
	random   *rand.Rand
	all      []wrapJob
	waiting  []wrapJob // the end of all
	carried  []wrapJob // first pieces for the next machine
	schedule problem.Schedule

	makespan, time int64
	machine        int
	work           int64 // not yet placed
}

func (e *engine) newWrapper(random *rand.Rand) *wrapper {
	w := &wrapper{jobs: e.jobs, random: random, all: make([]wrapJob, len(e.jobs.IDs))}
	for i, id := range e.jobs.IDs {
		w.all[i] = wrapJob{id, e.jobs.Durations[i]}
	}
	return w
}

// attempts returns a schedule within the makespan, or nil once it has placed so many jobs in vain.
func (w *wrapper) attempts(ctx context.Context, makespan, effort int64) problem.Schedule {
	w.makespan = makespan
	for range 1 + effort/int64(len(w.all)) {
		if ctx.Err() != nil {
			break
		}
		w.random.Shuffle(len(w.all), func(i, j int) { w.all[i], w.all[j] = w.all[j], w.all[i] })
		if w.attempt(ctx) {
			s := w.schedule
			w.schedule = nil
			return s
		}
	}
	return nil
}

func (w *wrapper) attempt(ctx context.Context) bool {
	w.schedule = slices.Grow(w.schedule[:0], len(w.all)+w.jobs.Machines)
	w.waiting, w.carried, w.work = w.all, w.carried[:0], w.jobs.Total
	for w.machine = 0; w.work > 0; w.machine++ {
		machines := int64(w.jobs.Machines - w.machine)
		if machines == 0 {
			return false
		}
		share := arith.CeilDiv(w.work, machines)
		if share > w.makespan {
			return false
		}
		w.time = 0
		for _, piece := range w.carried {
			w.run(piece)
		}
		w.carried = w.carried[:0]
		for w.time < share && w.addWhole(share) {
			if len(w.waiting)%pollEvery == 0 && ctx.Err() != nil {
				return false
			}
		}
		for more := true; more && w.time < share; {
			more = w.addLastPiece()
		}
	}
	return true
}

func (w *wrapper) run(piece wrapJob) {
	w.schedule = append(w.schedule, problem.Piece{Job: piece.id, Machine: w.machine, Start: w.time, End: w.time + piece.length})
	w.time, w.work = w.time+piece.length, w.work-piece.length
}

func (w *wrapper) window() []wrapJob { return w.waiting[:min(len(w.waiting), wrapWindow)] }

func (w *wrapper) take(i int) wrapJob {
	w.waiting[0], w.waiting[i] = w.waiting[i], w.waiting[0]
	job := w.waiting[0]
	w.waiting = w.waiting[1:]
	return job
}

// addWhole runs a whole job, if one fits. The machine is done once it has its share of the work.
func (w *wrapper) addWhole(share int64) bool {
	room, window := w.makespan-w.time, w.window()
	if len(window) > 0 && room > 3*w.jobs.Longest() {
		w.run(w.take(0))
		return true
	}
	shortest, longest := w.makespan, int64(0)
	for _, job := range window {
		shortest, longest = min(shortest, job.length), max(longest, job.length)
	}
	spare := w.makespan - share
	const fits, leavesUsableGap, leavesExactFit, fillsMachine = 1, 2, 3, 4
	best, bestRank := 0, 0
	for i, job := range window {
		gap, rank := room-job.length, fits
		switch {
		case gap < 0:
			continue
		case gap <= spare:
			rank = fillsMachine
		case i < wrapPairs && gap >= shortest && gap-spare <= longest && hasLength(window[i+1:], gap-spare, gap):
			rank = leavesExactFit
		case gap >= shortest || gap <= longest-w.jobs.K:
			rank = leavesUsableGap
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	if bestRank > 0 {
		w.run(w.take(best))
	}
	return bestRank > 0
}

func hasLength(jobs []wrapJob, low, high int64) bool {
	return slices.ContainsFunc(jobs, func(job wrapJob) bool { return low <= job.length && job.length <= high })
}

// addLastPiece splits a job that can fill the machine, or else the one that comes closest, and
// carries its first piece over to the next machine.
func (w *wrapper) addLastPiece() bool {
	room := w.makespan - w.time
	var firstStart int64
	for _, piece := range w.carried {
		firstStart += piece.length
	}
	best, bestLast := 0, int64(0)
	for i, job := range w.window() {
		last := min(room, job.length-w.jobs.K)
		inOrder := firstStart+job.length-last <= w.time
		if inOrder && last > bestLast {
			best, bestLast = i, last
		}
	}
	if bestLast == 0 {
		return false
	}
	job := w.take(best)
	w.run(wrapJob{job.id, bestLast})
	w.carried = append(w.carried, wrapJob{job.id, job.length - bestLast})
	return true
}
