package problem_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/problem"
)

// workshop has a rule of every kind, and a schedule that just meets each of them.
func workshop() (*problem.Instance, problem.Schedule) {
	op := func(family string, options ...problem.Option) problem.ShopOperation {
		return problem.ShopOperation{Family: family, Options: options}
	}
	on := func(machine int, duration int64) problem.Option {
		return problem.Option{Machine: machine, Duration: duration}
	}
	in := &problem.Instance{Kind: problem.Shop, Names: []string{"a", "b", "c"}, MachineNames: map[int]string{2: "mill"}, Workshop: problem.Workshop{
		Objective: problem.Tardiness,
		Jobs: []problem.ShopJob{
			{Release: 1, HasDue: true, Due: 6, Weight: 2, Operations: []problem.ShopOperation{op("red", problem.Option{Machine: 1, Duration: 1, Setup: 1}), op("", on(2, 4), on(3, 6))}},
			{AnyOrder: true, Weight: 7, Operations: []problem.ShopOperation{op("white", on(1, 2)), op("grey", on(1, 1)), op("white", on(1, 0))}},
			{After: []int{1}, HasDue: true, Due: 11, Weight: 3, Operations: []problem.ShopOperation{op("", on(3, 1))}},
		},
		Changeovers: []problem.Changeover{{Machine: problem.AllMachines, From: "red", To: "white", Duration: 9}, {Machine: 1, From: "red", To: "white", Duration: 5}},
		Downtime:    []problem.Downtime{{Machine: 2, Start: 4, End: 5}, {Machine: 2, Start: 9, End: 9}},
	}}
	return in, problem.Schedule{
		{Job: 0, Step: 0, Machine: 1, Start: 1, End: 3}, {Job: 0, Step: 1, Machine: 2, Start: 5, End: 9},
		{Job: 1, Step: 0, Machine: 1, Start: 8, End: 10}, {Job: 1, Step: 1, Machine: 1, Start: 3, End: 4}, {Job: 1, Step: 2, Machine: 1, Start: 2, End: 2},
		{Job: 2, Step: 0, Machine: 3, Start: 10, End: 11},
	}
}

func TestWorkshopObjectives(t *testing.T) {
	in, s := workshop()
	for objective, want := range map[problem.Objective]int64{problem.Makespan: 11, problem.Tardiness: 6, problem.LateWeight: 2} {
		in.Workshop.Objective = objective
		if got, err := problem.Check(in, s); got != want || err != nil || in.Validate() != nil {
			t.Errorf("%s: got %d, %v, %v; want %d", objective, got, err, in.Validate(), want)
		}
	}
}

func TestWorkshopRulesAreEnforced(t *testing.T) {
	move := func(i int, by int64) func(*problem.Instance, *problem.Schedule) {
		return func(_ *problem.Instance, s *problem.Schedule) {
			(*s)[i].Start, (*s)[i].End = (*s)[i].Start+by, (*s)[i].End+by
		}
	}
	for want, breakRule := range map[string]func(*problem.Instance, *problem.Schedule){
		"before its release at 1":                       move(0, -1),
		`machine "mill" is down from 4 to 5`:            move(1, -1),
		"is down from 9 to 9":                           move(1, 1),
		`changeover from "red" to "white" takes 5`:      move(2, -1), // though another operation lies between them
		"overlap on machine 1 at time 2":                move(3, -1),
		`before its predecessor job 2 ("b") ends at 10`: move(5, -1),
		`predecessor job 2 ("b") ends at 12`:            move(4, 10),
		"step 2 starts at 0, before its step 1 ends":    move(1, -5),
		"not one of its options":                        func(_ *problem.Instance, s *problem.Schedule) { (*s)[1].Machine = 1 },
		"runs for 4 but needs 6 on machine 3":           func(_ *problem.Instance, s *problem.Schedule) { (*s)[1].Machine = 3 },
		"needs 2 on machine 1, with its setup of 1":     func(_ *problem.Instance, s *problem.Schedule) { (*s)[0].End = 2 },
		"step 3 does not run":                           func(_ *problem.Instance, s *problem.Schedule) { *s = slices.Delete(*s, 4, 5) },
		"must run whole": func(_ *problem.Instance, s *problem.Schedule) {
			*s = append(*s, problem.Piece{Job: 2, Machine: 3, Start: 20, End: 21})
		},
		"takes 9": func(in *problem.Instance, _ *problem.Schedule) { in.Workshop.Changeovers[1].Machine = 2 },
		"step 2 starts at 3, before its step 1 ends at 10": func(in *problem.Instance, _ *problem.Schedule) { in.Workshop.Jobs[1].AnyOrder = false },
		"step 2 starts at 9, before its step 1 ends at 10": func(in *problem.Instance, s *problem.Schedule) {
			in.Workshop.Jobs[1].Operations[1].Options[0].Machine, (*s)[3] = 3, problem.Piece{Job: 1, Step: 1, Machine: 3, Start: 9, End: 10}
		},
		"tardiness is more than the limit": func(in *problem.Instance, s *problem.Schedule) {
			in.Workshop.Jobs[2].Weight = 1000
			move(5, problem.MaxTotal)(in, s)
		},
		"down from 2027-03-01 12:00 to 2027-03-01 13:00": func(in *problem.Instance, s *problem.Schedule) {
			in.Calendar = &problem.Calendar{Start: time.Date(2027, 3, 1, 8, 0, 0, 0, time.UTC), Tick: time.Hour}
			move(1, -1)(in, s)
		},
		"unknown problem": func(in *problem.Instance, _ *problem.Schedule) { in.Kind = "other" },
	} {
		in, s := workshop()
		breakRule(in, &s)
		if _, err := problem.Check(in, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMalformedWorkshopsAreRefused(t *testing.T) {
	long := problem.ShopOperation{Options: []problem.Option{{Machine: 3, Duration: problem.MaxValue, Setup: problem.MaxValue}}}
	for want, spoil := range map[string]func(*problem.Workshop){
		`unknown objective ""`:                             func(w *problem.Workshop) { w.Objective = "" },
		`job 3 ("c"): it has no operations`:                func(w *problem.Workshop) { w.Jobs[2].Operations = nil },
		`job 1 ("a"): step 2: it has no option`:            func(w *problem.Workshop) { w.Jobs[0].Operations[1].Options = nil },
		`two options on machine "mill"`:                    func(w *problem.Workshop) { w.Jobs[0].Operations[1].Options[1].Machine = 2 },
		"its setup is -1":                                  func(w *problem.Workshop) { w.Jobs[0].Operations[0].Options[0].Setup = -1 },
		"its predecessor 4 does not exist":                 func(w *problem.Workshop) { w.Jobs[0].After = []int{3} },
		`cycle: job 1 ("a") after job 1 ("a")`:             func(w *problem.Workshop) { w.Jobs[0].After = []int{0} },
		`cycle: job 3 ("c") after job 2 ("b") after job 3`: func(w *problem.Workshop) { w.Jobs[0].After, w.Jobs[1].After = []int{2}, []int{2} },
		`no operation has the family "wite"`:               func(w *problem.Workshop) { w.Changeovers[0].To = "wite" },
		"it repeats changeover 1":                          func(w *problem.Workshop) { w.Changeovers[0].Machine = 1 },
		"no operation can run on machine 8":                func(w *problem.Workshop) { w.Changeovers[0].Machine = 8 },
		"downtime 2: no operation can run on machine":      func(w *problem.Workshop) { w.Downtime[1].Machine = 9 },
		"downtime 1: it ends at 3, before it starts":       func(w *problem.Workshop) { w.Downtime[0].End = 3 },
		"tardiness could overflow":                         func(w *problem.Workshop) { w.Jobs[0].Weight, w.Downtime[0].End = 1<<30, 1<<30 },
		"changeovers add up to more than the limit":        func(w *problem.Workshop) { w.Jobs[2].Operations = slices.Repeat([]problem.ShopOperation{long}, 600) },
		"operations are more than the limit":               func(w *problem.Workshop) { w.Jobs[2].Operations = make([]problem.ShopOperation, problem.MaxOperations) },
	} {
		in, _ := workshop()
		spoil(&in.Workshop)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEveryProblemIsDescribed(t *testing.T) {
	for _, kind := range problem.Kinds() {
		if d := kind.Description(); d.Kind != kind || d.Jobs == 0 || kind.Validate() != nil {
			t.Errorf("%s is described as %+v", kind, d)
		}
	}
	unknown := &problem.Instance{Kind: "other", Machines: 1, Durations: []int64{1}}
	if unknown.Validate() == nil || unknown.Jobs() != 0 || unknown.Objective() != "" {
		t.Error("an unknown problem passes for a known one")
	}
}
