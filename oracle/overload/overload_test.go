package overload

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

var soak = flag.Uint64("soak", 1, "multiplies the number of seeds")

// shape describes random instances like those of Liao et al. (2021).
type shape struct {
	jobs, rate, fragments, slack, machines int
	reach                                  int // how many jobs back a predecessor may lie
}

func (s shape) instance(seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 2))
	in := &problem.Instance{Kind: problem.Overload, Machines: s.machines, Tasks: make([]problem.Task, s.jobs)}
	releases := make([]int64, s.jobs)
	for j := range releases {
		releases[j] = r.Int64N(int64(1 + 100*s.jobs/s.rate))
	}
	slices.Sort(releases)
	for j, release := range releases {
		work := 1 + r.IntN(13)
		t := problem.Task{Release: release, Due: release + int64(work*(1+r.IntN(s.slack))), Weight: 1 + r.Int64N(100)}
		t.Fragments = make([]int64, 1+r.IntN(s.fragments))
		for range work {
			t.Fragments[r.IntN(len(t.Fragments))]++
		}
		if j > 0 && r.IntN(12) == 0 {
			t.After = []int{j - 1 - r.IntN(min(j, s.reach))}
		}
		in.Tasks[j] = t
	}
	return in
}

// entangled makes every other job wait for one of the last few, which is often due after it.
func entangled(in *problem.Instance, seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 5))
	for j := 1; j < len(in.Tasks); j++ {
		if t := &in.Tasks[j]; r.IntN(2) == 0 {
			before := j - 1 - r.IntN(min(j, 3))
			t.After, t.Due, t.Weight = append(t.After, before), t.Due+r.Int64N(12), t.Weight+r.Int64N(100)
			in.Tasks[before].Due += r.Int64N(20)
		}
	}
	return in
}

// stretched multiplies all times and weights, and makes the times ragged without changing which
// schedules fit: the noise in any sequence of fragments adds up to less than half a former tick.
func stretched(in *problem.Instance, times, weights int64, seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 3))
	large := *in
	large.Tasks = slices.Clone(in.Tasks)
	for j := range large.Tasks {
		t := &large.Tasks[j]
		t.Release, t.Due, t.Weight, t.Fragments = t.Release*times+r.Int64N(100), t.Due*times+times/2, t.Weight*weights, slices.Clone(t.Fragments)
		for k, length := range t.Fragments {
			if length > 0 {
				t.Fragments[k] = length*times + r.Int64N(100)
			}
		}
	}
	return &large
}

func options() oracle.Options {
	return oracle.Options{Threads: 1, MemoryLimit: 1 << 30, Off: map[string]bool{}}
}

// switches turns off the rules whose bits are set.
func switches(mask uint64) oracle.Options {
	o := options()
	for k, rule := range Oracle().Rules {
		o.Off[rule.Name] = mask>>k&1 == 1
	}
	return o
}

func solve(t testing.TB, name string, in *problem.Instance, o oracle.Options, method string) problem.Result {
	t.Helper()
	b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	engine := Oracle().New(in, o)
	if method == "" {
		engine.Tighten(ctx, b)
	}
	if err := engine.Search(ctx, b, method); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	r, err := b.Result()
	if err != nil || r.Status != problem.Optimal {
		t.Fatalf("%s: status %v, error %v", name, r.Status, err)
	}
	return r
}

func expect(t *testing.T, name string, in *problem.Instance, o oracle.Options, method string, want int64) {
	t.Helper()
	name = fmt.Sprintf("%s, method %q, options %v", name, method, o)
	if got := solve(t, name, in, o, method).Objective; got != want {
		t.Fatalf("%s: got %d, want %d", name, got, want)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range 2048 * *soak {
		in, name := brute.Instance(problem.Overload, seed), fmt.Sprint("seed ", seed)
		want := brute.Optimum(in)
		for _, method := range []string{bySweep, byDepthFirst} {
			expect(t, name, in, options(), method, want)
			expect(t, name, in, switches(seed), method, want)
		}
		expect(t, name+" stretched", stretched(in, 1e12, 1e14, seed), switches(seed/3), "", want*1e14)
	}
}

// Tiny instances never fill a layer. On larger ones the rules must agree with the plain dynamic programme.
func TestRulesAgreeOnLargerInstances(t *testing.T) {
	plain := switches(1<<len(Oracle().Rules) - 1)
	plain.Off[byLagrangian] = false
	for seed := range 45 * *soak {
		machines := 1 + int(seed%3)
		in := shape{20 - 2*machines, 30 * machines, 3, 5 - machines, machines, 8}.instance(seed)
		if seed%4 == 0 {
			in.Tasks[seed%13].Fragments = []int64{0}
		}
		name := fmt.Sprint("seed ", seed)
		want := solve(t, name, in, plain, "").Objective
		threaded := switches(seed * 37)
		threaded.Threads, threaded.Off[byLagrangian] = 3, false
		expect(t, name, in, options(), "", want)
		expect(t, name, in, threaded, "", want)
		if machines == 1 {
			expect(t, name+" stretched", stretched(in, 1e10, 1e13, seed), options(), "", want*1e13)
		}
	}
}

// A successor that must start before its predecessor is due changes the relaxation. The judge here has none.
func TestTheRelaxationAllowsForEarlySuccessors(t *testing.T) {
	unrelaxed := options()
	unrelaxed.Off[byLagrangian], unrelaxed.Off[ruleBackward], unrelaxed.Off[ruleSelection] = true, true, true
	for seed := range 150 * *soak {
		machines := 1 + int(seed%2)
		in, name := entangled(shape{12, 30 * machines, 3, 4, machines, 3}.instance(seed), seed), fmt.Sprint("seed ", seed)
		want, o := solve(t, name, in, unrelaxed, "").Objective, options()
		o.Threads, o.Off[ruleSelection] = 1+int(seed%3), true
		expect(t, name, in, o, "", want)
		if machines == 1 {
			expect(t, name+" stretched", stretched(in, 1e10, 1e12, seed), o, "", want*1e12)
		}
	}
}

func TestLittleMemoryKeepsTheOptimum(t *testing.T) {
	for seed := range 30 * *soak {
		in, name := shape{11, 60, 2, 3, 1 + int(seed%2), 5}.instance(seed), fmt.Sprint("seed ", seed)
		o := options()
		o.MemoryLimit = 1 << (seed % 18)
		want := solve(t, name, in, options(), "").Objective
		expect(t, name, in, o, "", want)
		o.Off[ruleSelection], o.Off[byLagrangian] = true, seed%3 == 0
		expect(t, name, in, o, "", want)
		expect(t, name, in, o, byDepthFirst, want)
	}
}

func TestWorkGrowsLinearly(t *testing.T) {
	for _, reach := range []int{11, 1 << 20} {
		states := func(jobs int) int64 {
			return solve(t, fmt.Sprint(jobs, " jobs"), shape{jobs, 10, 3, 4, 1, reach}.instance(1), options(), "").Nodes
		}
		if few, many := states(1000), states(4000); many > 8*few {
			t.Errorf("reach %d: %d states for 1,000 jobs, but %d for 4,000", reach, few, many)
		}
	}
}

// With one release date and one machine, the problem is a knapsack problem.
func TestCommonRelease(t *testing.T) {
	const capacity = 250
	r := rand.New(rand.NewPCG(1, 4))
	in := &problem.Instance{Kind: problem.Overload, Machines: 1}
	var total int64
	var best [capacity + 1]int64
	for range 45 {
		work, weight := 1+r.Int64N(30), 1+r.Int64N(100)
		in.Tasks, total = append(in.Tasks, problem.Task{Due: capacity, Weight: weight, Fragments: []int64{work}}), total+weight
		for room := int64(capacity); room >= work; room-- {
			best[room] = max(best[room], best[room-work]+weight)
		}
	}
	expect(t, "knapsack", in, options(), "", total-best[capacity])
}

func TestBoundsEncloseTheOptimum(t *testing.T) {
	for seed := range 400 * *soak {
		in := brute.Instance(problem.Overload, seed)
		want, engine := brute.Optimum(in), Oracle().New(in, options())
		for _, bound := range engine.Bounds() {
			b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
			bound.Run(ctx, b)
			r, err := b.Result()
			if err != nil || r.LowerBound > want || bound.Heuristic != r.Status.HasSchedule() {
				t.Fatalf("seed %d, %s: status %v, bound %d, optimum %d, error %v", seed, bound.Name, r.Status, r.LowerBound, want, err)
			}
		}
	}
}

func TestImproveFillsIdleTime(t *testing.T) {
	for seed := range 400 * *soak {
		in := brute.Instance(problem.Overload, seed)
		best, engine := solve(t, fmt.Sprint("seed ", seed), in, options(), ""), Oracle().New(in, options())
		for j := range in.Tasks {
			needed := slices.ContainsFunc(in.Tasks, func(t problem.Task) bool { return slices.Contains(t.After, j) })
			b, ctx := oracle.NewBoard(t.Context(), in, oracle.NoBound)
			engine.Improve(ctx, b, slices.DeleteFunc(slices.Clone(best.Schedule), func(p problem.Piece) bool { return p.Job == j && !needed }))
			if r, err := b.Result(); err != nil || r.Objective != best.Objective {
				t.Fatalf("seed %d without job %d: got %d, want %d, error %v", seed, j, r.Objective, best.Objective, err)
			}
		}
	}
}

// countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingEarlyKeepsTheBoundTrue(t *testing.T) {
	in := shape{60, 30, 3, 4, 2, 11}.instance(5)
	want := solve(t, "in full", in, options(), "").Objective
	for calls := 1; calls < 1<<14; calls += 1 + calls/3 {
		b, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		err := Oracle().New(in, options()).Search(&countdown{t.Context(), calls + 1}, b, "")
		if r, fault := b.Result(); err != nil || fault != nil || !r.Status.HasSchedule() || r.LowerBound > want {
			t.Fatalf("after %d calls: status %v, bound %d, optimum %d, errors %v, %v", calls, r.Status, r.LowerBound, want, err, fault)
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, s := range []shape{{10000, 10, 3, 4, 1, 11}, {100, 40, 3, 4, 1, 11}, {60, 60, 3, 3, 3, 11}} {
		in := s.instance(1)
		b.Run(fmt.Sprintf("n%d-rate%d-m%d", s.jobs, s.rate, s.machines), func(b *testing.B) {
			for b.Loop() {
				solve(b, b.Name(), in, options(), "")
			}
		})
	}
}
