// Package pjssp holds the bounds, heuristics and exact searches of the preemptive job shop. They all
// work on the boundaries between the operations of a job, and leave the pieces to Jackson's rule.
// Programs use schedsat.Solve; the one name here serves its registry.
package pjssp

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/problem"
)

// The names of methods and rules, which also say on the board who found or proved something.
const (
	edgeFinding = "edge-finding"
	learning    = team.Learning
	localSearch = team.LocalSearch
	shaving     = "shaving"
)

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Methods: []oracle.Choice{
			{Name: learning, Summary: "edge-finding with explanations and clause learning, guided by the best schedule"},
			{Name: edgeFinding, Summary: "the plain constraint program of Juvin et al. (2023)"},
		},
		Rules: []oracle.Choice{
			{Name: localSearch, Summary: "shift priorities at random and dispatch again"},
			{Name: team.Probing, Summary: "refute short makespans during the search, to raise the lower bound"},
			{Name: team.Sharing, Summary: "pass short learned clauses between threads"},
		},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine {
			return &engine{shop: boundaries.New(in), options: o}
		},
	}
}

type engine struct {
	shop    *boundaries.Shop
	options oracle.Options
}

func (e *engine) on(rule string) bool { return !e.options.Off[rule] }

// random returns one of the streams that the seed stands for.
func (e *engine) random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(e.options.Seed, uint64(stream)))
}

func (e *engine) Bounds() []oracle.Bound {
	return []oracle.Bound{
		{Name: trivial, Basic: true, Run: e.trivialBound},
		{Name: mostWorkLeft, Basic: true, Heuristic: true, Run: e.listSchedule},
		{Name: oneMachine, Run: e.oneMachineBound},
		{Name: dispatchRules, Heuristic: true, Run: e.dispatch},
		{Name: propagation, Run: e.propagationBound},
		{Name: localSearch, Heuristic: true, Run: e.searchLocally},
		{Name: shaving, Run: e.shavingBound},
	}
}

// Tighten leaves out shaving, since learning reaches the same bound sooner.
func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	steps := []func(context.Context, *oracle.Board){e.oneMachineBound, e.dispatch, e.propagationBound}
	if e.on(localSearch) {
		steps = append(steps, e.searchLocally)
	}
	for _, step := range steps {
		if ctx.Err() == nil && !b.Closed() {
			step(ctx, b)
		}
	}
}

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	switch widest := e.shop.Widest(); {
	case method != "" && method != learning && method != edgeFinding:
		return fmt.Errorf("pjssp has no method %q", method)
	case widest > boundaries.MaxWidth && method != "":
		return fmt.Errorf("%s takes at most %d operations on a machine, and this instance has %d; leave out the method to search locally",
			method, boundaries.MaxWidth, widest)
	case b.Closed() || ctx.Err() != nil:
	case widest > boundaries.MaxWidth:
		e.oneMachineBound(ctx, b)
		e.searchLocallyToTheEnd(ctx, b)
	case method == edgeFinding:
		e.searchPlainly(ctx, b)
	case method == learning:
		e.searchWithLearning(ctx, b, 1)
	default:
		e.searchWithLearning(ctx, b, e.options.Threads)
	}
	return nil
}

func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	e.offer(ctx, b, e.shop.Times(s), justification)
}
