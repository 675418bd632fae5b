// Package shop holds the bounds, heuristics and exact search of shops without preemption. Programs use
// schedsat.Solve; the one name here serves its registry.
//
// Schedules come from dispatching and local search (internal/local), and proofs from clause learning
// (internal/exact). Both work on one flat form of the instance (internal/model), and take turns on each thread.
package shop

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/oracle/shop/internal/local"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// The names of heuristics, which also say on the board who found a schedule.
const (
	dispatching = "dispatch"
	leftShift   = "left-shift"
)

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Methods: []oracle.Choice{
			{Name: team.Learning, Summary: "edge-finding with explanations and clause learning, guided by the best schedule"},
		},
		Rules: []oracle.Choice{
			{Name: team.LocalSearch, Summary: "tabu search and annealing on critical paths"},
			{Name: neighbourhoods, Summary: "as part of the local search, free a part of the best schedule and solve it exactly"},
			{Name: team.Probing, Summary: "refute low objectives during the search, to raise the lower bound"},
			{Name: team.Sharing, Summary: "pass short learned clauses between threads"},
		},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine {
			return &engine{shop: model.New(in), options: o}
		},
	}
}

type engine struct {
	shop    *model.Shop
	options oracle.Options
}

func (e *engine) on(rule string) bool { return !e.options.Off[rule] }

func (e *engine) Bounds() []oracle.Bound {
	return []oracle.Bound{
		{Name: trivial, Basic: true, Run: e.trivialBound},
		{Name: dispatching, Basic: true, Heuristic: true, Run: e.dispatch},
		{Name: machineLoad, Run: e.loadBound},
		{Name: team.LocalSearch, Heuristic: true, Run: e.searchBriefly},
	}
}

func (e *engine) dispatch(_ context.Context, b *oracle.Board) {
	b.Offer(e.shop.Schedule(local.Dispatch(e.shop)), dispatching)
}

func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	e.loadBound(ctx, b)
	if e.on(team.LocalSearch) && !b.Closed() {
		e.searchBriefly(ctx, b)
	}
	if b.Closed() {
		e.endEarly(ctx, b)
	}
}

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	if method != "" && method != team.Learning {
		return fmt.Errorf("shop has no method %q", method)
	}
	l, err := e.newLearner()
	switch {
	case err != nil && method != "":
		return fmt.Errorf("%s: %w; leave out the method to search locally", method, err)
	case b.Closed() || ctx.Err() != nil:
		return nil
	case err != nil:
		e.searchLocallyToTheEnd(ctx, b)
	case method == team.Learning:
		l.search(ctx, b, 1)
	default:
		l.search(ctx, b, e.options.Threads)
	}
	e.endEarly(ctx, b)
	return nil
}

func (e *engine) Improve(_ context.Context, b *oracle.Board, s problem.Schedule) {
	e.offer(b, e.shop.Plan(s), leftShift)
}

// offer gives the board a valid plan, with no operation later than it has to be.
func (e *engine) offer(b *oracle.Board, p model.Plan, by string) {
	e.shop.LeftShift(p)
	b.Offer(e.shop.Schedule(p), by)
}
