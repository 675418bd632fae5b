// Package team minimises an objective by clause learning, on one or more threads. Each thread takes
// turns, measured in work, at three things: a local search, a descent that has to beat the best
// schedule, and a probe, which is a descent with a limit just above the lower bound. The ladder of
// probes also tells how far away a proof is. While it is far, most work goes into the two bounds; once
// it is near, into the proof.
//
// The team knows nothing of scheduling. A [Problem] supplies variables, propagators and the local
// search. The lower bound rises only when a solver has refuted a limit, so it is sound if each solver
// admits an optimal schedule whenever the optimum is within its limit.
package team

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/problem"
)

// The names under which the team reports to the board. Users switch off the last three by them.
const (
	Learning    = "learning"
	LocalSearch = "local-search"
	Probing     = "probing"
	Sharing     = "sharing"
)

// Problem is an instance as the team sees it. Its methods are called from all threads at once.
type Problem interface {
	// Solver returns a solver for the schedules whose objective is at most the limit, or nil if it
	// already sees that there is none. A variable means the same whatever the limit.
	Solver(ctx context.Context, limit int64, o learn.Options) *learn.Solver
	// Variables returns how many variables a solver has.
	Variables() int
	// Objective returns the variable that is at least the objective. The team lowers its upper bound.
	Objective() int
	// Values returns the value of each variable in a valid schedule.
	Values(s problem.Schedule) []int64
	// Offer gives the board a schedule that is no worse than the solution that a solver has just found.
	Offer(ctx context.Context, b *oracle.Board, s *learn.Solver, by string)
	// Walk returns a local search for one thread.
	Walk(rng *rand.Rand) Walk
}

// Walk is a local search. It goes on for about the given work, in the units of learn.Solver.Work, and
// offers what it finds.
type Walk func(ctx context.Context, b *oracle.Board, work int64)

// Shares divides a round, in units of shareWork, among the local search, the descent near the best
// schedule, the same descent without that guide, and the probe.
type Shares struct{ Walk, Guided, Proof, Probe int64 }

// Pace holds the shares for each phase of a search.
type Pace struct {
	Opening   Shares
	ProofFar  Shares
	Stalled   Shares // a far proof, and long no better schedule
	ProofNear Shares
}

const (
	shareWork     = 1 << 16
	openingRounds = 16  // of all threads together
	patientRounds = 256 // the search has stalled after these, and twice as many as the best schedule took
)

// team is what the threads share.
type team struct {
	allotment
	problem  Problem
	pace     Pace
	options  oracle.Options
	board    *oracle.Board
	ladder   ladder
	exchange *exchange // nil if no clauses are shared
}

type worker struct {
	*team
	id          int
	rng         *rand.Rand
	main, probe *descent
	upper       int64 // of the board
	improved    int   // the round in which upper last fell
}

// Search runs until the board closes or the context ends, or returns at once if no solver fits the memory
// and the local search is off. The board must hold a schedule.
func Search(ctx context.Context, b *oracle.Board, p Problem, pace Pace, o oracle.Options) {
	t := &team{allotment: allot(p.Variables(), o), problem: p, pace: pace, options: o, board: b}
	if t.solvers > 2 && t.on(Sharing) {
		t.exchange = &exchange{}
	}
	var wg sync.WaitGroup
	for id := range t.threads {
		w := &worker{team: t, id: id, rng: rand.New(rand.NewPCG(o.Seed, uint64(1+id)))}
		wg.Go(func() { w.run(ctx) })
	}
	wg.Wait()
}

func (t *team) on(rule string) bool { return !t.options.Off[rule] }

func (w *worker) probes() bool { return w.on(Probing) && 2*w.id+1 < w.solvers }

func (w *worker) run(ctx context.Context) {
	walk := w.problem.Walk(w.rng)
	if 2*w.id >= w.solvers {
		for w.on(LocalSearch) && ctx.Err() == nil && !w.board.Closed() {
			walk(ctx, w.board, w.pace.ProofFar.Walk*shareWork)
		}
		return
	}
	w.main = w.newDescent(ctx, Learning, w.board.Upper()-1, w.rng.Uint64())
	for round := 0; ctx.Err() == nil && !w.board.Closed(); round++ {
		share := w.shares(round)
		w.main.run(ctx, share.Guided*shareWork, true)
		w.main.run(ctx, share.Proof*shareWork, false)
		if w.on(LocalSearch) {
			walk(ctx, w.board, share.Walk*shareWork)
		}
		if w.probes() && share.Probe > 0 {
			w.climb(ctx, share.Probe*shareWork)
		}
	}
}

func (w *worker) shares(round int) Shares {
	if upper := w.board.Upper(); upper != w.upper {
		w.upper, w.improved = upper, round
	}
	switch {
	case round*w.threads < openingRounds:
		return w.pace.Opening
	case !w.probes() || !w.ladder.far(w.board):
		return w.pace.ProofNear
	case round-w.improved > patientRounds+2*w.improved:
		return w.pace.Stalled
	default:
		return w.pace.ProofFar
	}
}

// climb works on the present rung of the ladder.
func (w *worker) climb(ctx context.Context, work int64) {
	limit, ok := w.ladder.rung(w.board)
	if !ok {
		w.probe = nil
		return
	}
	if w.probe == nil || w.probe.limit != limit {
		w.probe = w.newDescent(ctx, Probing, limit, w.rng.Uint64())
	}
	w.ladder.charge(w.probe.run(ctx, work, false))
}
