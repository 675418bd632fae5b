package decode

// The layouts of overload. Each job that could be on time has a field "late" with one literal, and a
// field "start" for each fragment of positive length, in order; Step counts those fragments. A job
// without any work has one such field. A job without fields is late.
//
// "order": a fragment starts at Base plus the number of true literals.
//
// "integer": a fragment starts at Base plus the value of the field's one variable.
//
// Machines are alike, so no layout says which one a fragment takes.

import (
	"fmt"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/problem"
)

func overload(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	if vars.Layout != "order" && vars.Layout != "integer" {
		return nil, unknownLayout(vars)
	}
	starts, onTime := make(taskwindows.Starts, in.Jobs()), make([]bool, in.Jobs())
	for _, f := range vars.Fields {
		switch next := f.Name == "start" && f.Step == len(starts[f.Job]); {
		case f.Name == "late" && len(f.Lits) == 1:
			onTime[f.Job] = !model.Holds(f.Lits[0])
		case next && vars.Layout == "order":
			starts[f.Job] = append(starts[f.Job], value(f, model))
		case next && len(f.Lits) == 1 && f.Lits[0] > 0:
			starts[f.Job] = append(starts[f.Job], f.Base+model.Value(f.Lits[0].Var()))
		default:
			return nil, fmt.Errorf("the variable map has a misplaced or malformed field %q for job %d", f.Name, f.Job+1)
		}
	}
	for j := range starts {
		if !onTime[j] {
			starts[j] = nil
		} else if want := len(taskwindows.Lengths(&in.Tasks[j])); len(starts[j]) != want {
			return nil, fmt.Errorf("the variable map gives job %d %d starts; it needs %d", j+1, len(starts[j]), want)
		}
	}
	return taskwindows.Schedule(in, starts), nil
}
