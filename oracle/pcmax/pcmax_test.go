package pcmax

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 150, "random instances for each test")

var defaults = oracle.Options{Threads: 1, MemoryLimit: 1 << 28}

func uniform(seed uint64, jobs, machines int, least, most int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 5))
	in := &problem.Instance{Kind: problem.PCmax, Machines: machines}
	for range jobs {
		in.Durations = append(in.Durations, least+r.Int64N(most-least+1))
	}
	return in
}

// tiny returns an instance for brute force. Some have a common divisor, some huge durations, and some
// durations that cluster at the multiples of a large step.
func tiny(seed uint64) *problem.Instance {
	in := brute.Instance(problem.PCmax, seed)
	switch seed % 5 {
	case 1:
		for j := range in.Durations {
			in.Durations[j] *= 6
		}
	case 2:
		in = uniform(seed, 10, 2+int(seed%3), 1, problem.MaxValue)
	case 3:
		in = uniform(seed, 10, 3+int(seed%2), 20, 100)
	case 4:
		for j, d := range in.Durations {
			in.Durations[j] = d%5*1e7*int64(seed%2) + d*d + int64(j%2)
		}
	}
	return in
}

// run puts the basic bounds on a board, does some work, and checks any certificate.
func run(tb testing.TB, in *problem.Instance, o oracle.Options, limit int64, work func(context.Context, oracle.Engine, *oracle.Board) error) problem.Result {
	tb.Helper()
	e := Oracle().New(in, o)
	b, ctx := oracle.NewBoard(tb.Context(), in, limit)
	for _, bound := range e.Bounds() {
		if bound.Basic {
			bound.Run(ctx, b)
		}
	}
	if err := work(ctx, e, b); err != nil {
		tb.Fatal(err)
	}
	return result(tb, in, b)
}

func result(tb testing.TB, in *problem.Instance, b *oracle.Board) problem.Result {
	tb.Helper()
	r, err := b.Result()
	if err == nil && r.Certificate != nil {
		err = problem.CheckCertificate(in, r.Certificate)
	}
	if err != nil {
		tb.Fatalf("%v\n%d machines, %v", err, in.Machines, in.Durations[:min(len(in.Durations), 50)])
	}
	return r
}

func searchBy(method string) func(context.Context, oracle.Engine, *oracle.Board) error {
	return func(ctx context.Context, e oracle.Engine, b *oracle.Board) error { return e.Search(ctx, b, method) }
}

func auto(ctx context.Context, e oracle.Engine, b *oracle.Board) error {
	e.Tighten(ctx, b)
	return e.Search(ctx, b, "")
}

func TestMethodsAgreeWithBruteForce(t *testing.T) {
	for seed := range 3 * *seeds {
		in := tiny(seed)
		optimum := brute.Optimum(in)
		o := oracle.Options{Threads: 1 + int(seed%2), Seed: seed, MemoryLimit: 1 << (14 + seed%15), Off: map[string]bool{}}
		for i, rule := range Oracle().Rules {
			o.Off[rule.Name] = (seed*0x9e3779b97f4a7c15)>>(40+i)&1 == 1
		}
		for _, method := range append(Oracle().Methods, oracle.Choice{}) {
			if r := run(t, in, o, oracle.NoBound, searchBy(method.Name)); r.Status != problem.Optimal || r.Objective != optimum {
				t.Fatalf("seed %d, method %q: %s at %d, want %d", seed, method.Name, r.Status, r.Objective, optimum)
			}
			if optimum == 0 {
				continue
			}
			if r := run(t, in, o, optimum-1, searchBy(method.Name)); r.Status != problem.Infeasible || r.LowerBound > optimum {
				t.Fatalf("seed %d, method %q: %s with bound %d below the optimum %d", seed, method.Name, r.Status, r.LowerBound, optimum)
			}
		}
		if r := run(t, in, o, oracle.NoBound, auto); r.Status != problem.Optimal || r.Objective != optimum {
			t.Fatalf("seed %d: %s at %d, want %d", seed, r.Status, r.Objective, optimum)
		}
	}
}

func TestMethodsAgreeBeyondBruteForce(t *testing.T) {
	for seed := range *seeds / 2 {
		in := uniform(seed, 15+int(seed%4), 4+int(seed%3), 30, []int64{70, 400, 100_000}[seed/4%3])
		want := run(t, in, defaults, oracle.NoBound, searchBy("cdsm"))
		for _, method := range []string{"hj", "patterns"} {
			if r := run(t, in, defaults, oracle.NoBound, searchBy(method)); r.Status != problem.Optimal || r.Objective != want.Objective {
				t.Fatalf("seed %d: %s gives %s at %d, cdsm %d", seed, method, r.Status, r.Objective, want.Objective)
			}
		}
	}
}

// Each bound runs on an empty board. Heuristics are told the optimum, so that they stop there.
func TestBoundsEncloseTheOptimumAndBeatTheBasicOnes(t *testing.T) {
	wins := map[string]int{}
	for seed := range *seeds {
		in := tiny(seed)
		optimum, e := brute.Optimum(in), Oracle().New(in, defaults)
		basic := run(t, in, defaults, oracle.NoBound, func(context.Context, oracle.Engine, *oracle.Board) error { return nil })
		for _, bound := range e.Bounds() {
			b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
			if bound.Heuristic {
				b.Raise(optimum, "brute force")
			}
			bound.Run(ctx, b)
			r := result(t, in, b)
			if r.LowerBound > optimum {
				t.Fatalf("seed %d: %s gives %d, above the optimum %d", seed, bound.Name, r.LowerBound, optimum)
			}
			if bound.Heuristic && r.Status.HasSchedule() && r.Objective < basic.Objective || !bound.Heuristic && r.LowerBound > basic.LowerBound {
				wins[bound.Name]++
			}
		}
	}
	for _, bound := range Oracle().New(tiny(0), defaults).Bounds() {
		if !bound.Basic && wins[bound.Name] == 0 {
			t.Errorf("%s never beat the basic bounds", bound.Name)
		}
	}
}

func TestTightenCertifiesWhatOnlyTheLPProves(t *testing.T) {
	kinds := map[string]bool{}
	for seed := range uint64(20) {
		in := uniform(seed, 45, 20, 20, 100)
		r := run(t, in, defaults, oracle.NoBound, auto)
		if r.Certificate == nil || r.Certificate.Bound != r.Objective {
			t.Fatalf("seed %d: the optimum %d has the certificate %+v", seed, r.Objective, r.Certificate)
		}
		kinds[r.Certificate.Kind] = true
		r.Certificate.Bound++
		if problem.CheckCertificate(in, r.Certificate) == nil {
			t.Fatalf("seed %d: a certificate passes above the optimum", seed)
		}
	}
	if !kinds[problem.PatternWeights] {
		t.Errorf("the LP certified nothing: %v", kinds)
	}
}

// planted cuts each machine's time into jobs, so that the optimum is the capacity.
func planted(seed uint64, machines int, capacity int64, cuts func(machine int) int) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 6))
	in := &problem.Instance{Kind: problem.PCmax, Machines: machines}
	for machine := range machines {
		left := capacity
		for pieces := int64(cuts(machine)) + 1; pieces > 1; pieces-- {
			d := left/pieces*3/4 + r.Int64N(left/pieces/2)
			in.Durations = append(in.Durations, d)
			left -= d
		}
		in.Durations = append(in.Durations, left)
	}
	return in
}

func TestPlantedOptimaAreFound(t *testing.T) {
	three := func(int) int { return 2 }
	for name, in := range map[string]*problem.Instance{
		"triplets":      planted(1, 30, 1000, three),
		"long triplets": planted(2, 20, 1e12, three),
		"mostly pairs":  planted(3, 150, 3000, func(machine int) int { return 1 + machine%8/7 }),
		"many long":     planted(4, 10, 1e14, func(int) int { return 999 }),
	} {
		for _, method := range []string{"", "patterns"} {
			if method != "" && len(in.Durations) > 1000 {
				continue
			}
			if r := run(t, in, defaults, oracle.NoBound, searchBy(method)); r.Status != problem.Optimal || r.Certificate == nil {
				t.Errorf("%s, method %q: %s from %d to %d", name, method, r.Status, r.LowerBound, r.Objective)
			}
		}
	}
}

func TestTightenLeavesLittleOnManyMachinesAndOnATightPart(t *testing.T) {
	tighten := func(ctx context.Context, e oracle.Engine, b *oracle.Board) error {
		e.Tighten(ctx, b)
		return nil
	}
	if r := run(t, uniform(1, 10_000, 4000, 1, 1e9), defaults, oracle.NoBound, tighten); r.Objective-r.LowerBound > r.LowerBound/1000 {
		t.Errorf("many machines: from %d to %d", r.LowerBound, r.Objective)
	}
	in := uniform(1, 490, 25, 9000, 10_000)
	if r := run(t, in, defaults, oracle.NoBound, tighten); r.Status != problem.Optimal {
		t.Errorf("a tight part: from %d to %d", r.LowerBound, r.Objective)
	}
}

// Each of these takes far more nodes, if it ends at all, without the device that is named.
func TestSmallHardKindsTakeFewNodes(t *testing.T) {
	strayJob, clusters := uniform(1, 45, 3, 1e6, 1e7), uniform(2, 28, 5, 0, 1000)
	var thirds, steps int64
	for j, d := range strayJob.Durations {
		strayJob.Durations[j], thirds = 3*d, thirds+d
	}
	strayJob.Durations[0] += 3 * (4 - thirds%3)
	strayJob.Durations = append(strayJob.Durations, 1)
	for j, d := range uniform(3, 28, 5, 1, 6).Durations {
		clusters.Durations[j], steps = clusters.Durations[j]+d*1e7, steps+d
	}
	clusters.Durations[0] += (6 - steps%5) * 1e7
	for device, in := range map[string]*problem.Instance{"residues": strayJob, "compression": clusters, "multiway": uniform(4, 38, 5, 1, 1<<48)} {
		r := run(t, in, defaults, oracle.NoBound, auto)
		if r.Status != problem.Optimal || r.Nodes > 1e6 || device != "compression" && r.ProvedBy != device {
			t.Errorf("%s: %s by %s after %d nodes", device, r.Status, r.ProvedBy, r.Nodes)
		}
	}
}

func TestOneThreadRepeatsExactly(t *testing.T) {
	for seed := range uint64(3) {
		in := uniform(seed, 36, 12, 1000, 9000)
		o := oracle.Options{Threads: 1, Seed: seed, MemoryLimit: 1 << 26}
		if a, b := run(t, in, o, oracle.NoBound, searchBy("")), run(t, in, o, oracle.NoBound, searchBy("")); !reflect.DeepEqual(a, b) {
			t.Errorf("seed %d: two runs differ: %d and %d nodes", seed, a.Nodes, b.Nodes)
		}
	}
}

func TestImproveBalancesAForeignSchedule(t *testing.T) {
	for _, machines := range []int{4, problem.MaxMachines} {
		in := uniform(1, 60, machines, 1, 100)
		var queue problem.Schedule
		var end int64
		for j, d := range in.Durations {
			queue = append(queue, problem.Piece{Job: j, Machine: machines - 1, Start: end, End: end + d})
			end += d
		}
		b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		Oracle().New(in, defaults).Improve(ctx, b, queue)
		want := max(slices.Max(in.Durations), (end+int64(machines)-1)/int64(machines))
		if r := result(t, in, b); r.Objective != want {
			t.Errorf("%d machines: got %d, want %d", machines, r.Objective, want)
		}
	}
}

func TestEverythingStopsWithItsContext(t *testing.T) {
	in := uniform(1, 150, 40, 1e11, 1e12)
	r := run(t, in, defaults, oracle.NoBound, func(ctx context.Context, e oracle.Engine, b *oracle.Board) error {
		ctx, cancel := context.WithCancel(ctx)
		cancel()
		for _, bound := range e.Bounds() {
			bound.Run(ctx, b)
		}
		for _, method := range Oracle().Methods {
			if err := e.Search(ctx, b, method.Name); err != nil {
				return err
			}
		}
		return auto(ctx, e, b)
	})
	if r.Status != problem.Feasible || r.Nodes > 10 {
		t.Errorf("got %s after %d nodes", r.Status, r.Nodes)
	}
}

func TestMethodsRefuseWhatTheyCannotTake(t *testing.T) {
	in := uniform(1, 3000, 1000, 1e11, 1e12)
	for _, method := range []string{"patterns", "simplex"} {
		b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		if err := Oracle().New(in, defaults).Search(ctx, b, method); err == nil {
			t.Errorf("method %s gives no error", method)
		}
	}
}

func BenchmarkAuto(b *testing.B) {
	for _, in := range []*problem.Instance{uniform(1, 200, 80, 200, 800), uniform(1, 1e6, 1000, 1, 1e6), uniform(1, 1e6, 1000, 1, 1e12)} {
		b.Run(fmt.Sprintf("%d jobs to %d", len(in.Durations), slices.Max(in.Durations)), func(b *testing.B) {
			for b.Loop() {
				run(b, in, defaults, oracle.NoBound, auto)
			}
		})
	}
}

func TestALowMemoryLimitTakesWorkersAway(t *testing.T) {
	in := uniform(1, 100_000, 40_000, 1, 1e9)
	b, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	var counts []int
	for _, bytes := range []int64{1 << 30, 50 << 20, 1 << 20} {
		e := newEngine(in, oracle.Options{Threads: 8, MemoryLimit: bytes}).(*engine)
		counts = append(counts, len(e.portfolio(e.globalBounds(b))))
		if 4*e.source.MaxSum > bytes {
			t.Errorf("sums up to %d do not fit into %d bytes", e.source.MaxSum, bytes)
		}
	}
	if counts[0] <= counts[1] || counts[1] <= counts[2] || counts[2] == 0 {
		t.Errorf("the portfolios have %v workers", counts)
	}
}
