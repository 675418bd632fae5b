package pjssp

// Local search on priorities, by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). A move
// makes a part of one job more or less urgent. A forward and a backward pass then repair the rest
// and close the gaps, so that one move can reorder many machines.

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle"
)

const (
	moveWork  = 16      // of one move, for each operation, in the units of learn.Solver.Work
	briefWork = 1 << 24 // the most that is spent before the exact search
	entrants  = 12      // operations among which a move takes the one with the least slack

	// Temperatures and shifts are measured in mean durations. The walk cools from hot to cold again
	// and again, each time more slowly.
	hot, cold = 0.16, 0.05
	meanShift = 3
)

type walk struct {
	*engine
	rng        *rand.Rand
	dispatcher *boundaries.Dispatcher
	scale      float64 // the mean duration

	current, trial plan
	best           []int64 // the priorities of the shortest schedule in a run
	upper          int64   // of the board, when the walk last took from it or gave to it
	moves, cycle   int     // made in this cycle of cooling, and its length
}

// plan holds what a forward and a backward pass left for each operation.
type plan struct {
	early    []int64 // the negated time at which it is ready
	priority []int64 // its deadline less the makespan
	makespan int64
}

func (e *engine) newWalk(rng *rand.Rand) *walk {
	n := len(e.shop.Ops)
	return &walk{
		engine: e, rng: rng, dispatcher: e.shop.NewDispatcher(), scale: float64(e.totalWork()) / float64(n),
		current: plan{early: make([]int64, n), priority: make([]int64, n)},
		trial:   plan{early: make([]int64, n), priority: make([]int64, n)},
		upper:   -1, cycle: 2 * n,
	}
}

// searchLocally walks for a number of moves that grows with the instance, up to a cap on the work.
func (e *engine) searchLocally(ctx context.Context, b *oracle.Board) {
	if b.Best() == nil {
		e.listSchedule(ctx, b)
	}
	if ops := int64(len(e.shop.Ops)); ops > 0 {
		e.newWalk(e.random(0)).run(ctx, b, min(2*ops*ops*moveWork, briefWork))
	}
}

// searchLocallyToTheEnd is the search for shops that are too wide for edge-finding.
func (e *engine) searchLocallyToTheEnd(ctx context.Context, b *oracle.Board) {
	for w := e.newWalk(e.random(0)); ctx.Err() == nil && !b.Closed(); {
		w.run(ctx, b, briefWork)
	}
}

// run walks on for the given work, from the schedule on the board if another has put it there, and
// offers the best that it meets.
func (w *walk) run(ctx context.Context, b *oracle.Board, work int64) {
	if w.upper != b.Upper() {
		w.upper = b.Upper()
		times := w.shop.Times(b.Best())
		w.current.priority = w.priorities(func(op *boundaries.Op) int64 { return times[op.End] })
		w.dispatch(&w.current)
	}
	record := w.upper
	for ; work > 0 && record > b.Lower() && ctx.Err() == nil; work -= moveWork * int64(len(w.shop.Ops)) {
		if w.move(); w.current.makespan < record {
			record, w.best = w.current.makespan, append(w.best[:0], w.current.priority...)
		}
	}
	if record < b.Upper() {
		w.upper = record
		b.Offer(w.dispatcher.Schedule(w.best, record), localSearch)
	}
}

func (w *walk) dispatch(p *plan) {
	w.dispatcher.Forward(p.priority)
	copy(p.early, p.priority)
	p.makespan = w.dispatcher.Backward(p.priority)
}

func (w *walk) move() {
	if w.moves++; w.moves > w.cycle {
		w.moves, w.cycle = 0, w.cycle+w.cycle/2
	}
	heat := hot - (hot-cold)*float64(w.moves)/float64(w.cycle)
	copy(w.trial.priority, w.current.priority)
	w.shift(w.urgent())
	if w.dispatch(&w.trial); w.trial.makespan <= w.current.makespan+w.draw(heat) {
		w.current, w.trial = w.trial, w.current
	}
}

// draw returns a random time with a mean of so many mean durations.
func (w *walk) draw(mean float64) int64 { return int64(mean * w.scale * w.rng.ExpFloat64()) }

// urgent returns a random operation with little slack at its end, or for the last of a job at its start.
func (w *walk) urgent() (best int) {
	least := int64(math.MaxInt64)
	for range entrants {
		i := w.rng.IntN(len(w.shop.Ops))
		op, slack := &w.shop.Ops[i], w.current.makespan
		if op.End != boundaries.Horizon {
			slack += w.current.priority[i] + w.current.early[i+1]
		} else if op.Start != boundaries.Origin {
			slack += w.current.priority[i-1] + w.current.early[i]
		}
		if slack < least {
			best, least = i, slack
		}
	}
	return best
}

// shift makes an operation more urgent together with those before it, or less urgent together with
// those after it, as far as they would otherwise be in its way.
func (w *walk) shift(i int) {
	ops, priority := w.shop.Ops, w.trial.priority
	by := 1 + w.draw(meanShift)
	if w.rng.IntN(2) == 0 {
		for priority[i] -= by; ops[i].Start != boundaries.Origin; i-- {
			priority[i-1] = min(priority[i-1], priority[i]-ops[i].Duration)
		}
		return
	}
	for priority[i] += by; ops[i].End != boundaries.Horizon; i++ {
		priority[i+1] = max(priority[i+1], priority[i]+ops[i+1].Duration)
	}
}
