// Package pcmax holds the encodings of P||Cmax from the thesis of Akram (2024), and one by patterns.
//
// All of them start from the same simplified packing problem. The thesis's pruning rules are sound
// together because one solution obeys them all: with the jobs in order of falling duration, the one
// whose list of machines is lexicographically least. Each rule forbids only assignments that an
// exchange would make smaller in that order.
//
// Programs use schedsat.Encode. The one name here, Family, serves its registry.
package pcmax

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// drafter drafts an encoding of a packing that is not plainly infeasible.
type drafter func(ctx context.Context, p *packing, maxSize int64) encoders.Draft

// Family returns the encodings.
func Family() encoders.Family {
	return encoders.Family{
		Encodings: []encoders.Encoding{
			clauses("adder", "binary adders for each machine; takes any durations", adder.draft),
			clauses("binmerge", "unary counts of each binary digit, merged with carries; takes any durations", binmerge.draft),
			clauses("binmerge-parity", "binmerge that reads off the load in binary and compares it", binmergeParity.draft),
			clauses("bdd", "a decision diagram for each machine", rules{}.draft),
			clauses("bdd-prec", "bdd with equal jobs in order", rules{equalJobs: true}.draft),
			clauses("bdd-inter", "bdd-prec that uses the first of interchangeable machines", rules{equalJobs: true, interchange: true}.draft),
			clauses("bdd-fur", "bdd-inter with the fill-up rule", rules{equalJobs: true, interchange: true, fillUp: true}.draft),
			clauses("bdd-tight", "bdd-fur in which no machine leaves more room unused than all can", allRules.draft),
			{Name: "arcflow", Summary: "an integer program of paths through the machine loads", Linear: true, Draft: arcflow},
			clauses("patterns", "a choice among the ways to fill one machine; for few jobs a machine", patterns),
		},
		Default: choose,
	}
}

// refuted stands for a goal that preprocessing has ruled out.
var refuted = encoders.Draft{Estimate: 2, Clauses: func(b *formats.Builder) formats.VarMap {
	b.Add()
	return formats.VarMap{Layout: assignmentLayout}
}}

func clauses(name, summary string, d drafter) encoders.Encoding {
	draft := func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		if p := simplify(in, goal); p != nil {
			return d(ctx, p, goal.MaxSize)
		}
		return refuted
	}
	return encoders.Encoding{Name: name, Summary: summary, Clauses: true, Draft: draft}
}

// About the largest formulas of each kind that repay their stronger propagation.
const (
	comfortableSize = 5_000_000 // diagrams
	fewPatternsSize = 150_000
)

// choose prefers the strongest encoding that is not large.
func choose(ctx context.Context, in *problem.Instance, goal encoders.Goal) string {
	p, size := simplify(in, goal), min(goal.MaxSize, comfortableSize)
	few := min(goal.MaxSize, fewPatternsSize)
	switch {
	case p != nil && !goal.Minimise && !goal.Plain && patterns(ctx, p, few).Estimate <= few:
		return "patterns"
	case p == nil || allRules.draft(ctx, p, size).Estimate <= size:
		return "bdd-tight"
	case binmerge.draft(ctx, p, size).Estimate <= goal.MaxSize:
		return "binmerge"
	}
	return "adder"
}
