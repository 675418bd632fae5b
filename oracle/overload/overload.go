// Package overload holds the bounds, heuristics and exact searches of the overload problem.
//
// An instance is split into independent parts (solve.go). Each is bounded by pricing machine time
// (internal/price) and searched by dynamic programming forward in time (internal/sweep), in rounds
// of growing effort (task.go).
package overload

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/internal/windows"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// The methods.
const (
	sweepMethod = "sweep"
	depthMethod = "depth-first"
)

// The rules.
const (
	partsRule       = "parts"
	lazyRule        = "lazy-dependencies"
	pricesRule      = "prices"
	repricingRule   = "repricing"
	outlookRule     = "outlook"
	dominanceRule   = "dominance"
	noIdlingRule    = "no-idling"
	urgentFirstRule = "urgent-first"
	backlogRule     = "backlog"
)

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Methods: []oracle.Choice{
			{Name: sweepMethod, Summary: "dynamic programming forward in time, in ever wider beams until one is exact"},
			{Name: depthMethod, Summary: "branch-and-bound over the same moves, in little memory"},
		},
		Rules: []oracle.Choice{
			{Name: partsRule, Summary: "solve groups of jobs whose windows do not meet apart"},
			{Name: lazyRule, Summary: "join two parts only when a schedule breaks a dependency between them"},
			{Name: pricesRule, Summary: "bound each state by prices on machine time"},
			{Name: repricingRule, Summary: "revise the prices for the states of wide layers"},
			{Name: outlookRule, Summary: "take off the losses that a backward sweep shows to lie ahead"},
			{Name: dominanceRule, Summary: "drop a state if another has gained more and owes less"},
			{Name: noIdlingRule, Summary: "leave no gap that other work could fill"},
			{Name: urgentFirstRule, Summary: "on one machine, run the most urgent fragment now or never"},
			{Name: backlogRule, Summary: "drop a state whose started jobs cannot all finish"},
		},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine {
			jobs, lost := windows.Narrow(in)
			return &engine{in: in, options: o, jobs: jobs, lost: lost}
		},
	}
}

type engine struct {
	in      *problem.Instance
	options oracle.Options
	jobs    windows.Set // that can be on time
	lost    int64       // the weight of the others
	solver  *solver     // shared by Tighten and Search; made on first use
}

func (e *engine) Bounds() []oracle.Bound {
	list := func(name string, rule dispatchRule, basic bool) oracle.Bound {
		return oracle.Bound{Name: name, Heuristic: true, Basic: basic, Run: func(_ context.Context, b *oracle.Board) {
			e.offer(b, dispatch(e.jobs, e.in.Machines, rule), name)
		}}
	}
	lower := func(name string, do job) oracle.Bound {
		return oracle.Bound{Name: name, Run: func(ctx context.Context, b *oracle.Board) {
			s := newSolver(e)
			s.each(ctx, s.tasks, do)
			b.Raise(s.lowerBound(), name)
		}}
	}
	return []oracle.Bound{
		{Name: "windows", Basic: true, Run: func(_ context.Context, b *oracle.Board) { b.Raise(e.lost, "windows") }},
		list("earliest-due", earliestDue, true),
		list("densest", densest, false),
		lower("capacity", func(t *task, _ context.Context, _ int, _ int64) { t.prepare() }),
		lower("prices", (*task).bound),
		{Name: "beam", Heuristic: true, Run: func(ctx context.Context, b *oracle.Board) {
			s := newSolver(e)
			s.each(ctx, s.tasks, (*task).glance)
			e.offer(b, s.schedule(), "beam")
		}},
	}
}

func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	if ctx.Err() != nil {
		return
	}
	s := e.shared()
	s.each(ctx, s.tasks, (*task).glance)
	s.publish(b, sweepMethod)
}

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	round := (*task).widen
	switch method {
	case "", sweepMethod:
		method = sweepMethod
	case depthMethod:
		round = (*task).descend
	default:
		return fmt.Errorf("unknown method %q", method)
	}
	if ctx.Err() == nil {
		e.shared().solve(ctx, b, method, round)
	}
	return nil
}

func (e *engine) shared() *solver {
	if e.solver == nil {
		e.solver = newSolver(e)
	}
	return e.solver
}

// offer hands the board a schedule whose starts are listed by position in e.jobs.
func (e *engine) offer(b *oracle.Board, starts windows.Starts, by string) {
	byIndex := make(windows.Starts, e.in.Jobs())
	for j, own := range starts {
		byIndex[e.jobs[j].Index] = own
	}
	b.Offer(windows.Schedule(e.in, byIndex), by)
}
