package decode

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func TestShopMaps(t *testing.T) {
	in := &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: problem.Makespan, Jobs: []problem.ShopJob{
		{Operations: []problem.ShopOperation{{Options: []problem.Option{{Machine: 0, Duration: 2}, {Machine: 1, Duration: 7}}}}},
		{Operations: []problem.ShopOperation{{Options: []problem.Option{{Machine: 0, Duration: 3}}}}},
	}}}
	sound := func() (formats.VarMap, *formats.Model) {
		return formats.VarMap{Layout: "order", Fields: []formats.Field{
			{Name: "options", Lits: []formats.Lit{1, -2}}, {Name: "start", Base: 40, Lits: []formats.Lit{-3, 4}},
		}}, &formats.Model{}
	}
	checkMapCases(t, in, sound, 7, map[string]mapCase{
		"other layout":   {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "flow" }, "unknown layout"},
		"no start":       {func(v *formats.VarMap, _ *formats.Model) { v.Fields = v.Fields[:1] }, "malformed"},
		"unknown step":   {func(v *formats.VarMap, _ *formats.Model) { v.Fields[0].Step, v.Fields[1].Step = 1, 1 }, "malformed"},
		"extra option":   {func(v *formats.VarMap, _ *formats.Model) { v.Fields[0].Lits = []formats.Lit{1, 2, -3} }, "malformed"},
		"not an integer": {func(v *formats.VarMap, _ *formats.Model) { v.Layout = "integer" }, "malformed"},
	})
}

// TestShopPlansAreActive decodes arbitrary choices, with some operations left out. The checker must
// accept the plan, and refuse it with any one operation at any earlier time.
func TestShopPlansAreActive(t *testing.T) {
	for seed := range 3 * (uint64(brute.AllFeatures) + 1) {
		in, r := brute.Instance(problem.Shop, seed), rand.New(rand.NewPCG(seed, 0))
		vars := formats.VarMap{Layout: "order"}
		for j, job := range in.Workshop.Jobs {
			for step, op := range job.Operations {
				options := make([]formats.Lit, len(op.Options))
				for k := range options {
					options[k] = []formats.Lit{formats.True, formats.False}[r.IntN(2)]
				}
				vars.Fields = append(vars.Fields,
					formats.Field{Name: "options", Job: j, Step: step, Lits: options}, formats.Field{Name: "start", Job: j, Step: step, Base: r.Int64N(9)})
			}
		}
		s, _, err := schedule(in, vars, &formats.Model{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for i, p := range s {
			for start := range p.Start {
				s[i].Start, s[i].End = start, start+p.End-p.Start
				if _, err := problem.Check(in, s); err == nil {
					t.Fatalf("seed %d: %+v could start at %d in %v", seed, p, start, s)
				}
			}
			s[i] = p
		}
	}
}
