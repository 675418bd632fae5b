package decode

import (
	"math"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// mapCase is a change to a sound variable map, and the error that it must give, if any.
type mapCase struct {
	damage func(*formats.VarMap, *formats.Model)
	want   string
}

func checkMapCases(t *testing.T, in *problem.Instance, sound func() (formats.VarMap, *formats.Model), objective int64, cases map[string]mapCase) {
	t.Helper()
	vars, model := sound()
	if _, got, err := schedule(in, vars, model); err != nil || got != objective {
		t.Errorf("the sound map gives %d (error: %v), want %d", got, err, objective)
	}
	for name, c := range cases {
		vars, model := sound()
		c.damage(&vars, model)
		if _, _, err := schedule(in, vars, model); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got the error %v, want %q", name, err, c.want)
		}
	}
}

func TestPCmaxAssignment(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{4, 3, 2}}
	sound := func() (formats.VarMap, *formats.Model) {
		model := &formats.Model{}
		model.Set(1, 1)
		return formats.VarMap{Layout: "assignment", Fields: []formats.Field{
			{Name: "machine"}, {Name: "machine", Job: 1, Base: 1}, {Name: "machine", Job: 2, Lits: []formats.Lit{1}},
		}}, model
	}
	checkMapCases(t, in, sound, 5, map[string]mapCase{
		"other layout":     {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "boundaries" }, "unknown layout"},
		"missing job":      {func(v *formats.VarMap, _ *formats.Model) { v.Fields = v.Fields[:2] }, "job 3 gets no machine"},
		"negative machine": {func(v *formats.VarMap, _ *formats.Model) { v.Fields[0].Base = -1 }, "does not exist"},
		"huge machine":     {func(v *formats.VarMap, _ *formats.Model) { v.Fields[2].Base = math.MaxInt64 }, "does not exist"},
	})
}

func TestPCmaxFlow(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 3, Durations: []int64{3, 5, 2, 3, 0, 2}}
	sound := func() (formats.VarMap, *formats.Model) {
		model := &formats.Model{}
		model.Set(1, 2)
		model.Set(3, 2)
		return formats.VarMap{Layout: "flow", Fields: []formats.Field{
			{Name: "machine", Job: 1}, {Name: "machine", Job: 4},
			{Name: "starts", Job: 2, Base: 2, Lits: []formats.Lit{2, 3}}, {Name: "starts", Lits: []formats.Lit{1}},
		}}, model
	}
	checkMapCases(t, in, sound, 5, map[string]mapCase{
		"too much flow":     {func(_ *formats.VarMap, m *formats.Model) { m.Set(1, math.MaxInt64) }, "do not form a flow"},
		"too little flow":   {func(_ *formats.VarMap, m *formats.Model) { m.Set(3, 1) }, "job 6 gets no machine"},
		"path from nowhere": {func(v *formats.VarMap, _ *formats.Model) { v.Fields[2].Base = 7 }, "do not form a flow"},
		"too many paths":    {func(v *formats.VarMap, _ *formats.Model) { v.Fields[2].Base = -1 }, "the instance has 3"},
		"constant arc":      {func(v *formats.VarMap, _ *formats.Model) { v.Fields[3].Lits[0] = formats.False }, "do not form a flow"},
	})
}
