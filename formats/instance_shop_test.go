package formats_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func TestShopsRoundTripExactly(t *testing.T) {
	const everyFeatureSet = 768
	for seed := range uint64(everyFeatureSet) {
		in := brute.Instance(problem.Shop, seed)
		requireRoundTrip(t, in, formats.FormatJSON)
		requireRoundTrip(t, in, formats.FormatYAML)
	}
	requireRoundTrip(t, &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: problem.Makespan}}, formats.FormatJSON)
}

func TestEveryKeyOfAShop(t *testing.T) {
	got := mustRead(t, `
jobs:
- operations: [{machine: saw, duration: 1}]
- name: a
  release: 1
  due: 6
  weight: 2
  order: any
  after: [1]
  operations:
  - {machine: saw, duration: 3, family: red}
  - {setup: 2, duration: 4, family: white, options: [mill, {machine: saw, duration: 6, setup: 0}]}
changeovers: [{from: red, to: white, duration: 5}, {machine: mill, from: red, to: white, duration: 1}]
downtime: [{machine: mill, start: 6, end: 8}, {machine: 1, at: 3}, {machine: saw, start: 4, end: 4}]
`)
	want := &problem.Instance{Kind: problem.Shop, Names: []string{"", "a"}, MachineNames: map[int]string{1: "saw", 2: "mill"}, Workshop: problem.Workshop{
		Objective: problem.Tardiness,
		Jobs: []problem.ShopJob{
			{Weight: 1, Operations: []problem.ShopOperation{{Options: []problem.Option{{Machine: 1, Duration: 1}}}}},
			{Release: 1, HasDue: true, Due: 6, Weight: 2, AnyOrder: true, After: []int{0}, Operations: []problem.ShopOperation{
				{Family: "red", Options: []problem.Option{{Machine: 1, Duration: 3}}},
				{Family: "white", Options: []problem.Option{{Machine: 2, Duration: 4, Setup: 2}, {Machine: 1, Duration: 6}}},
			}},
		},
		Changeovers: []problem.Changeover{{Machine: problem.AllMachines, From: "red", To: "white", Duration: 5}, {Machine: 2, From: "red", To: "white", Duration: 1}},
		Downtime:    []problem.Downtime{{Machine: 2, Start: 6, End: 8}, {Machine: 1, Start: 3, End: 3}},
	}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestFlexibleShopsRoundTrip(t *testing.T) {
	const text = "2 3 1.33\n2  2 1 4 3 6  1 2 5\n1  1 3 7\n"
	if got := instanceText(t, mustRead(t, text), formats.FormatFJSPLIB); got != text {
		t.Errorf("got %q", got)
	}
	for f, lacks := range map[formats.Format]string{formats.FormatORLibrary: "a choice of machines", formats.FormatSMS: "only overload"} {
		if err := formats.WriteInstance(&strings.Builder{}, mustRead(t, text), f); err == nil || !strings.Contains(err.Error(), lacks) {
			t.Errorf("%s: got %v", f, err)
		}
	}
}
