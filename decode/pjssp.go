package decode

// The layout of pjssp, "boundaries". The value of a field is Base plus the number of its true
// literals. The field "makespan" is the time by which all jobs end. Each operation that takes time,
// but the last such of its job, has a field "end": it is done by then, and the next starts no earlier.

import (
	"fmt"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/problem"
)

func pjssp(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	if vars.Layout != "boundaries" {
		return nil, unknownLayout(vars)
	}
	s := boundaries.New(in)
	times := make([]int64, s.Boundaries)
	ends := map[[2]int]int64{} // by job and step
	for _, f := range vars.Fields {
		switch f.Name {
		case "makespan":
			times[boundaries.Horizon] = value(f, model)
		case "end":
			ends[[2]int{f.Job, f.Step}] = value(f, model)
		}
	}
	for _, op := range s.Ops {
		if op.End == boundaries.Horizon {
			continue
		}
		end, found := ends[[2]int{op.Job, op.Step}]
		if !found {
			return nil, fmt.Errorf("the variable map has no end for job %d step %d", op.Job+1, op.Step+1)
		}
		times[op.End] = end
	}
	return s.Schedule(times)
}
