package schedsat

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/problem"
)

// midSize returns an instance that is beyond brute force and keeps several workers busy.
func midSize(kind problem.Kind, seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 4))
	in := &problem.Instance{Kind: kind, Machines: 7, Granularity: 45}
	for j := range 18 {
		switch kind {
		case problem.Overload:
			release, fragments := r.Int64N(40), []int64{1 + r.Int64N(6), 1 + r.Int64N(6)}
			in.Machines = 2
			in.Tasks = append(in.Tasks, problem.Task{Release: release, Due: release + 12 + r.Int64N(12), Weight: 1 + r.Int64N(50), Fragments: fragments})
		case problem.PJSSP, problem.Shop:
			if j >= 8 {
				break
			}
			var route []problem.Operation
			for _, machine := range r.Perm(8) {
				route = append(route, problem.Operation{Machine: machine, Duration: 1 + r.Int64N(50)})
			}
			in.Routes = append(in.Routes, route)
		case problem.PCmax, problem.KPmtn:
			in.Durations = append(in.Durations, 30+r.Int64N(50))
		}
	}
	if kind == problem.Shop {
		in = &problem.Instance{Kind: kind, Workshop: asWorkshop(in.Routes)}
	}
	return in
}

func asWorkshop(routes [][]problem.Operation) problem.Workshop {
	w := problem.Workshop{Objective: problem.Makespan, Jobs: make([]problem.ShopJob, len(routes))}
	for j, route := range routes {
		for _, op := range route {
			only := problem.Option{Machine: op.Machine, Duration: op.Duration}
			w.Jobs[j].Operations = append(w.Jobs[j].Operations, problem.ShopOperation{Options: []problem.Option{only}})
		}
	}
	return w
}

// TestPortfolios requires that threads never change the optimum, and that one thread repeats exactly.
func TestPortfolios(t *testing.T) {
	for _, kind := range problem.Kinds() {
		for seed := range uint64(6) {
			in := midSize(kind, seed)
			var results [3]problem.Result
			for i, threads := range []int{1, 1, 4} {
				var err error
				if results[i], err = Solve(t.Context(), in, Options{Threads: threads, Seed: seed, BasicBounds: seed%2 == 0}); err != nil {
					t.Fatal(err)
				}
				results[i].Elapsed, results[i].Certificate = 0, nil
			}
			if fmt.Sprint(results[0]) != fmt.Sprint(results[1]) {
				t.Errorf("%s seed %d: two runs on one thread differ", kind, seed)
			}
			if err := expect(results[2], problem.Optimal, results[0].Objective); err != nil {
				t.Errorf("%s seed %d: %v", kind, seed, err)
			}
		}
	}
}

func TestAnEndedContextStillGivesASchedule(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range problem.Kinds() {
		for _, engine := range []Engine{EngineAuto, EngineSAT, EngineMaxSAT} {
			if r, err := Solve(ctx, midSize(kind, 0), Options{Engine: engine}); err != nil || !r.Status.HasSchedule() || r.Calls > 0 {
				t.Errorf("%s, %s: %s after %d calls, %v", kind, engine, r.Status, r.Calls, err)
			}
		}
	}
}

func TestTheDefaultEncodingRunsInAPortfolio(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{7, 6, 5, 5, 4}}
	e, err := newFormulaEngine(in, Options{Engine: EngineSAT, Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	for plain, want := range map[bool]string{false: ",binmerge", true: "bdd-tight,binmerge"} {
		goal := encoders.Goal{Upper: 14, MaxSize: e.options.maxSize(), Plain: plain}
		if got := strings.Join(e.lineUp(t.Context(), goal), ","); got != want {
			t.Errorf("plain is %t: the encodings are %q, not %q", plain, got, want)
		}
	}
}
