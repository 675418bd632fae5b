package schedsat

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/drivers"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Preflight solves nothing. It returns the error with which [Solve] would refuse the options or miss
// a solver, or else the solvers that Solve may call. Campaigns use it to check themselves.
func Preflight(in *problem.Instance, o Options) ([]*drivers.Solver, error) {
	if err := o.check(in); err != nil {
		return nil, err
	}
	if !o.usesFormula() && !o.CrossCheck {
		return nil, nil
	}
	if !o.usesFormula() {
		o.Engine = EngineSAT
	}
	o.Keep = "" // which would be created
	e, err := newFormulaEngine(in, o)
	if err != nil {
		return nil, err
	}
	// Weights that are too heavy for one solver pass the formula on to the next.
	var solvers []*drivers.Solver
	for _, weight := range []int64{0, math.MaxInt64} {
		s, err := e.pool.pick(&formats.Formula{Language: e.language, Size: formats.Size{Weight: weight}})
		if err == nil && !slices.Contains(solvers, s) {
			solvers = append(solvers, s)
		}
	}
	return solvers, nil
}
