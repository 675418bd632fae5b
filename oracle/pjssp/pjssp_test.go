package pjssp

import (
	"context"
	"flag"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

var soak = flag.Uint64("soak", 1, "multiplies the number of seeds")

// randomShop returns a shop in which each job visits each machine once.
func randomShop(jobs, machines int, longest int64, seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 0))
	in := &problem.Instance{Kind: problem.PJSSP, Routes: make([][]problem.Operation, jobs)}
	for j := range in.Routes {
		for _, m := range r.Perm(machines) {
			in.Routes[j] = append(in.Routes[j], problem.Operation{Machine: m, Duration: 1 + r.Int64N(longest)})
		}
	}
	return in
}

// raggedShop is randomShop with recirculation, jobs of unequal length and durations of 0.
func raggedShop(jobs, machines int, longest int64, seed uint64) *problem.Instance {
	in, r := randomShop(jobs, machines, longest, seed), rand.New(rand.NewPCG(seed, 1))
	for j, route := range in.Routes {
		route[r.IntN(machines)].Machine = r.IntN(machines)
		route[r.IntN(machines)].Duration *= r.Int64N(2)
		in.Routes[j] = route[r.IntN(2):]
	}
	return in
}

func newEngine(in *problem.Instance, o oracle.Options) *engine {
	o.Threads, o.MemoryLimit = max(o.Threads, 1), max(o.MemoryLimit, 1)
	return Oracle().New(in, o).(*engine)
}

// start returns a board with the basic bounds.
func start(ctx context.Context, e *engine, in *problem.Instance, limit int64) (*oracle.Board, context.Context) {
	b, ctx := oracle.NewBoard(ctx, in, limit)
	for _, bound := range e.Bounds() {
		if bound.Basic {
			bound.Run(ctx, b)
		}
	}
	return b, ctx
}

func result(tb testing.TB, b *oracle.Board) problem.Result {
	tb.Helper()
	r, err := b.Result()
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// search runs a method from the basic bounds alone.
func search(tb testing.TB, in *problem.Instance, method string, limit int64, o oracle.Options) problem.Result {
	tb.Helper()
	e := newEngine(in, o)
	b, ctx := start(tb.Context(), e, in, limit)
	if err := e.Search(ctx, b, method); err != nil {
		tb.Fatal(err)
	}
	return result(tb, b)
}

func randomOptions(seed uint64) oracle.Options {
	o := oracle.Options{Threads: 1 + int(seed%3), Seed: seed, Off: map[string]bool{}}
	for i, rule := range Oracle().Rules {
		o.Off[rule.Name] = seed>>i&1 == 1
	}
	return o
}

func TestMethodsAgreeWithBruteForce(t *testing.T) {
	for seed := range 200 * *soak {
		in := brute.Instance(problem.PJSSP, seed)
		if seed%2 == 0 {
			in = randomShop(4, 4, 3, seed)
		}
		want := brute.Optimum(in)
		for _, method := range []string{"", learning, edgeFinding} {
			if r := search(t, in, method, oracle.NoBound, randomOptions(seed/2)); r.Status != problem.Optimal || r.Objective != want {
				t.Fatalf("seed %d, method %q: %s %d, want %d", seed, method, r.Status, r.Objective, want)
			}
			if want == 0 {
				continue
			}
			if r := search(t, in, method, want-1, randomOptions(seed/2)); r.Status != problem.Infeasible {
				t.Fatalf("seed %d, method %q: %s below the optimum", seed, method, r.Status)
			}
		}
	}
}

func TestMethodsAgreeWithEachOther(t *testing.T) {
	for seed := range 60 * *soak {
		in := raggedShop(7, 7, 30, seed)
		want := search(t, in, edgeFinding, oracle.NoBound, oracle.Options{})
		got := search(t, in, "", oracle.NoBound, randomOptions(seed))
		if got.Status != problem.Optimal || want.Status != problem.Optimal || got.Objective != want.Objective {
			t.Fatalf("seed %d: learning is %s at %d, edge-finding %s at %d", seed, got.Status, got.Objective, want.Status, want.Objective)
		}
	}
}

// Probes and shared clauses come into play only on instances that take more than the opening.
func TestTeamsAgreeOnLongerSearches(t *testing.T) {
	for seed := range 2 * *soak {
		in := randomShop(13, 13, 99, seed)
		want := search(t, in, learning, oracle.NoBound, oracle.Options{MemoryLimit: 1 << 30})
		o := oracle.Options{Threads: 3, Seed: seed, Off: map[string]bool{localSearch: true}}
		if got := search(t, in, "", oracle.NoBound, o); got.Status != problem.Optimal || got.Objective != want.Objective {
			t.Fatalf("seed %d: three threads are %s at %d, one found %d", seed, got.Status, got.Objective, want.Objective)
		}
	}
}

func TestEachBoundHoldsOnAnEmptyBoard(t *testing.T) {
	for seed := range 80 * *soak {
		in := brute.Instance(problem.PJSSP, seed)
		if seed%2 == 0 {
			in = randomShop(4, 4, 3, seed)
		}
		optimum := brute.Optimum(in)
		for _, bound := range newEngine(in, oracle.Options{Seed: seed}).Bounds() {
			b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
			bound.Run(ctx, b)
			r := result(t, b)
			if r.LowerBound > optimum || bound.Heuristic != r.Status.HasSchedule() || !bound.Heuristic && optimum > 0 && r.LowerBound == 0 {
				t.Fatalf("seed %d: %s is %s with a bound of %d; the optimum is %d", seed, bound.Name, r.Status, r.LowerBound, optimum)
			}
			if bound.Name != trivial && bound.Name != oneMachine || optimum == 0 {
				continue
			}
			if r.Certificate == nil || r.Certificate.Bound != r.LowerBound || problem.CheckCertificate(in, r.Certificate) != nil {
				t.Fatalf("seed %d: %s certifies %d with %+v", seed, bound.Name, r.LowerBound, r.Certificate)
			}
		}
	}
}

func TestOneThreadRepeatsExactly(t *testing.T) {
	in, o := randomShop(10, 10, 99, 1), oracle.Options{Seed: 5}
	if a, b := search(t, in, "", oracle.NoBound, o), search(t, in, "", oracle.NoBound, o); !reflect.DeepEqual(a, b) {
		t.Errorf("two runs differ: %d and %d conflicts", a.Nodes, b.Nodes)
	}
}

func TestFineTicksDoNotMultiplyTheSearch(t *testing.T) {
	var coarse, fine int64
	for seed := range uint64(6) {
		in, r := randomShop(9, 9, 99, seed), rand.New(rand.NewPCG(seed, 2))
		small := search(t, in, "", oracle.NoBound, oracle.Options{})
		const scale = problem.MaxValue / 100
		for _, route := range in.Routes {
			for i := range route {
				route[i].Duration = route[i].Duration*scale + r.Int64N(scale/100)
			}
		}
		large := search(t, in, "", oracle.NoBound, oracle.Options{})
		if large.Status != problem.Optimal || large.Objective < small.Objective*scale || large.Objective > (small.Objective+1)*scale {
			t.Fatalf("seed %d: %s at %d, but %d before scaling", seed, large.Status, large.Objective, small.Objective)
		}
		coarse, fine = coarse+small.Nodes, fine+large.Nodes
	}
	if fine > 4*coarse {
		t.Errorf("%d conflicts with fine ticks, %d with coarse ones", fine, coarse)
	}
}

func TestEndedContextLeavesTheBasicBounds(t *testing.T) {
	in := randomShop(15, 15, 99, 1)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range []string{"", edgeFinding} {
		e := newEngine(in, oracle.Options{Threads: 2})
		b, ctx := start(ended, e, in, oracle.NoBound)
		e.Tighten(ctx, b)
		if err := e.Search(ctx, b, method); err != nil {
			t.Fatal(err)
		}
		if r := result(t, b); r.Status != problem.Feasible || r.Nodes != 0 {
			t.Errorf("method %q: %s after %d nodes", method, r.Status, r.Nodes)
		}
	}
}

func TestOnlyTheDefaultTakesVeryWideShops(t *testing.T) {
	in := &problem.Instance{Kind: problem.PJSSP}
	for range boundaries.MaxWidth + 1 {
		in.Routes = append(in.Routes, []problem.Operation{{Machine: 0, Duration: 2}, {Machine: 1, Duration: 1}})
	}
	e := newEngine(in, oracle.Options{})
	b, ctx := start(t.Context(), e, in, oracle.NoBound)
	if e.Search(ctx, b, learning) == nil {
		t.Error("learning takes the instance")
	}
	if r := search(t, in, "", oracle.NoBound, oracle.Options{}); r.Status != problem.Optimal {
		t.Errorf("the default ends %s", r.Status)
	}
}

func TestImproveClosesGaps(t *testing.T) {
	in := randomShop(5, 5, 9, 1)
	var serial problem.Schedule
	var now int64
	for j, route := range in.Routes {
		for step, op := range route {
			serial = append(serial, problem.Piece{Job: j, Step: step, Machine: op.Machine, Start: now, End: now + op.Duration})
			now += op.Duration
		}
	}
	b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	newEngine(in, oracle.Options{}).Improve(ctx, b, serial)
	if r := result(t, b); r.Status != problem.Feasible || r.Objective > now/2 {
		t.Errorf("%s at %d, from %d", r.Status, r.Objective, now)
	}
}

func BenchmarkLearning(b *testing.B) {
	in := randomShop(15, 15, 99, 1)
	for b.Loop() {
		b.ReportMetric(float64(search(b, in, learning, oracle.NoBound, oracle.Options{MemoryLimit: 1 << 30}).Nodes), "conflicts")
	}
}

func BenchmarkMove(b *testing.B) {
	in := randomShop(20, 15, 99, 1)
	e := newEngine(in, oracle.Options{})
	board, ctx := start(b.Context(), e, in, oracle.NoBound)
	w := e.newWalk(e.random(0))
	w.run(ctx, board, 0)
	for b.Loop() {
		w.move()
	}
}
