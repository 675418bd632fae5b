package decode

import (
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func overload(_ *problem.Instance, vars formats.VarMap, _ *formats.Model) (problem.Schedule, error) {
	return nil, unknownLayout(vars)
}
