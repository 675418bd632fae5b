package decode

import (
	"math"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func TestPJSSPBoundaries(t *testing.T) {
	in := &problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{
		{{Machine: 0, Duration: 2}, {Machine: 5, Duration: 0}, {Machine: 1, Duration: 3}},
		{{Machine: 0, Duration: 3}},
	}}
	// The boundaries are loose, and the decoded schedule must not be.
	sound := func() (formats.VarMap, *formats.Model) {
		return formats.VarMap{Layout: "boundaries", Fields: []formats.Field{
			{Name: "makespan", Base: 20}, {Name: "end", Base: 2, Lits: []formats.Lit{-1, 2}},
		}}, &formats.Model{}
	}
	checkMapCases(t, in, sound, 5, map[string]mapCase{
		"other layout":     {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "flow" }, "unknown layout"},
		"missing boundary": {func(v *formats.VarMap, _ *formats.Model) { v.Fields[1].Step = -4 }, "no end for job 1 step 1"},
		"missing makespan": {func(v *formats.VarMap, _ *formats.Model) { v.Fields = v.Fields[1:] }, "do not fit"},
		"overload":         {func(v *formats.VarMap, _ *formats.Model) { v.Fields[1].Base = 0 }, "do not fit"},
		"huge time":        {func(v *formats.VarMap, _ *formats.Model) { v.Fields[1].Base = math.MaxInt64 }, "out of range"},
	})
}
