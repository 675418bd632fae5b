package decode

import (
	"math"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func TestOverloadOrder(t *testing.T) {
	in := &problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: []problem.Task{
		{Due: 6, Weight: 1, Fragments: []int64{2, 1}},
		{Due: 1, Weight: 7, Fragments: []int64{2}},
	}}
	sound := func() (formats.VarMap, *formats.Model) {
		return formats.VarMap{Layout: "order", Fields: []formats.Field{
			{Name: "late", Lits: []formats.Lit{1}}, {Name: "start"}, {Name: "start", Step: 1, Base: 2, Lits: []formats.Lit{-2}},
		}}, &formats.Model{}
	}
	checkMapCases(t, in, sound, 7, map[string]mapCase{
		"other layout":   {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "flow" }, "unknown layout"},
		"no literal":     {func(v *formats.VarMap, _ *formats.Model) { v.Fields[0].Lits = nil }, "malformed"},
		"no variable":    {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "integer" }, "malformed"},
		"misplaced step": {func(v *formats.VarMap, _ *formats.Model) { v.Fields[1].Step = 1 }, "misplaced"},
		"missing start":  {func(v *formats.VarMap, _ *formats.Model) { v.Fields = v.Fields[:2] }, "it needs 2"},
		"huge time":      {func(v *formats.VarMap, _ *formats.Model) { v.Fields[1].Base = math.MaxInt64 - 1 }, "job 1"},
	})
}
