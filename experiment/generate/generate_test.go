package generate

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func mustDraw(t *testing.T, f Family, v values, seed uint64) *problem.Instance {
	t.Helper()
	in, err := f.Instance(v, seed)
	if err != nil {
		t.Fatalf("%s %v, seed %d: %v", f.Name, v, seed, err)
	}
	return in
}

// Published experiments name only a family and a seed, so these digests may never change.
func TestDrawsAreFrozen(t *testing.T) {
	want := map[string]string{
		"lawrinenko": "9879fdebaac8",
		"frangioni":  "9192413b4572",
		"berndt":     "5aeca744270f",
		"planted":    "3769bcc349b4",
		"triplets":   "fdc343b9adf6",
		"kpmtn":      "f468a4f1acb2",
		"overload":   "c214eb02562a",
		"pjssp":      "cb13c51286d5",

		"job-shop":      "5257e4c9ea23",
		"flow-shop":     "d0a2a68d22bd",
		"open-shop":     "39d49d630928",
		"flexible-shop": "c8806354d27e",
		"week":          "0e92d61647fc",
	}
	for _, f := range Families() {
		h := sha256.New()
		suite := f.suite()
		for i := 0; i < len(suite); i += 1 + len(suite)/20 {
			in := mustDraw(t, f, suite[i].values, 1)
			fmt.Fprint(h, in.Kind, in.Machines, in.Granularity, in.Durations, in.Tasks, in.Routes)
			if in.Kind == problem.Shop {
				fmt.Fprint(h, in.Workshop)
			}
		}
		if got := fmt.Sprintf("%x", h.Sum(nil)[:6]); got != want[f.Name] {
			t.Errorf("%s has digest %s, want %s", f.Name, got, want[f.Name])
		}
	}
}

func TestSuitesHaveThePapersSizes(t *testing.T) {
	want := map[string]int{"lawrinenko": 3500, "frangioni": 780, "berndt": 3060, "kpmtn": 33 * 50}
	for _, f := range Families() {
		names := map[string]bool{}
		for _, s := range f.suite() {
			if _, err := f.complete(s.values); err != nil || names[s.name] {
				t.Errorf("%s: setting %s is repeated or wrong: %v", f.Name, s.name, err)
			}
			names[s.name] = true
		}
		if size, ok := want[f.Name]; ok && len(names)*f.repeats != size {
			t.Errorf("%s has %d instances, want %d", f.Name, len(names)*f.repeats, size)
		}
	}
}

func TestKnownOptimaAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(40) {
		m := int64(seed%3 + 1)
		for _, c := range []struct {
			family Family
			values values
		}{
			{planted(), values{"machines": m, "jobs": m + int64(seed%5), "makespan": 5 + int64(seed)}},
			{planted(), values{"machines": m, "jobs": m, "makespan": 1}},
			{triplets(), values{"machines": m, "makespan": 100 + int64(seed)}},
		} {
			want, _ := c.family.optimum(c.values)
			if got := brute.Optimum(mustDraw(t, c.family, c.values, seed)); got != want {
				t.Errorf("%s %v, seed %d: optimum %d, want %d", c.family.Name, c.values, seed, got, want)
			}
		}
	}
}

func TestLawrinenkoClassesHaveTheirMoments(t *testing.T) {
	const n = 20000
	root12 := math.Sqrt(12)
	for class, want := range map[int64][2]float64{
		1: {50.5, 100 / root12}, 2: {60, 81 / root12}, 3: {75, 51 / root12}, 4: {100, 20},
		5: {102.8, 47.1}, // what remains of N(100, 50) above zero
		6: {2.5 * n, 3 * n / root12}, 7: {4 * n, n},
	} {
		var sum, squares float64
		for _, p := range mustDraw(t, lawrinenko(), values{"jobs": n, "class": class}, 1).Durations {
			sum, squares = sum+float64(p), squares+float64(p*p)
		}
		mean := sum / n
		deviation := math.Sqrt(squares/n - mean*mean)
		if math.Abs(mean/want[0]-1) > 0.02 || math.Abs(deviation/want[1]-1) > 0.02 {
			t.Errorf("class %d has mean %.1f and deviation %.1f, want %.1f", class, mean, deviation, want)
		}
	}
}

func TestFrangioniHasTwoPercentShortJobs(t *testing.T) {
	durations := mustDraw(t, frangioni(), values{"jobs": 1000}, 1).Durations
	slices.Sort(durations)
	if durations[19] >= 200 || durations[20] < 8999 {
		t.Errorf("the 20th and 21st durations are %d and %d", durations[19], durations[20])
	}
}

func TestOverloadKeepsItsRanges(t *testing.T) {
	dependent := 0
	for j, task := range mustDraw(t, overload(), values{"jobs": 500}, 1).Tasks {
		var work int64
		for _, f := range task.Fragments {
			work += f
		}
		window := task.Due - task.Release
		if work > 13 || len(task.Fragments) > 3 || slices.Min(task.Fragments) < 1 || window < work || window > 4*work || task.Release > 5000 {
			t.Errorf("job %d is %+v", j, task)
		}
		for _, before := range task.After {
			if dependent++; before >= j || before < j-dependencyReach {
				t.Errorf("job %d depends on %d", j, before)
			}
		}
	}
	if dependent != 50 {
		t.Errorf("%d dependencies, want 50", dependent)
	}
}

func TestExtremeValuesGiveAnInstanceOrAnError(t *testing.T) {
	for _, f := range Families() {
		for _, p := range f.Parameters {
			for _, value := range []int64{p.least, p.most} {
				if value > 1000 && (p.Name == "jobs" || p.Name == "machines" || p.Name == "operations") {
					continue
				}
				if in, err := f.Instance(values{p.Name: value}, 1); err == nil && in.Jobs() == 0 {
					t.Errorf("%s with %s %d has no jobs", f.Name, p.Name, value)
				}
			}
		}
	}
}

func TestBadValuesAreNamed(t *testing.T) {
	for _, c := range []struct {
		family Family
		values values
		want   string
	}{
		{lawrinenko(), values{"class": 8}, "class is 8"},
		{triplets(), values{"jobs": 9}, `no parameter "jobs"`},
		{berndt(), values{"min": 5, "max": 4}, "min is 5"},
		{planted(), values{"jobs": 3}, "jobs is 3"},
		{planted(), values{"machines": 1e7, "makespan": 1e14}, "limit"},
		{pjssp(), values{"jobs": 1e7, "machines": 1e7}, "limit"},
		{openShop(), values{"jobs": 1001, "machines": 1000}, "1001000 operations"},
		{jobShop(), values{"max": 1e15, "allowance": 10000}, "due date"},
	} {
		if _, err := c.family.Instance(c.values, 1); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %v: got %v, want %q", c.family.Name, c.values, err, c.want)
		}
	}
}
