package overload

// Where the Lagrangian or the capacity bound of every part meets its optimum, their multipliers prove
// the optimum of the instance without any search. This file gathers them into a certificate, whose
// rule is stated in package problem.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
	"github.com/schedsat/schedsat/problem"
)

const (
	// certifyingSteps is the most subgradient steps of one round that only serves a certificate.
	certifyingSteps = 8 * firstSteps
	// nearGap is the share of a part's weight on time, as its reciprocal, by which the Lagrangian bound
	// may miss it for such rounds to be worth a try. A miss by 1 always is.
	nearGap = 64
)

// certificate returns a certificate for the lower bound, or nil if it finds none.
func (s *solver) certificate(ctx context.Context) *problem.Certificate {
	if slices.ContainsFunc(s.subproblems, (*subproblem).beyondRelaxation) {
		return nil
	}
	c := &problem.Certificate{Kind: problem.Lagrangian, Bound: s.lowerBound(), Overload: &problem.OverloadCertificate{}}
	for _, t := range s.subproblems {
		if !t.losesWeight() {
			continue
		}
		proof := t.certify(ctx)
		if proof == nil {
			return nil
		}
		c.Overload.Parts = append(c.Overload.Parts, t.inInstanceTerms(*proof))
	}
	if problem.CheckCertificate(s.in, c) != nil {
		return nil // The checker limits its work and the size of its numbers.
	}
	return c
}

// losesWeight reports whether the part adds to the lower bound.
func (t *subproblem) losesWeight() bool {
	return t.incumbent != nil && t.incumbent.UpperBound() < t.part.Weight
}

// beyondRelaxation reports whether search has taken the part's bound far past its relaxations.
func (t *subproblem) beyondRelaxation() bool {
	return t.losesWeight() && t.relaxed > t.incumbent.UpperBound()+1+t.incumbent.UpperBound()/nearGap
}

// keepProof keeps the current multipliers if they prove the part's bound, and else none.
func (t *subproblem) keepProof() {
	t.proof = nil
	if t.losesWeight() && t.table.Bound()/t.table.Scale <= t.incumbent.UpperBound() {
		t.proof = t.table.Certificate()
	}
}

// certify returns multipliers that prove the part's bound, or nil.
func (t *subproblem) certify(ctx context.Context) *problem.OverloadPart {
	if t.table != nil {
		t.keepProof()
	}
	if t.proof != nil {
		return t.proof
	}
	upper, critical := capacityBound(t.part)
	if upper <= t.incumbent.UpperBound() && t.part.Unit == 1 {
		return &problem.OverloadPart{Scale: critical.Work, WorkMultiplier: critical.Weight}
	}
	if t.options.Off[byLagrangian] {
		return nil
	}
	dual := lagrange.NewDual(t.part, t.options.MemoryLimit/4)
	for steps := 2 * firstSteps; steps <= certifyingSteps && ctx.Err() == nil; steps *= 2 {
		if table := dual.Optimise(ctx, steps, t.incumbent.UpperBound()); table.Bound()/table.Scale <= t.incumbent.UpperBound() {
			return table.Certificate()
		}
	}
	return nil
}

// inInstanceTerms lists the part's jobs, and gives those of the dependencies their numbers in the instance.
func (t *subproblem) inInstanceTerms(p problem.OverloadPart) problem.OverloadPart {
	number := func(j int) int { return t.jobs[t.members[t.part.Jobs[j].Index]].Index + 1 }
	for j := range t.part.Jobs {
		p.Jobs = append(p.Jobs, number(j))
	}
	slices.Sort(p.Jobs)
	p.Dependencies = slices.Clone(p.Dependencies)
	for k, d := range p.Dependencies {
		p.Dependencies[k].Before, p.Dependencies[k].After = number(d.Before), number(d.After)
	}
	return p
}
