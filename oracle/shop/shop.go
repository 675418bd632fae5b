// Package shop holds the bounds, heuristics and exact searches of shops without preemption.
package shop

import (
	"context"
	"fmt"
	"sync"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/shop/internal/local"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// The names of bounds and rules, which also say on the board who found or proved something.
const (
	trivial     = "trivial"
	dispatching = "dispatch"
	localSearch = "local-search"
	leftShift   = "left-shift"
)

// turnWork is the work of the local search between two looks at the board.
const turnWork = 2_000_000

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Rules: []oracle.Choice{{Name: localSearch, Summary: "tabu search and annealing on critical paths"}},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine {
			return &engine{shop: model.New(in), options: o}
		},
	}
}

type engine struct {
	shop    *model.Shop
	options oracle.Options
}

func (e *engine) Bounds() []oracle.Bound {
	return []oracle.Bound{
		{Name: trivial, Basic: true, Run: e.trivialBound},
		{Name: dispatching, Basic: true, Heuristic: true, Run: e.dispatch},
		{Name: localSearch, Heuristic: true, Run: e.searchBriefly},
	}
}

// trivialBound lets each job run alone. For the makespan it also adds up the work that only one
// machine can do.
func (e *engine) trivialBound(_ context.Context, b *oracle.Board) {
	ends := make([]int64, len(e.shop.Jobs))
	for j, job := range e.shop.Jobs {
		ends[j] = job.Head + job.Work
	}
	bound := e.shop.CostOfEnds(ends)
	if e.shop.Objective == problem.Makespan {
		loads := make([]int64, len(e.shop.Machines))
		for _, op := range e.shop.Ops {
			if m := op.Options[0].Machine; len(op.Options) == 1 {
				loads[m] += op.Shortest
				bound = max(bound, loads[m])
			}
		}
	}
	b.Raise(bound, trivial)
}

func (e *engine) dispatch(_ context.Context, b *oracle.Board) {
	b.Offer(e.shop.Schedule(local.Dispatch(e.shop)), dispatching)
}

func (e *engine) searchBriefly(ctx context.Context, b *oracle.Board) {
	e.takeTurn(ctx, b, local.New(e.shop, e.options.Seed))
}

// takeTurn runs a local search for a while, from the board's schedule if that is better than its own.
func (e *engine) takeTurn(ctx context.Context, b *oracle.Board, s *local.Search) {
	if best := b.Best(); best != nil {
		s.Adopt(e.shop.Plan(best))
	}
	s.Run(ctx, turnWork, b.Lower())
	if plan, cost := s.Best(); cost < b.Upper() {
		b.Offer(e.shop.Schedule(plan), localSearch)
	}
}

func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	if !e.options.Off[localSearch] && !b.Closed() {
		e.searchBriefly(ctx, b)
	}
}

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	if method != "" {
		return fmt.Errorf("shop has no method %q", method)
	}
	var threads sync.WaitGroup
	for thread := range e.options.Threads {
		threads.Go(func() {
			s := local.New(e.shop, e.options.Seed+uint64(thread)+1)
			for ctx.Err() == nil && !b.Closed() {
				e.takeTurn(ctx, b, s)
			}
		})
	}
	threads.Wait()
	return nil
}

func (e *engine) Improve(_ context.Context, b *oracle.Board, s problem.Schedule) {
	plan := e.shop.Plan(s)
	e.shop.LeftShift(plan)
	b.Offer(e.shop.Schedule(plan), leftShift)
}
