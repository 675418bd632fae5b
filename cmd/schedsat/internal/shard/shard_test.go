package shard

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/problem"
)

// split also checks that the plan places everything once and leaves no avoidable empty shard.
func split(t *testing.T, durations []int64, machines int) Plan {
	t.Helper()
	plan, err := Split(t.Context(), durations, machines)
	if err != nil {
		t.Fatal(err)
	}
	placed, busy := make([]int, len(durations)), 0
	var makespan int64
	for _, s := range plan.Shards {
		var load int64
		for _, item := range s.Items {
			placed[item]++
			load += durations[item]
		}
		if load != s.Load {
			t.Errorf("%v: shard %v has load %d", durations, s, load)
		}
		busy, makespan = busy+min(len(s.Items), 1), max(makespan, load)
	}
	if len(plan.Shards) != machines || busy != min(machines, len(durations)) || makespan != plan.Makespan ||
		plan.LowerBound > makespan || slices.ContainsFunc(placed, func(n int) bool { return n != 1 }) {
		t.Errorf("%v on %d machines: bad plan %v", durations, machines, plan)
	}
	return plan
}

func random(seed uint64, n int, longest int64) []int64 {
	r := rand.New(rand.NewPCG(seed, 0))
	durations := make([]int64, n)
	for i := range durations {
		durations[i] = r.Int64N(longest + 1)
	}
	return durations
}

func TestSmallSuitesAreOptimal(t *testing.T) {
	for seed := range uint64(120) {
		durations, machines := random(seed, 1+int(seed%9), []int64{1, 20, 600_000, 1e9}[seed%4]), 1+int(seed%5)
		want := brute.Optimum(&problem.Instance{Kind: problem.PCmax, Machines: machines, Durations: durations})
		if plan := split(t, durations, machines); !plan.Optimal() || plan.Makespan != want {
			t.Errorf("seed %d: got %v; want the optimum %d", seed, plan, want)
		}
	}
}

func TestTypicalSuitesAreProved(t *testing.T) {
	for _, size := range [][2]int{{20, 4}, {25, 8}, {30, 3}, {100, 8}, {5000, 40}} {
		if plan := split(t, random(1, size[0], 120_000), size[1]); !plan.Optimal() {
			t.Errorf("%d durations on %d machines: makespan %d, lower bound %d", size[0], size[1], plan.Makespan, plan.LowerBound)
		}
	}
}

func TestStagesExist(t *testing.T) {
	o := pcmax.Oracle()
	bounds := o.New(&problem.Instance{Kind: problem.PCmax, Machines: 1, Durations: []int64{1}}, oracle.Options{Threads: 1, MemoryLimit: memoryLimit}).Bounds()
	for _, stage := range stages {
		if !slices.ContainsFunc(bounds, func(b oracle.Bound) bool { return b.Name == stage.name }) &&
			!slices.ContainsFunc(o.Methods, func(m oracle.Choice) bool { return m.Name == stage.name }) {
			t.Errorf("the engine has no bound or method %q", stage.name)
		}
	}
}

func TestNoShardIsEmptyWithoutNeed(t *testing.T) {
	split(t, append(slices.Repeat([]int64{1}, 50), 90_000, 80_000), 7)
	split(t, []int64{0, 0, 0, 0, 0, 0, 9}, 7)
	split(t, []int64{3, 0}, 7)
	split(t, nil, 2)

	plan := Plan{Shards: []Shard{{}, {Items: []int{0}, Load: 9}, {Items: []int{1, 2, 3}, Load: 3}, {}}}
	plan.fillEmptyShards([]int64{9, 1, 1, 1})
	if want := []Shard{{[]int{0}, 9}, {[]int{1}, 1}, {[]int{2}, 1}, {[]int{3}, 1}}; !reflect.DeepEqual(plan.Shards, want) {
		t.Errorf("got %v; want %v", plan.Shards, want)
	}
}

func TestInstantTestsAreSpread(t *testing.T) {
	for _, s := range split(t, make([]int64, 1000), 4).Shards {
		if len(s.Items) != 250 {
			t.Errorf("a shard has %d of 1000 tests; want 250", len(s.Items))
		}
	}
}

// This also guards the budget: an engine that no longer asked its context for Err would not return.
func TestSplitRepeatsWhenTheBudgetEnds(t *testing.T) {
	durations := random(1, 70, 1e12)
	first := split(t, durations, 6)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if second := split(t, durations, 6); first.Optimal() || !reflect.DeepEqual(first, second) {
		t.Errorf("got %v, then %v; want one unproved plan twice", first, second)
	}
}

func TestInterruptionGivesNoPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if plan, err := Split(ctx, []int64{3, 3, 2, 2, 2}, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, error %v", plan, err)
	}
}

func BenchmarkSplit(b *testing.B) {
	durations := random(1, 100_000, 60_000)
	for b.Loop() {
		if _, err := Split(b.Context(), durations, 25); err != nil {
			b.Fatal(err)
		}
	}
}
