package kpmtn

import (
	"context"
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

var soak = flag.Uint64("soak", 1, "multiplies the number of seeds")

var oneThread = oracle.Options{Threads: 1, MemoryLimit: 1 << 28}

func instance(machines int, k int64, durations ...int64) *problem.Instance {
	return &problem.Instance{Kind: problem.KPmtn, Machines: machines, Granularity: k, Durations: durations}
}

// uniform draws durations from shortest to twice that, as the paper does.
func uniform(seed uint64, jobs, machines int, k, shortest int64) *problem.Instance {
	r, in := rand.New(rand.NewPCG(seed, 4)), instance(machines, k)
	for range jobs {
		in.Durations = append(in.Durations, shortest+r.Int64N(shortest+1))
	}
	return in
}

type step func(context.Context, *engine, *oracle.Board)

// after returns what a fresh board knows after the steps.
func after(t testing.TB, in *problem.Instance, o oracle.Options, limit int64, steps ...step) problem.Result {
	t.Helper()
	b, ctx := oracle.NewBoard(context.Background(), in, limit)
	e := newEngine(in, o)
	for _, run := range steps {
		run(ctx, e, b)
	}
	r, err := b.Result()
	if err == nil && r.Certificate != nil {
		err = problem.CheckCertificate(in, r.Certificate)
	}
	if err != nil {
		t.Fatalf("%.300v: %v", *in, err)
	}
	return r
}

func basic(ctx context.Context, e *engine, b *oracle.Board) {
	e.mcNaughton(ctx, b)
	e.lpt(ctx, b)
}

func tighten(ctx context.Context, e *engine, b *oracle.Board) { e.Tighten(ctx, b) }

func search(t testing.TB, method string) step {
	return func(ctx context.Context, e *engine, b *oracle.Board) {
		if err := e.Search(ctx, b, method); err != nil {
			t.Fatal(err)
		}
	}
}

func solve(t testing.TB, in *problem.Instance, o oracle.Options) problem.Result {
	t.Helper()
	r := after(t, in, o, oracle.NoBound, basic, tighten, search(t, ""))
	if r.Status != problem.Optimal {
		t.Fatalf("%.300v: the status is %v", *in, r.Status)
	}
	return r
}

func TestThePapersExample(t *testing.T) {
	for _, c := range []struct {
		k, optimum  int64
		preemptions int
	}{{1, 4, 2}, {2, 5, 1}, {3, 6, 0}} {
		r := solve(t, instance(3, c.k, 3, 3, 3, 3), oneThread)
		if r.Objective != c.optimum || r.Schedule.Preemptions() != c.preemptions {
			t.Errorf("got makespan %d with %d preemptions, want %+v", r.Objective, r.Schedule.Preemptions(), c)
		}
	}
}

func TestSearchAgreesWithBruteForce(t *testing.T) {
	for seed := range 200 * *soak {
		in := brute.Instance(problem.KPmtn, seed)
		optimum := brute.Optimum(in)
		o := oracle.Options{Threads: 1 + int(seed%2), Seed: seed, MemoryLimit: 1 << 20, Off: map[string]bool{}}
		for i, rule := range Oracle().Rules {
			o.Off[rule.Name] = seed>>(i+1)&1 == 1
		}
		for _, method := range []string{"", byFill} {
			if r := after(t, in, o, oracle.NoBound, basic, search(t, method)); r.Status != problem.Optimal || r.Objective != optimum {
				t.Fatalf("seed %d, method %q: got %+v, want %d", seed, method, r, optimum)
			}
		}
		if optimum > 0 && after(t, in, o, optimum-1, basic, tighten, search(t, "")).Status != problem.Infeasible {
			t.Fatalf("seed %d: %d is not refuted", seed, optimum-1)
		}
	}
}

func TestEachBoundWorksOnAnEmptyBoard(t *testing.T) {
	for seed := range 80 * *soak {
		in := brute.Instance(problem.KPmtn, seed)
		optimum := brute.Optimum(in)
		for _, bound := range newEngine(in, oneThread).Bounds() {
			r := after(t, in, oneThread, oracle.NoBound, func(ctx context.Context, _ *engine, b *oracle.Board) { bound.Run(ctx, b) })
			if r.LowerBound > optimum || bound.Heuristic && !r.Status.HasSchedule() {
				t.Fatalf("seed %d, %s: got %+v, and the optimum is %d", seed, bound.Name, r, optimum)
			}
		}
	}
}

func TestModifiedLPTPreempts(t *testing.T) {
	run := func(ctx context.Context, e *engine, b *oracle.Board) { e.modifiedLPT(ctx, b) }
	if r := after(t, instance(3, 2, 3, 3, 3, 3), oneThread, oracle.NoBound, run); r.Objective != 5 {
		t.Errorf("the makespan is %d, want 5", r.Objective)
	}
}

func TestInstancesOfThePapersShapesAreProvedAndRepeat(t *testing.T) {
	for seed := range 60 * *soak {
		jobs, shortest := 10+int(seed*7%40), 10*int64(1+seed%3)
		in := uniform(seed, jobs, jobs*4/int(5+seed%9), shortest*int64(5+seed%14)/10, shortest)
		first, twoThreads := solve(t, in, oneThread), solve(t, in, oracle.Options{Threads: 2, MemoryLimit: 1 << 20})
		if again := solve(t, in, oneThread); !reflect.DeepEqual(first, again) || twoThreads.Objective != first.Objective {
			t.Fatalf("seed %d: the runs differ: %+v, %+v, %+v", seed, first, again, twoThreads)
		}
	}
}

func TestWrappingReachesTheLowerBoundOnLooseInstances(t *testing.T) {
	wrap := func(ctx context.Context, e *engine, b *oracle.Board) { e.wrapAround(ctx, b) }
	for name, in := range map[string]*problem.Instance{
		"small durations": uniform(1, 10_000, 100, 5, 10),
		"huge durations":  uniform(2, 10_000, 100, 5e11, 1e12),
		"equal durations": instance(100, 500, slices.Repeat([]int64{1000}, 10_037)...),
		"free preemption": uniform(3, 1100, 1000, 1, 1e9),
		"many machines":   uniform(4, 50, problem.MaxMachines, 7, 100),
	} {
		if r := after(t, in, oneThread, oracle.NoBound, basic, wrap); r.Status != problem.Optimal {
			t.Errorf("%s: the makespan is %d and the bound %d", name, r.Objective, r.LowerBound)
		}
	}
}

// With few jobs a machine the first pieces decide, however fine the durations are.
func TestFineDurationsNeedNoSearch(t *testing.T) {
	localSearch := func(ctx context.Context, e *engine, b *oracle.Board) { e.localSearch(ctx, b) }
	for seed := range uint64(20) {
		for _, shortest := range []int64{1000, 1e9, problem.MaxValue / 2} {
			r := after(t, uniform(seed, 15, 6, shortest*17/10, shortest), oneThread, oracle.NoBound, basic, localSearch)
			if r.Status != problem.Optimal {
				t.Errorf("seed %d, from %d: the bounds are %d and %d", seed, shortest, r.LowerBound, r.Objective)
			}
		}
	}
}

// The short jobs make first pieces share the filler's machine.
func TestTheFirstPieceBoundIsThatOfPCmax(t *testing.T) {
	pack := func(ctx context.Context, e *engine, b *oracle.Board) {
		if err := e.packFirstPieces(ctx, b, toTheEnd); err != nil {
			t.Fatal(err)
		}
	}
	for seed := range 150 * *soak {
		in := uniform(seed, 4+int(seed%3), 2+int(seed%2), 12+int64(seed%7), 10)
		in.Durations = append(in.Durations, 1, 1+int64(seed%4))
		firstPieces := &problem.Instance{Kind: problem.PCmax, Machines: in.Machines}
		for _, p := range in.Durations {
			firstPieces.Durations = append(firstPieces.Durations, min(p, in.Granularity))
		}
		o := oracle.Options{Threads: 1 + int(seed%3), MemoryLimit: 1 << 24}
		bound, want := after(t, in, o, oracle.NoBound, pack).LowerBound, max(brute.Optimum(firstPieces), newEngine(in, o).freeOptimum())
		if optimum := after(t, in, o, oracle.NoBound, basic, search(t, byFill)).Objective; bound != want || bound > optimum {
			t.Fatalf("seed %d: the bound is %d, want %d, and the optimum is %d", seed, bound, want, optimum)
		}
	}
}

func TestImproveRemovesPreemptions(t *testing.T) {
	for seed := range uint64(300) {
		in := uniform(seed, 3+int(seed%9), 2+int(seed%3), 1+int64(seed%7), 6)
		sliced := after(t, in, oneThread, oracle.NoBound, func(ctx context.Context, e *engine, b *oracle.Board) { e.modifiedLPT(ctx, b) })
		r := after(t, in, oneThread, oracle.NoBound, func(ctx context.Context, e *engine, b *oracle.Board) { e.Improve(ctx, b, sliced.Schedule) })
		if r.Objective > sliced.Objective || r.Schedule.Preemptions() > min(sliced.Schedule.Preemptions(), in.Machines) {
			t.Fatalf("seed %d: %v became %v", seed, sliced.Schedule, r.Schedule)
		}
	}
}

func TestAnEndedContextLeavesTheBasicBounds(t *testing.T) {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	r := after(t, uniform(1, 41, 16, 14e11, 1e12), oneThread, oracle.NoBound, func(_ context.Context, e *engine, b *oracle.Board) {
		basic(ended, e, b)
		e.Tighten(ended, b)
		search(t, "")(ended, e, b)
	})
	if r.Status != problem.Feasible || r.FoundBy != byLPT || r.Nodes != 0 {
		t.Errorf("got %+v", r)
	}
}

func BenchmarkLoose(b *testing.B) {
	in := uniform(1, 10_000, 100, 5e5, 1e6)
	for b.Loop() {
		solve(b, in, oneThread)
	}
}

func BenchmarkTight(b *testing.B) {
	in := uniform(1, 60, 25, 7500, 5000)
	for b.Loop() {
		solve(b, in, oneThread)
	}
}

// A certificate that proves the optimum is as strong as any, so it must fail one tick above.
func TestCertificatesReachTheOptimumAndNoFurther(t *testing.T) {
	const seeds = 200
	proofs := map[string]int{}
	for seed := range uint64(seeds) {
		jobs := 7 + int(seed*7%20)
		in := uniform(seed, jobs, jobs*4/int(5+seed%9), 8+int64(seed%13), 10)
		solved := solve(t, in, oneThread)
		if solved.Certificate != nil {
			proofs["solve"]++
		}
		for _, bound := range newEngine(in, oneThread).Bounds() {
			if bound.Heuristic {
				continue
			}
			r := after(t, in, oneThread, oracle.NoBound, func(ctx context.Context, _ *engine, b *oracle.Board) { bound.Run(ctx, b) })
			if r.LowerBound < solved.Objective || r.Certificate == nil {
				continue
			}
			proofs[bound.Name]++
			r.Certificate.Bound++
			if problem.CheckCertificate(in, r.Certificate) == nil {
				t.Fatalf("seed %d: %+v passes above the optimum", seed, r.Certificate)
			}
		}
	}
	for name, least := range map[string]int{"solve": seeds - 2, byMcNaughton: 100, byCounting: 50, byFirstPieces: 20, byPatterns: 50} {
		if proofs[name] < least {
			t.Errorf("%s certifies too few optima: %v", name, proofs)
		}
	}
}

func TestALowMemoryLimitTakesThreadsAndStepsAway(t *testing.T) {
	const roomy, low = 1 << 30, 40 << 20
	largeProgram, manyJobs := uniform(1, 30, 10, 700, 450), uniform(1, 300_000, 120_000, 17e5, 1e6)
	within := func(in *problem.Instance, bytes int64) *engine {
		return newEngine(in, oracle.Options{Threads: 8, MemoryLimit: bytes})
	}
	if many, few := within(largeProgram, roomy).searchThreads(), within(largeProgram, low).searchThreads(); many != 8 || few < 1 || few > 3 {
		t.Errorf("the search has %d threads with room and %d without", many, few)
	}
	r := after(t, manyJobs, oracle.Options{Threads: 8, MemoryLimit: low}, oracle.NoBound, basic, tighten)
	if !r.Status.HasSchedule() || r.FoundBy != byLPT && r.FoundBy != byWrapAround {
		t.Errorf("the schedule is from %q", r.FoundBy)
	}
}

// The lengths of two preempted pieces on one machine could be chosen in billions of ways.
func TestFewJobsOfFineDurationsAreProved(t *testing.T) {
	byFlowSearch := 0
	for seed := range uint64(30) {
		r, in := rand.New(rand.NewPCG(seed, 7)), instance(5, 7e11)
		for range 14 {
			in.Durations = append(in.Durations, 2e11+r.Int64N(8e11))
		}
		if solve(t, in, oneThread).ProvedBy == byFlow {
			byFlowSearch++
		}
	}
	if byFlowSearch == 0 {
		t.Error("no instance needed the search by flow")
	}
}
