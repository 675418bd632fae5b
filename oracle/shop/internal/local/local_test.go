package local

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// combinations is the number of seeds that cover every set of features with every objective.
const combinations = 3 * (uint64(brute.AllFeatures) + 1)

// midSize draws a shop of some 40 operations. The low bits of the seed choose its features. Its
// changeovers often break the triangle inequality, and its jobs may visit a machine twice.
func midSize(t *testing.T, seed uint64) *problem.Instance {
	const jobs, machines, families = 10, 4, 3
	r := rand.New(rand.NewPCG(seed, 1))
	has := func(bit int) bool { return seed/3>>bit&1 == 1 }
	options, anyOrder, release, after, changeovers, downtime := has(0), has(1), has(2), has(3), has(4), has(5)
	w := problem.Workshop{Objective: []problem.Objective{problem.Makespan, problem.Tardiness, problem.LateWeight}[seed%3]}
	for j := range jobs {
		job := problem.ShopJob{AnyOrder: anyOrder && r.IntN(2) == 0, HasDue: r.IntN(8) > 0, Due: r.Int64N(120), Weight: r.Int64N(4)}
		if release {
			job.Release = r.Int64N(40)
		}
		if after && j > 0 {
			job.After = r.Perm(j)[:min(j, r.IntN(5)/2)]
		}
		for step := range 1 + r.IntN(7) {
			op := problem.ShopOperation{Family: []string{"0", "1", "2", ""}[r.IntN(families+1)]}
			on := r.Perm(machines)[:1]
			if options {
				on = r.Perm(machines)[:1+r.IntN(3)]
			}
			if step == 0 { // Rules may name only machines and families that are in use.
				op.Family, on = fmt.Sprint(j%families), []int{j % machines}
			}
			for _, m := range on {
				op.Options = append(op.Options, problem.Option{Machine: m, Duration: r.Int64N(16)})
			}
			job.Operations = append(job.Operations, op)
		}
		w.Jobs = append(w.Jobs, job)
	}
	longest := 1 + r.Int64N(20)
	for i := 0; changeovers && i < 2*families*families; i++ {
		w.Changeovers = append(w.Changeovers, problem.Changeover{Machine: []int{problem.AllMachines, 1}[i%2],
			From: fmt.Sprint(i / 2 % families), To: fmt.Sprint(i / 2 / families), Duration: r.Int64N(longest)})
	}
	for i := 0; downtime && i < 12; i++ {
		start := r.Int64N(150)
		w.Downtime = append(w.Downtime, problem.Downtime{Machine: r.IntN(machines), Start: start, End: start + r.Int64N(9)})
	}
	in := &problem.Instance{Kind: problem.Shop, Workshop: w}
	if err := in.Validate(); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return in
}

const midSizeCombinations = 3 << 6

func check(t *testing.T, seed uint64, in *problem.Instance, shop *model.Shop, p model.Plan, cost int64) {
	t.Helper()
	if got, err := problem.Check(in, shop.Schedule(p)); err != nil || got != cost {
		t.Fatalf("seed %d: the checker says %d, %v; the search claims %d", seed, got, err, cost)
	}
}

func TestTinyShopsReachTheOptimum(t *testing.T) {
	for seed := range combinations {
		in := brute.Instance(problem.Shop, seed)
		shop, optimum := model.New(in), brute.Optimum(in)
		s := New(shop, seed)
		plan, cost := s.Best()
		check(t, seed, in, shop, plan, cost)
		s.Run(t.Context(), 2_000_000, optimum)
		plan, cost = s.Best()
		check(t, seed, in, shop, plan, cost)
		if cost != optimum {
			t.Errorf("seed %d: %T ends at %d, want %d", seed, s.method, cost, optimum)
		}
	}
}

// TestEveryStateIsTimedExactly looks at the plan that a method stands on, which is rarely its best.
func TestEveryStateIsTimedExactly(t *testing.T) {
	for seed := range uint64(midSizeCombinations) {
		in := midSize(t, seed)
		shop := model.New(in)
		s := New(shop, seed)
		state := shop.NewPlan()
		for range 12 {
			s.Run(t.Context(), 10_000, -1)
			switch m := s.method.(type) {
			case *pool:
				m.writePlan(state)
				check(t, seed, in, shop, state, m.makespan)
			case *opening:
				m.writePlan(state)
				check(t, seed, in, shop, state, shop.CostOfEnds(m.jobs.ends))
				kept, busy := slices.Clone(m.nodes), m.busy
				m.retime()
				if !slices.Equal(kept, m.nodes) || busy != m.busy {
					t.Fatalf("seed %d: the times differ from those computed afresh", seed)
				}
			}
			plan, cost := s.method.bestPlan()
			check(t, seed, in, shop, plan, cost)
		}
		plan, cost := s.Best()
		check(t, seed, in, shop, plan, cost)
	}
}

func TestSearchRepeats(t *testing.T) {
	for seed := range uint64(12) {
		shop := model.New(midSize(t, seed*17))
		var plans [2]model.Plan
		for i := range plans {
			s := New(shop, seed)
			s.Run(t.Context(), 100_000, 0)
			s.Run(t.Context(), 100_000, 0)
			plans[i], _ = s.Best()
		}
		if !reflect.DeepEqual(plans[0], plans[1]) {
			t.Fatalf("seed %d: two runs differ", seed)
		}
	}
}

func TestAdoptTakesOnlyBetterPlans(t *testing.T) {
	adopted := 0
	for seed := range uint64(24) {
		in := midSize(t, seed*7)
		shop := model.New(in)
		ahead, behind := New(shop, 1), New(shop, 2)
		ahead.Run(t.Context(), 300_000, 0)
		behind.Run(t.Context(), 1, 0)
		good, want := ahead.Best()
		if _, cost := behind.Best(); cost <= want {
			continue
		}
		adopted++
		behind.Adopt(good)
		behind.Adopt(Dispatch(shop))
		_, known := behind.method.bestPlan()
		if _, cost := behind.Best(); cost != want || known != want {
			t.Fatalf("seed %d: the search has %d and its method %d, want %d", seed, cost, known, want)
		}
		behind.Run(t.Context(), 50_000, 0)
		plan, cost := behind.Best()
		check(t, seed, in, shop, plan, cost)
	}
	if adopted < 12 {
		t.Errorf("only %d plans were adopted", adopted)
	}
}

func TestRunStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := New(model.New(midSize(t, 0)), 0)
	s.Run(ctx, 1, -1)
	before := s.method.spent()
	cancel()
	runFor(ctx, s.method, 10*workPerPoll, -1)
	if s.method.spent() != before {
		t.Error("the search went on after its context had ended")
	}
}

func TestCompactKeepsTheCostAndEndsEarlier(t *testing.T) {
	earlier := 0
	for seed := range uint64(midSizeCombinations) {
		in := midSize(t, seed)
		shop := model.New(in)
		s := New(shop, seed)
		s.Run(t.Context(), 50_000, 0)
		plan, _ := s.Best()
		compact := Compact(t.Context(), shop, plan, 50_000)
		before, after := scoreOf(shop, shop.JobEnds(plan)), scoreOf(shop, shop.JobEnds(compact))
		check(t, seed, in, shop, compact, after.cost)
		if after.cost > before.cost || after.end > before.end {
			t.Fatalf("seed %d: %v became %v", seed, before, after)
		}
		if after.end < before.end {
			earlier++
		}
	}
	if earlier < midSizeCombinations/6 {
		t.Errorf("only %d plans end earlier", earlier)
	}
}
