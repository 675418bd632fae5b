// Package decode turns a solver's answer back into a checked result. It has one file a problem, which
// describes the layouts of that problem's variable maps. Programs need only [Result].
package decode

import (
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Result turns a solver's answer into a checked result. A schedule is always checked; a claim of
// unsatisfiability or optimality is the solver's, and is refused where the manifest or the schedule
// contradicts it. The solver's name goes into the result's account of itself.
func Result(m *formats.Manifest, a formats.Answer, solver string) (problem.Result, error) {
	by := solver + " on " + m.Encoding
	r := problem.Result{
		Status: problem.Unknown, LowerBound: m.LowerBound, ProvedBy: "bounds",
		Calls: 1, Variables: m.Size.Variables, Clauses: m.Size.Clauses,
	}
	switch {
	case a.Verdict == formats.Unsatisfiable && m.Minimise:
		return problem.Result{}, errors.New("it says unsatisfiable, but the formula is known to have a model")
	case a.Verdict == formats.Unsatisfiable:
		r.Status, r.LowerBound, r.ProvedBy = problem.Infeasible, max(m.Bound+1, m.LowerBound), by
		return r, nil
	case a.Model == nil:
		return r, nil
	}
	var err error
	if r.Schedule, r.Objective, err = schedule(m.Instance, m.Vars, a.Model); err != nil {
		return problem.Result{}, fmt.Errorf("its model is false: %w", err)
	}
	if !m.Minimise && r.Objective > m.Bound || r.Objective < m.LowerBound {
		return problem.Result{}, fmt.Errorf("its model is false: the objective %d lies outside [%d, %d]", r.Objective, m.LowerBound, m.Bound)
	}
	if a.Verdict == formats.OptimumFound && m.Minimise {
		if a.Cost != formats.NoCost && a.Cost+m.Size.Offset != r.Objective || r.Objective > m.Bound {
			return problem.Result{}, fmt.Errorf("it claims an optimum that is not the objective %d of its schedule", r.Objective)
		}
		r.LowerBound, r.ProvedBy = r.Objective, by
	}
	r.Status, r.FoundBy = problem.Feasible, by
	if r.Objective == r.LowerBound {
		r.Status = problem.Optimal
	}
	return r, nil
}
