package decode

import (
	"fmt"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// A decoder reads the pieces that a model describes. Both the map and the model come from outside,
// so it returns an error where they make no sense; the checker judges the rest.
// Every field's Job is known to exist.
type decoder func(*problem.Instance, formats.VarMap, *formats.Model) (problem.Schedule, error)

var decoders = map[problem.Kind]decoder{
	problem.PCmax:    pcmax,
	problem.KPmtn:    kpmtn,
	problem.Overload: overload,
	problem.PJSSP:    pjssp,
	problem.Shop:     shop,
}

// schedule returns the checked schedule that a model describes, and its objective.
func schedule(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, int64, error) {
	if in.Jobs() == 0 {
		return nil, 0, nil
	}
	for _, f := range vars.Fields {
		if f.Job < 0 || f.Job >= in.Jobs() {
			return nil, 0, fmt.Errorf("the variable map names job %d, which does not exist", f.Job+1)
		}
	}
	decode, known := decoders[in.Kind]
	if !known {
		return nil, 0, fmt.Errorf("no decoder knows the problem %q", in.Kind)
	}
	s, err := decode(in, vars, model)
	if err != nil {
		return nil, 0, err
	}
	objective, err := problem.Check(in, s)
	if err != nil {
		return nil, 0, err
	}
	return s.Normalized(), objective, nil
}

// value reads an order-encoded number: Base plus the number of true literals.
func value(f formats.Field, model *formats.Model) int64 {
	v := f.Base
	for _, l := range f.Lits {
		if model.Holds(l) {
			v++
		}
	}
	return v
}

func unknownLayout(vars formats.VarMap) error {
	return fmt.Errorf("the variable map has the unknown layout %q", vars.Layout)
}
