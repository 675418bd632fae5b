package pjssp

// The learning method on one or more threads. Each thread takes turns, measured in work, at three
// things: the local search, a descent that has to beat the best schedule, and a probe, which is a
// descent with a limit just above the lower bound. The ladder of probes also tells how far away a
// proof is. While it is far, most work goes into the two bounds; once it is near, into the proof.

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/schedsat/schedsat/oracle"
)

// shares divides a round, in units of shareWork.
type shares struct{ walk, guided, proof, probe int64 }

const (
	shareWork     = 1 << 16
	largeShop     = 500 // operations
	maxWalkFactor = 6
	openingRounds = 16  // of all threads together
	patientRounds = 256 // the search has stalled after these, and twice as many as the best schedule took
)

var (
	opening   = shares{walk: 5, guided: 5, proof: 10}
	proofFar  = shares{walk: 16, guided: 8, probe: 16}
	stalled   = shares{walk: 6, guided: 2, probe: 32} // a far proof, and long no better schedule
	proofNear = shares{walk: 3, guided: 3, proof: 31, probe: 3}
)

// team is what the threads share.
type team struct {
	*engine
	board    *oracle.Board
	ladder   ladder
	exchange *exchange // nil if no clauses are shared
	threads  int
	memory   int64 // for the clauses of one descent
}

type worker struct {
	*team
	rng         *rand.Rand
	walk        *walk
	main, probe *descent
	upper       int64 // of the board
	improved    int   // the round in which upper last fell
}

func (e *engine) searchWithLearning(ctx context.Context, b *oracle.Board, threads int) {
	t := &team{engine: e, board: b, threads: threads, memory: e.options.MemoryLimit / int64(2*threads)}
	if threads > 1 && e.on(sharing) {
		t.exchange = &exchange{}
	}
	var wg sync.WaitGroup
	for id := range threads {
		wg.Go(func() { (&worker{team: t, rng: e.random(1 + id)}).run(ctx) })
	}
	wg.Wait()
}

func (w *worker) run(ctx context.Context) {
	w.walk, w.main = w.newWalk(w.rng), w.newDescent(ctx, learning, w.board.Upper()-1, w.rng.Uint64())
	// The larger the shop, the more of its progress comes from the local search.
	walkFactor := int64(min(1+len(w.shop.Ops)/largeShop, maxWalkFactor))
	for round := 0; ctx.Err() == nil && !w.board.Closed(); round++ {
		share := w.shares(round)
		w.main.run(ctx, share.guided*shareWork, true)
		w.main.run(ctx, share.proof*shareWork, false)
		if w.on(localSearch) {
			w.walk.run(ctx, w.board, share.walk*shareWork*walkFactor)
		}
		if w.on(probing) && share.probe > 0 {
			w.climb(ctx, share.probe*shareWork)
		}
	}
}

func (w *worker) shares(round int) shares {
	if upper := w.board.Upper(); upper != w.upper {
		w.upper, w.improved = upper, round
	}
	switch {
	case round*w.threads < openingRounds:
		return opening
	case !w.on(probing) || !w.ladder.far(w.board):
		return proofNear
	case round-w.improved > patientRounds+2*w.improved:
		return stalled
	default:
		return proofFar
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
		w.probe = w.newDescent(ctx, probing, limit, w.rng.Uint64())
	}
	w.ladder.charge(w.probe.run(ctx, work, false))
}
