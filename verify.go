package schedsat

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/problem"
)

// Verify checks a result from anywhere, without search, and returns what it could confirm: the
// schedule's true objective, and the lower bound that a certificate proves, or else 0. The status is
// Optimal only if the two meet. A claim that the evidence contradicts is an error; a negative
// objective claims nothing.
func Verify(in *problem.Instance, claim problem.Result) (problem.Result, error) {
	if err := in.Validate(); err != nil {
		return problem.Result{}, usageError{err}
	}
	confirmed := problem.Result{Status: problem.Unknown}
	if c := claim.Certificate; c != nil {
		if err := problem.CheckCertificate(in, c); err != nil {
			return confirmed, fmt.Errorf("the certificate is invalid: %w", err)
		}
		if c.Bound < claim.LowerBound {
			return confirmed, fmt.Errorf("the certificate proves %d, less than the stated lower bound %d", c.Bound, claim.LowerBound)
		}
		confirmed.LowerBound, confirmed.Certificate, confirmed.ProvedBy = c.Bound, c, c.Kind+" certificate"
		confirmed.Evidence = problem.ByCertificate
	}
	if !claim.Status.HasSchedule() {
		if len(claim.Schedule) > 0 {
			return confirmed, fmt.Errorf("the result says %s but holds a schedule", claim.Status)
		}
		return confirmed, nil
	}
	objective, err := problem.Check(in, claim.Schedule)
	show := in.ObjectiveUnit().Format
	switch {
	case err != nil:
		return confirmed, fmt.Errorf("the schedule is invalid: %w", err)
	case claim.Objective >= 0 && claim.Objective != objective:
		return confirmed, fmt.Errorf("the result states the objective %s, but its schedule has %s", show(claim.Objective), show(objective))
	case max(claim.LowerBound, confirmed.LowerBound) > objective:
		return confirmed, fmt.Errorf("the lower bound lies above the schedule's objective %s", show(objective))
	}
	confirmed.Status, confirmed.Objective, confirmed.Schedule = problem.Feasible, objective, claim.Schedule
	if confirmed.LowerBound == objective {
		confirmed.Status = problem.Optimal
	}
	return confirmed, nil
}

// Grade is Verify followed by Solve. It also returns the best result known after that, and fails if
// a schedule in it refutes the claim's optimality or lower bound.
func Grade(ctx context.Context, in *problem.Instance, claim problem.Result, o Options) (confirmed, best problem.Result, err error) {
	if confirmed, err = Verify(in, claim); err != nil || confirmed.Status == problem.Optimal {
		return confirmed, confirmed, err
	}
	if best, err = Solve(ctx, in, o); err != nil {
		return confirmed, best, err
	}
	floor := claim.LowerBound
	if claim.Status == problem.Optimal {
		floor = confirmed.Objective
	}
	show := in.ObjectiveUnit().Format
	if best.Status.HasSchedule() && best.Objective < floor {
		return confirmed, best, fmt.Errorf("the result claims that nothing beats %s, but a schedule with objective %s exists", show(floor), show(best.Objective))
	}
	if confirmed.Status.HasSchedule() && confirmed.Objective < best.LowerBound {
		return confirmed, best, fmt.Errorf("%s claims a lower bound of %s, which this valid schedule beats", best.ProvedBy, show(best.LowerBound))
	}
	if confirmed.Status.HasSchedule() && (!best.Status.HasSchedule() || confirmed.Objective < best.Objective) {
		best.Status, best.Objective, best.Schedule = problem.Feasible, confirmed.Objective, confirmed.Schedule
	}
	if best.Status.HasSchedule() && best.Objective == best.LowerBound {
		best.Status = problem.Optimal
	}
	return confirmed, best, nil
}
