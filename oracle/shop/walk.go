package shop

// The local search as the board sees it.

import (
	"context"
	"sync"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/oracle/shop/internal/local"
	"github.com/schedsat/schedsat/problem"
)

// Work of the local search.
const (
	briefWork = 1 << 21 // the most before the exact search, and between two looks at the board
	pairWork  = 16      // before the exact search, for each pair of operations
)

type walk struct {
	*engine
	search *local.Search
	upper  int64 // of the board, when the walk last took from it or gave to it
}

func (e *engine) newWalk(seed uint64) *walk {
	return &walk{engine: e, search: local.New(e.shop, seed), upper: -1}
}

// run walks on for the given work, from the board's schedule if another has put it there, and offers the
// best that it meets.
func (w *walk) run(ctx context.Context, b *oracle.Board, work int64) {
	if upper, best := b.Upper(), b.Best(); upper != w.upper && best != nil {
		w.upper = upper
		w.search.Adopt(w.shop.Plan(best))
	}
	w.search.Run(ctx, work, b.Lower())
	if plan, cost := w.search.Best(); cost < b.Upper() || b.Best() == nil {
		w.upper = cost
		b.Offer(w.shop.Schedule(plan), team.LocalSearch)
	}
}

// brief returns an amount of work that grows with the instance, up to a cap.
func (e *engine) brief() int64 {
	ops := int64(len(e.shop.Ops))
	return min(pairWork*ops*ops, briefWork)
}

func (e *engine) searchBriefly(ctx context.Context, b *oracle.Board) {
	e.newWalk(e.options.Seed).run(ctx, b, e.brief())
}

// searchLocallyToTheEnd is the search for shops that are too large for clause learning.
func (e *engine) searchLocallyToTheEnd(ctx context.Context, b *oracle.Board) {
	e.loadBound(ctx, b)
	var threads sync.WaitGroup
	for thread := range uint64(e.options.Threads) {
		threads.Go(func() {
			for w := e.newWalk(e.options.Seed + 1 + thread); ctx.Err() == nil && !b.Closed(); {
				w.run(ctx, b, briefWork)
			}
		})
	}
	threads.Wait()
}

// endEarly looks for a plan that is as good as the best and ends earlier. A sum says nothing about the jobs
// that are on time or lost anyway. The work is small and fixed, so it is also done after the context has ended.
func (e *engine) endEarly(ctx context.Context, b *oracle.Board) {
	r, err := b.Result()
	if e.shop.Objective == problem.Makespan || err != nil || r.Schedule == nil {
		return
	}
	plan := local.Compact(context.WithoutCancel(ctx), e.shop, e.shop.Plan(r.Schedule), min(pairWork*e.brief(), briefWork))
	b.Offer(e.shop.Schedule(plan), r.FoundBy)
}
