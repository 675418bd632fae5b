package flow

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 500, "how many seeded instances to try")

func never(int64) bool { return false }

func random(seed uint64, machines, extraJobs int, largestK int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 3))
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 2 + r.IntN(machines-1), Granularity: 2 + r.Int64N(largestK-1)}
	longest := in.Granularity + 1 + r.Int64N(in.Granularity)
	spread := 1 + r.Int64N(longest)
	for range in.Machines + 1 + r.IntN(extraJobs) {
		in.Durations = append(in.Durations, longest-r.Int64N(spread))
	}
	return in
}

// optimum raises the makespan until it fits. Its runs are short at first, so that they resume from the memo.
func optimum(t *testing.T, in *problem.Instance) int64 {
	t.Helper()
	s := New(model.NewJobs(in), model.NewMemo(1<<24), never)
	for makespan, budget := int64(1), int64(16); ; {
		switch verdict, schedule := s.Run(makespan, budget); verdict {
		case model.Unknown:
			budget *= 2
		case model.Refuted:
			makespan++
		case model.Feasible:
			if got, err := problem.Check(in, schedule); err != nil || got > makespan {
				t.Fatalf("%+v: a schedule for %d has makespan %d and error %v", *in, makespan, got, err)
			}
			return makespan
		}
	}
}

func TestSearchAgreesWithBruteForce(t *testing.T) {
	for seed := range *seeds / 10 {
		if in := random(seed, 3, 2, 4); optimum(t, in) != brute.Optimum(in) {
			t.Fatalf("seed %d, %+v: got %d, want %d", seed, *in, optimum(t, in), brute.Optimum(in))
		}
	}
}

func TestSearchAgreesWithBinCompletion(t *testing.T) {
	rules := completion.Rules{Full: true, Order: true, Anchor: true, Maximal: true, Memo: true, Counting: true}
	for seed := range *seeds {
		in := random(seed, 4, 5, 20)
		judge := completion.New(model.NewJobs(in), completion.Config{Rules: rules, Failed: model.NewMemo(1 << 24), Stop: never})
		got := optimum(t, in)
		if verdict, _ := judge.Run(got-1, completion.Exact, 1<<40); verdict != model.Refuted {
			t.Fatalf("seed %d, %+v: a schedule within %d is missed", seed, *in, got-1)
		}
	}
}

// Another path to the same state may have other times, so such a failure proves nothing about it.
func TestAStateIsRememberedOnlyIfItHasNoFlow(t *testing.T) {
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 5, Granularity: 5, Durations: []int64{10, 9, 9, 9, 8, 6}}
	s, all := New(model.NewJobs(in), model.NewMemo(1<<24), never), set(1)<<in.Jobs()-1
	s.makespan, s.budget = 11, 1<<40
	if s.component(all, s.Machines, 0) || s.untimely == 0 {
		t.Fatalf("the jobs should fail as one component for their times, and %d graphs did", s.untimely)
	}
	if root := &s.path[0]; s.failed.Has(s.keyOf(preemptingKey, all, s.Machines, root.spare, root.least)) {
		t.Error("a state with a flow is remembered as failed")
	}
}
