package overload

// Where the Lagrangian or the capacity bound of every part meets its optimum, their multipliers prove
// the optimum of the instance without any search. This file gathers them into a certificate, whose
// rule is stated in package problem.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/price"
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
	if slices.ContainsFunc(s.tasks, (*task).beyondRelaxation) {
		return nil
	}
	c := &problem.Certificate{Kind: problem.Lagrangian, Bound: s.lowerBound(), Overload: &problem.OverloadCertificate{}}
	for _, t := range s.tasks {
		if !t.losesWeight() {
			continue
		}
		multipliers := t.certify(ctx)
		if multipliers == nil {
			return nil
		}
		c.Overload.Parts = append(c.Overload.Parts, t.inInstanceTerms(*multipliers))
	}
	if problem.CheckCertificate(s.in, c) != nil {
		return nil // The checker limits its work and the size of its numbers.
	}
	return c
}

// losesWeight reports whether the part adds to the lower bound.
func (t *task) losesWeight() bool { return t.record != nil && t.record.Ceiling() < t.part.Weight }

// beyondRelaxation reports whether search has taken the part's bound far past its relaxations.
func (t *task) beyondRelaxation() bool {
	return t.losesWeight() && t.relaxed > t.record.Ceiling()+1+t.record.Ceiling()/nearGap
}

// noteMultipliers keeps the current multipliers if they prove the part's bound, and else none.
func (t *task) noteMultipliers() {
	t.multipliers = nil
	if t.losesWeight() && t.prices.Total()/t.prices.Scale <= t.record.Ceiling() {
		t.multipliers = t.prices.Multipliers()
	}
}

// certify returns multipliers that prove the part's bound, or nil.
func (t *task) certify(ctx context.Context) *problem.OverloadPart {
	if t.prices != nil {
		t.noteMultipliers()
	}
	if t.multipliers != nil {
		return t.multipliers
	}
	ceiling, critical := capacityCeiling(t.part)
	if ceiling <= t.record.Ceiling() && t.part.Unit == 1 {
		return &problem.OverloadPart{Scale: critical.Work, WorkPrice: critical.Weight}
	}
	if t.options.Off[byPrices] {
		return nil
	}
	tuner := price.NewTuner(t.part, t.options.MemoryLimit/4)
	for steps := 2 * firstSteps; steps <= certifyingSteps && ctx.Err() == nil; steps *= 2 {
		if prices := tuner.Tune(ctx, steps, t.record.Ceiling()); prices.Total()/prices.Scale <= t.record.Ceiling() {
			return prices.Multipliers()
		}
	}
	return nil
}

// inInstanceTerms lists the part's jobs, and gives those of the dependencies their numbers in the instance.
func (t *task) inInstanceTerms(p problem.OverloadPart) problem.OverloadPart {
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
