package formats

// A model can be checked, but "unsatisfiable" and "optimum" are the solver's word. These are the
// cases in which solvers are known to give that word without having the proof.

import (
	"bytes"
	"fmt"
	"math"
)

const (
	// maxTrustedCoefficient times the usual integrality tolerance of 1e-6 is one unit of cost.
	maxTrustedCoefficient = 1_000_000
	// defaultGapReach is the cost at which the default relative gap of 1e-4 hides a unit.
	defaultGapReach = 10_000
)

// withdrawProof keeps only what can be checked of an answer, if there is a reason to.
func (a *Answer) withdrawProof(reason string) {
	switch {
	case reason == "":
	case a.Verdict == Unsatisfiable:
		a.Verdict, a.Doubt = Undecided, reason
	case a.Verdict == OptimumFound:
		a.Verdict, a.Doubt = Satisfiable, reason
	}
}

// arithmeticDoubt says why the formula's numbers are beyond the solver, or returns "".
func arithmeticDoubt(style AnswerStyle, f *Formula) string {
	switch {
	case f.Language == LP && f.Size.Heaviest > maxTrustedCoefficient:
		return fmt.Sprintf("an ILP solver's floating point proves nothing with coefficients above %d", maxTrustedCoefficient)
	case f.Language.IsWCNF() && style == z3Style && f.Size.Weight >= math.MaxInt32:
		return "Z3 wraps WCNF weights at 32 bits"
	}
	return ""
}

// limitDoubt says how a solver that stopped at a limit could have written this answer, or returns "".
func limitDoubt(style AnswerStyle, text []byte, a Answer) string {
	switch {
	case style == cbcStyle && bytes.HasPrefix(bytes.TrimSpace(text), []byte(cbcIntegerInfeasible)):
		return fmt.Sprintf("CBC also writes %q when a time limit cuts its preprocessing short", cbcIntegerInfeasible)
	case (style == highsStyle || style == gurobiStyle) && a.Verdict == OptimumFound && (a.Cost >= defaultGapReach || a.Cost <= -defaultGapReach):
		return "at this cost, the solver's default gap could hide a better solution"
	}
	return ""
}
