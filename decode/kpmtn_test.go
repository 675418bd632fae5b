package decode

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// drawn turns a row such as "##.#" into constant literals.
func drawn(name string, job int, row string) formats.Field {
	f := formats.Field{Name: name, Job: job}
	for _, c := range row {
		f.Lits = append(f.Lits, map[rune]formats.Lit{'#': formats.True, '.': formats.False}[c])
	}
	return f
}

func TestKPmtnKeepsEachPieceOnOneMachine(t *testing.T) {
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 2, Granularity: 2, Durations: []int64{3, 3, 2, 0}}
	for _, vars := range []formats.VarMap{
		{Layout: "running", Fields: []formats.Field{
			drawn("runs", 0, "##.#"), drawn("runs", 1, "#..."), drawn("runs", 1, ".##."), drawn("runs", 2, "..##"),
		}},
		{Layout: "subtasks", Fields: []formats.Field{
			drawn("start", 0, ".."), drawn("length", 0, ".#"), drawn("machine", 0, "#."),
			drawn("start", 0, "##"), drawn("length", 0, "#."), drawn("machine", 0, ".#"),
			drawn("start", 1, ".."), drawn("length", 1, ".."), drawn("machine", 1, ".."),
			drawn("start", 1, ".."), drawn("length", 1, "##"), drawn("machine", 1, ".#"),
			drawn("start", 2, ".#"), drawn("length", 2, ".#"), drawn("machine", 2, "#."),
		}},
	} {
		s, makespan, err := schedule(in, vars, &formats.Model{})
		if err != nil || makespan != 4 || s.Preemptions() != 1 {
			t.Errorf("%s: got %v with makespan %d and error %v, want makespan 4 and one preemption", vars.Layout, s, makespan, err)
		}
	}
}

func TestKPmtnRejectsDamagedMaps(t *testing.T) {
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 1, Granularity: 2, Durations: []int64{1, 1}}
	huge := formats.Field{Name: "start", Lits: slices.Repeat([]formats.Lit{formats.True}, 70)}
	for name, vars := range map[string]formats.VarMap{
		"unknown layout":   {Layout: "other"},
		"no fields":        {Layout: "running"},
		"unknown field":    {Layout: "running", Fields: []formats.Field{drawn("walks", 0, "#")}},
		"negative base":    {Layout: "running", Fields: []formats.Field{{Name: "runs", Base: -1}}},
		"too many at once": {Layout: "running", Fields: []formats.Field{drawn("runs", 0, "#"), drawn("runs", 1, "#")}},
		"cut off":          {Layout: "subtasks", Fields: []formats.Field{drawn("start", 0, "#")}},
		"huge number":      {Layout: "subtasks", Fields: []formats.Field{huge, drawn("length", 0, "#"), drawn("machine", 0, "#")}},
	} {
		if s, _, err := schedule(in, vars, &formats.Model{}); err == nil {
			t.Errorf("%s: decoded %v", name, s)
		}
	}
}
