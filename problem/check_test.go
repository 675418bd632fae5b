package problem

import (
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	pcmax := &Instance{Kind: PCmax, Machines: 2, Durations: []int64{3, 2, 0}}
	kpmtn := &Instance{Kind: KPmtn, Machines: 2, Granularity: 2, Durations: []int64{3}}
	shop := &Instance{Kind: PJSSP, Routes: [][]Operation{{{7, 2}, {0, 0}, {0, 1}}, {{0, 4}}}}
	tasks := &Instance{Kind: Overload, Machines: 2, Tasks: []Task{
		{Release: 1, Due: 5, Weight: 3, Fragments: []int64{2, 1}},
		{Due: 9, Weight: 4, Fragments: []int64{1}, After: []int{0}},
	}}
	cycle := &Instance{Kind: Overload, Machines: 1, Tasks: []Task{{Weight: 1, Fragments: []int64{0}, After: []int{0}}}}
	for _, c := range []struct {
		in        *Instance
		s         Schedule // job, step, machine, start, end
		objective int64
		fault     string
	}{
		{pcmax, Schedule{{1, 0, 0, 3, 5}, {0, 0, 0, 0, 3}, {2, 0, 0, 1, 1}}, 5, ""},
		{pcmax, Schedule{{0, 0, 0, 0, 3}, {1, 0, 0, 2, 4}}, 0, "overlap"},
		{pcmax, Schedule{{0, 0, 0, 0, 3}}, 0, "runs for 0 but needs 2"},
		{pcmax, Schedule{{0, 0, 0, 0, 3}, {0, 0, 1, 0, 3}}, 0, "several pieces"},
		{pcmax, Schedule{{0, 0, 2, 0, 3}}, 0, "machine 3"},
		{pcmax, Schedule{{0, 0, 0, -1, 2}}, 0, "not a span"},
		{pcmax, Schedule{{3, 0, 0, 0, 2}}, 0, "does not exist"},
		{pcmax, Schedule{{0, 1, 0, 0, 3}}, 0, "no step 2"},
		{kpmtn, Schedule{{0, 0, 0, 0, 2}, {0, 0, 1, 2, 3}}, 3, ""},
		{kpmtn, Schedule{{0, 0, 0, 0, 1}, {0, 0, 0, 1, 3}}, 3, ""},
		{kpmtn, Schedule{{0, 0, 0, 0, 1}, {0, 0, 1, 1, 3}}, 0, "granularity"},
		{kpmtn, Schedule{{0, 0, 0, 0, 2}, {0, 0, 1, 1, 2}}, 0, "before its earlier work"},
		{shop, Schedule{{0, 0, 7, 0, 2}, {0, 1, 0, 2, 2}, {0, 2, 0, 3, 4}, {1, 0, 0, 0, 3}, {1, 0, 0, 4, 5}}, 5, ""},
		{shop, Schedule{{0, 0, 7, 0, 2}, {0, 2, 0, 0, 1}, {1, 0, 0, 1, 5}}, 0, "before its earlier work"},
		{shop, Schedule{{0, 0, 0, 0, 2}}, 0, "needs machine 7"},
		{tasks, nil, 7, ""},
		{tasks, Schedule{{0, 0, 0, 1, 3}, {0, 1, 1, 4, 5}, {1, 0, 0, 5, 6}}, 0, ""},
		{tasks, Schedule{{0, 0, 0, 0, 2}, {0, 1, 0, 2, 3}}, 0, "outside its window"},
		{tasks, Schedule{{0, 0, 0, 1, 3}, {0, 1, 0, 5, 6}}, 0, "outside its window"},
		{tasks, Schedule{{0, 0, 0, 1, 3}}, 0, "step 2 runs for 0"},
		{tasks, Schedule{{1, 0, 0, 5, 6}}, 0, "predecessor"},
		{tasks, Schedule{{0, 0, 0, 1, 3}, {0, 1, 0, 4, 5}, {1, 0, 1, 4, 5}}, 0, "predecessor"},
		{cycle, Schedule{{0, 0, 0, 0, 0}}, 0, "cycle"},
	} {
		objective, err := Check(c.in, c.s)
		if c.fault == "" && (err != nil || objective != c.objective) || c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)) {
			t.Errorf("%s %v: got %d, %v; want %d, %q", c.in.Kind, c.s, objective, err, c.objective, c.fault)
		}
	}
}

func TestValidateRefusesWhatCouldOverflow(t *testing.T) {
	heavy := make([]int64, 1001)
	for j := range heavy {
		heavy[j] = MaxValue
	}
	for want, in := range map[string]*Instance{
		"add up":      {Kind: PCmax, Machines: 1, Durations: heavy},
		"duration is": {Kind: PCmax, Machines: 1, Durations: []int64{-1}},
		"machines":    {Kind: PCmax},
		"granularity": {Kind: KPmtn, Machines: 1},
		"shape":       {Kind: PJSSP, Durations: []int64{1}},
		"predecessor": {Kind: Overload, Machines: 1, Tasks: []Task{{Fragments: []int64{1}, After: []int{1}}}},
	} {
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnitFormatIsExact(t *testing.T) {
	for ticks, want := range map[int64]string{0: "0", 5: "0.005", 1500: "1.5", 20000: "20", -250: "-0.25"} {
		if got := (Unit{Decimals: 3}).Format(ticks); got != want {
			t.Errorf("%d: got %s", ticks, got)
		}
	}
}
