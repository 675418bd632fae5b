package generate

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/problem"
)

func TestClassicalShopsVisitEachMachineOnce(t *testing.T) {
	for _, f := range []Family{jobShop(), flowShop(), openShop()} {
		w, shuffled := mustDraw(t, f, values{"machines": 4, "allowance": 150}, 1).Workshop, false
		for j, job := range w.Jobs {
			var route []int
			var work int64
			for _, op := range job.Operations {
				route, work = append(route, op.Options[0].Machine), work+op.Options[0].Duration
			}
			shuffled = shuffled || !slices.IsSorted(route)
			slices.Sort(route)
			if !slices.Equal(route, []int{0, 1, 2, 3}) || job.AnyOrder != (f.Name == "open-shop") || job.Due != work*3/2 {
				t.Errorf("%s: job %d is %+v", f.Name, j, job)
			}
		}
		if shuffled != (f.Name == "job-shop") || w.Objective != problem.Tardiness {
			t.Errorf("%s: shuffled is %v, and the objective %s", f.Name, shuffled, w.Objective)
		}
	}
}

func TestAWeekHasEveryFeature(t *testing.T) {
	w := mustDraw(t, week(), nil, 1).Workshop
	operations := 0
	has := map[string]bool{"downtime": len(w.Downtime) > 0}
	note := func(feature string, present bool) { has[feature] = has[feature] || present }
	for _, job := range w.Jobs {
		operations += len(job.Operations)
		note("any order", job.AnyOrder)
		note("after", len(job.After) > 0)
		note("release", job.Release > 0)
		note("due", job.HasDue)
		note("no due", !job.HasDue)
		for _, op := range job.Operations {
			note("options", len(op.Options) > 1)
			note("setup", op.Options[0].Setup > 0)
		}
	}
	for _, c := range w.Changeovers {
		note("general changeover", c.Machine == problem.AllMachines)
		note("machine's changeover", c.Machine != problem.AllMachines)
	}
	for feature, present := range has {
		if !present {
			t.Errorf("no %s", feature)
		}
	}
	if len(w.Jobs) != 300 || operations != 1500 || len(has) != 10 {
		t.Errorf("%d jobs, %d operations, features %v", len(w.Jobs), operations, has)
	}
}

// A tiny week leaves machines and families unused, and its rules may not name those.
func TestTinyWeeksAreValid(t *testing.T) {
	for seed := range uint64(100) {
		mustDraw(t, week(), values{"jobs": 1 + int64(seed%4), "machines": 1 + int64(seed%9), "operations": 2}, seed)
	}
}
