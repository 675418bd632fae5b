package shop

import (
	"context"
	"flag"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/problem"
)

var soak = flag.Uint64("soak", 1, "multiplies the number of seeds")

// everyMix is the number of seeds in which brute.Instance has each set of features with each objective.
const everyMix = 768

// midShop returns a shop that is too large for brute force. The bits of the seed choose its features.
func midShop(jobs, machines int, seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 0))
	has := func(bit int) bool { return seed/3>>bit&1 == 1 }
	w := problem.Workshop{Objective: []problem.Objective{problem.Makespan, problem.Tardiness, problem.LateWeight}[seed%3]}
	for j := range jobs {
		job := problem.ShopJob{HasDue: true, Due: int64(12*machines) + r.Int64N(int64(8*jobs)), Weight: 1 + r.Int64N(3), AnyOrder: has(0) && j%2 == 0}
		for _, m := range r.Perm(machines) {
			op := problem.ShopOperation{Family: string(rune('a' + j%3)), Options: []problem.Option{{Machine: m, Duration: 1 + r.Int64N(20)}}}
			for k := 1; has(1) && k < machines && r.IntN(2) == 0; k++ {
				op.Options = append(op.Options, problem.Option{Machine: (m + k) % machines, Duration: op.Options[0].Duration, Setup: r.Int64N(3) * 4})
			}
			job.Operations = append(job.Operations, op)
		}
		if has(2) && j%4 == 3 {
			job.Release, job.After = r.Int64N(20), []int{r.IntN(j)}
		}
		w.Jobs = append(w.Jobs, job)
	}
	for k := 0; has(3) && k < 9; k++ {
		w.Changeovers = append(w.Changeovers, problem.Changeover{Machine: problem.AllMachines, From: string(rune('a' + k/3)), To: string(rune('a' + k%3)), Duration: r.Int64N(8)})
	}
	for k := 0; has(4) && k < 2*machines; k++ {
		start := r.Int64N(int64(15 * jobs))
		w.Downtime = append(w.Downtime, problem.Downtime{Machine: k / 2, Start: start, End: start + r.Int64N(8)})
	}
	return &problem.Instance{Kind: problem.Shop, Workshop: w}
}

func newEngine(in *problem.Instance, o oracle.Options) *engine {
	o.Threads, o.MemoryLimit = max(o.Threads, 1), 1<<28
	return Oracle().New(in, o).(*engine)
}

func result(tb testing.TB, b *oracle.Board) problem.Result {
	tb.Helper()
	r, err := b.Result()
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// search runs the default method from the basic bounds alone.
func search(ctx context.Context, tb testing.TB, in *problem.Instance, limit int64, o oracle.Options) problem.Result {
	tb.Helper()
	e := newEngine(in, o)
	b, ctx := oracle.NewBoard(ctx, in, limit)
	for _, bound := range e.Bounds() {
		if bound.Basic {
			bound.Run(ctx, b)
		}
	}
	if err := e.Search(ctx, b, ""); err != nil {
		tb.Fatal(err)
	}
	return result(tb, b)
}

var exactOnly = map[string]bool{team.LocalSearch: true}

func TestSearchAgreesWithBruteForce(t *testing.T) {
	for seed := range 2 * everyMix * *soak {
		in, o := brute.Instance(problem.Shop, seed), oracle.Options{Seed: seed, Threads: 1 + int(seed%5/4), Off: exactOnly}
		want := brute.Optimum(in)
		if r := search(t.Context(), t, in, oracle.NoBound, o); r.Status != problem.Optimal || r.Objective != want {
			t.Fatalf("seed %d: %s %d, want %d", seed, r.Status, r.Objective, want)
		}
		if want > 0 && search(t.Context(), t, in, want-1, o).Status != problem.Infeasible {
			t.Fatalf("seed %d: not infeasible below the optimum", seed)
		}
	}
}

func TestEachBoundIsCertified(t *testing.T) {
	kinds := map[string]int{}
	for seed := range everyMix * *soak {
		in := brute.Instance(problem.Shop, seed)
		optimum := brute.Optimum(in)
		for _, bound := range newEngine(in, oracle.Options{Seed: seed}).Bounds() {
			b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
			bound.Run(ctx, b)
			r := result(t, b)
			if r.LowerBound > optimum || bound.Heuristic != r.Status.HasSchedule() {
				t.Fatalf("seed %d: %s is %s with a bound of %d; the optimum is %d", seed, bound.Name, r.Status, r.LowerBound, optimum)
			}
			if r.LowerBound == 0 || bound.Name == machineLoad && in.Objective() != problem.Makespan {
				continue
			}
			if err := problem.CheckCertificate(in, r.Certificate); err != nil || r.Certificate.Bound != r.LowerBound {
				t.Fatalf("seed %d: %s certifies %d with %+v: %v", seed, bound.Name, r.LowerBound, r.Certificate, err)
			}
			kinds[bound.Name]++
		}
	}
	if kinds[trivial] < 100 || kinds[machineLoad] < 100 {
		t.Errorf("too few certificates: %v", kinds)
	}
}

// With early due dates, the machines rather than the single jobs decide the sums.
func TestLoadBoundsOfSumsHoldAndHelp(t *testing.T) {
	helped := map[problem.Objective]int{}
	for seed := range 96 * *soak {
		in := midShop(6, 2, seed)
		for j := range in.Workshop.Jobs {
			in.Workshop.Jobs[j].Due = in.Workshop.Jobs[j].Due * 2 / 3
		}
		e, optimum := newEngine(in, oracle.Options{}), search(t.Context(), t, in, oracle.NoBound, oracle.Options{}).Objective
		b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		e.trivialBound(ctx, b)
		before := b.Lower()
		e.loadBound(ctx, b)
		if b.Lower() > optimum {
			t.Fatalf("seed %d: a bound of %d above the optimum %d", seed, b.Lower(), optimum)
		}
		if b.Lower() > before {
			helped[in.Objective()]++
		}
	}
	if min(helped[problem.Tardiness], helped[problem.LateWeight]) < 10 {
		t.Errorf("the bound rose too seldom: %v", helped)
	}
}

func TestNeighbourhoodsImproveAPlanAndProveNothing(t *testing.T) {
	improved := 0
	for seed := range uint64(96) {
		in := midShop(6, 4, seed)
		e := newEngine(in, oracle.Options{})
		b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		e.dispatch(ctx, b)
		l, _ := e.newLearner()
		n := l.newNeighbourhoodSearch(rand.New(rand.NewPCG(seed, 0)))
		for trial := range 6 {
			n.try(ctx, b, &n.kinds[trial%2])
		}
		r := result(t, b)
		if r.LowerBound != 0 {
			t.Fatalf("seed %d: a lower bound of %d", seed, r.LowerBound)
		}
		if r.FoundBy == neighbourhoods {
			improved++
		}
	}
	if improved < 40 {
		t.Errorf("only %d plans were improved", improved)
	}
}

func TestOneThreadRepeatsExactly(t *testing.T) {
	in, o := midShop(8, 6, 90), oracle.Options{Seed: 5}
	if a, b := search(t.Context(), t, in, oracle.NoBound, o), search(t.Context(), t, in, oracle.NoBound, o); !reflect.DeepEqual(a, b) {
		t.Errorf("two runs differ: %d and %d conflicts", a.Nodes, b.Nodes)
	}
}

func TestThreadsAndLocalSearchChangeNoOptimum(t *testing.T) {
	for seed := range 96 * *soak {
		in := midShop(5, 4, seed)
		want := search(t.Context(), t, in, oracle.NoBound, oracle.Options{Off: exactOnly})
		got := search(t.Context(), t, in, oracle.NoBound, oracle.Options{Threads: 2, Seed: seed})
		if got.Status != problem.Optimal || want.Status != problem.Optimal || got.Objective != want.Objective {
			t.Fatalf("seed %d: the team is %s at %d, one solver %s at %d", seed, got.Status, got.Objective, want.Status, want.Objective)
		}
	}
}

func TestEndedContextLeavesTheBasicBounds(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if r := search(ended, t, midShop(15, 10, 0), oracle.NoBound, oracle.Options{Threads: 2}); r.Status != problem.Feasible || r.Nodes != 0 {
		t.Errorf("%s after %d nodes", r.Status, r.Nodes)
	}
}

func TestOnlyTheDefaultTakesVeryWideShops(t *testing.T) {
	in := &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: problem.Makespan}}
	for range maxTasks + 1 {
		in.Workshop.Jobs = append(in.Workshop.Jobs, problem.ShopJob{Operations: []problem.ShopOperation{
			{Options: []problem.Option{{Machine: 0, Duration: 2}}}, {Options: []problem.Option{{Machine: 1, Duration: 1}}},
		}})
	}
	b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	if newEngine(in, oracle.Options{}).Search(ctx, b, team.Learning) == nil {
		t.Error("learning takes the instance")
	}
	if r := search(t.Context(), t, in, oracle.NoBound, oracle.Options{}); r.Status != problem.Optimal {
		t.Errorf("the default ends %s", r.Status)
	}
}

// Only an open shop without releases looks the same with time reversed.
func TestSymmetryInTimeKeepsTheOptimum(t *testing.T) {
	for seed := range 450 * *soak {
		in := brute.Shop(brute.AnyOrder, problem.Makespan, seed)
		for j := range in.Workshop.Jobs {
			in.Workshop.Jobs[j].AnyOrder = true
			if seed%3 == 1 { // late enough to hold the longest operation in the second half
				in.Workshop.Jobs[j].Release = 10 + int64(seed>>j%4)
			}
		}
		if seed%3 == 2 { // one job alone has a release
			in.Workshop.Jobs[0].Release = 3
		}
		want := brute.Optimum(in)
		if r := search(t.Context(), t, in, want, oracle.Options{Off: exactOnly}); r.Status != problem.Optimal || r.Objective != want {
			t.Fatalf("seed %d: %s %d, want %d", seed, r.Status, r.Objective, want)
		}
	}
}
