package schedsat

// Any SAT solver can optimise a WCNF: limit the cost by clauses, and search over the limit. Each
// model is an upper bound at its true cost, and each refutation a lower bound, so an interrupted
// search still has its best model.

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
)

// SolveFormula answers any CNF or WCNF formula. Every model is checked against the clauses.
// Of the options it uses Solver, SolversFile, Threads, Seed, MemoryLimit, MaxSize and Keep.
func SolveFormula(ctx context.Context, f *formats.Formula, o Options) (formats.Answer, error) {
	pool, err := newSolverPool(o)
	if err != nil {
		return formats.Answer{}, err
	}
	solver, err := pool.pick(f)
	if err != nil {
		return formats.Answer{}, err
	}
	return pool.solve(ctx, solver, f, "formula", o.threads())
}

// solve answers a formula with a solver from pick.
func (p *solverPool) solve(ctx context.Context, s *drivers.Solver, f *formats.Formula, label string, threads int) (formats.Answer, error) {
	if !s.Reads(f.Language) {
		return p.optimise(ctx, s, f, label, threads)
	}
	answer, err := s.Solve(ctx, f, p.nextCall(label, threads))
	if f.Language.IsWCNF() && answer.Model != nil && answer.Cost == 0 {
		answer.Verdict = formats.OptimumFound
	}
	return answer, err
}

// optimise minimises a WCNF with a plain SAT solver. It takes turns between halving the gap, which
// bounds the number of calls, and asking for one less, which finds models while refutations are hard.
func (p *solverPool) optimise(ctx context.Context, s *drivers.Solver, f *formats.Formula, label string, threads int) (formats.Answer, error) {
	best := formats.Answer{Verdict: formats.Undecided}
	lower, limit := int64(0), f.Size.Weight
	for call := 0; ; call++ {
		answer, err := p.decideCost(ctx, s, f, limit, fmt.Sprintf("%s-cost-%d", label, limit), threads)
		switch {
		case err != nil && ctx.Err() == nil:
			return formats.Answer{}, err
		case answer.Model != nil:
			best = answer
		case answer.Verdict != formats.Unsatisfiable:
			return best, nil
		case best.Model == nil:
			return answer, nil
		default:
			lower = limit + 1
		}
		if best.Cost < lower {
			return formats.Answer{}, fmt.Errorf("solver %s failed: it refuted cost %d, then found a model of cost %d", s.Name(), lower-1, best.Cost)
		}
		if best.Cost == lower {
			best.Verdict = formats.OptimumFound
			return best, nil
		}
		if limit = best.Cost - 1; call%2 == 1 {
			limit = lower + (limit-lower)/2
		}
	}
}

// decideCost asks for a model of f that costs at most limit.
func (p *solverPool) decideCost(ctx context.Context, s *drivers.Solver, f *formats.Formula, limit int64, label string, threads int) (formats.Answer, error) {
	maxSize := max(p.options.maxSize(), 2*f.Size.Clauses) // a formula that was let in needs room for its limit too
	bounded, err := encoders.LimitCost(ctx, f, limit, maxSize)
	if err != nil {
		return formats.Answer{}, err
	}
	answer, err := s.Solve(ctx, bounded, p.nextCall(label, threads))
	if err != nil || answer.Model == nil {
		return answer, err
	}
	if answer.Cost, err = f.Evaluate(ctx, answer.Model); err != nil {
		return formats.Answer{}, err
	}
	return answer, nil
}
