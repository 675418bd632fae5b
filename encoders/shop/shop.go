// Package shop holds the encodings of the shop without preemption. All of them state one disjunctive
// model, with every feature and objective of the problem, over time windows that are narrowed first.
// They share no code with the native engine, so encoders.Goal.Plain changes nothing in them.
//
// Programs use schedsat.Encode; [Family] serves its registry.
package shop

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/problem"
)

// The layouts of the variable maps.
const (
	orderLayout   = "order"
	integerLayout = "integer"
)

// Family returns the encodings.
func Family() encoders.Family {
	return encoders.Family{
		Encodings: []encoders.Encoding{
			{Name: "order", Summary: "start times and an order for each pair (Tamura et al., 2009), over shaved windows", Clauses: true, Draft: draftOrder},
			{Name: "order-wide", Summary: "the same over the windows of each job alone, so that a proof covers the machines", Clauses: true, Draft: draftWide},
			{Name: "disjunctive", Summary: "integer start times (Manne, 1960); its size does not depend on the times", Linear: true, SMT: true, Draft: draftDisjunctive},
		},
		Default: func(context.Context, *problem.Instance, encoders.Goal) string { return "order" },
	}
}

// The budgets of narrowing, in steps.
const (
	propagationSteps = 50_000_000
	shavingSteps     = 500_000_000
)

// hopeless is how many times a formula may pass its limit before shaving is not worth the wait.
const hopeless = 4

// narrow returns the windows for a formula, and its size by some measure.
func narrow(ctx context.Context, in *problem.Instance, goal encoders.Goal, measure func(size) int64) (*narrower, int64) {
	n := newNarrower(ctx, newModel(in, goal))
	n.steps = propagationSteps
	n.propagate()
	if before := measure(n.size()); n.steps <= 0 || before > estimate.Product(hopeless, goal.MaxSize) {
		return n, before
	}
	n.steps = shavingSteps
	n.shave()
	return n, measure(n.size())
}

func draftOrder(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	n, clauses := narrow(ctx, in, goal, func(s size) int64 { return s.clauses })
	return encoders.Draft{Estimate: clauses, Clauses: n.writeClauses}
}

func draftWide(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	n := newNarrower(ctx, newModel(in, goal))
	return encoders.Draft{Estimate: n.size().clauses, Clauses: n.writeClauses}
}

func draftDisjunctive(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	n, coefficients := narrow(ctx, in, goal, func(s size) int64 { return s.coefficients })
	return encoders.Draft{Estimate: coefficients, Linear: n.writeProgram, SMT: n.writeScript}
}
