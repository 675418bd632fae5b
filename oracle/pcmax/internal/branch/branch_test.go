package branch

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 12, "instances for each combination of rules")

// crowded returns an instance that is rich in equal durations and that list scheduling gets wrong.
func crowded(seed uint64) (p *model.Problem, optimum int64) {
	r := rand.New(rand.NewPCG(seed, 2))
	for {
		in := &problem.Instance{Kind: problem.PCmax, Machines: 2 + r.IntN(3)}
		least, spread := 1+r.Int64N(10), 2+r.Int64N(25)
		for j := range 5 + r.IntN(7) {
			in.Durations = append(in.Durations, least+r.Int64N(spread))
			if j > 0 && r.IntN(3) == 0 {
				in.Durations[j] = in.Durations[r.IntN(j)]
			}
		}
		p = model.Prepare(in).Problem
		in.Durations = p.Durations
		optimum = brute.Optimum(in)
		if p.Makespan(p.Extend(nil)) > optimum {
			return p, optimum
		}
	}
}

func TestEveryCombinationOfRulesAgreesWithBruteForce(t *testing.T) {
	for seed := range *seeds {
		p, optimum := crowded(seed)
		for rules := range All + 1 {
			agree(t, seed, &Search{Problem: p, Rules: rules, Memory: 1 << 20}, optimum)
		}
	}
}

func TestRandomRulesAndMemoryAgreeWithBruteForce(t *testing.T) {
	for seed := range 60 * *seeds {
		p, optimum := crowded(seed)
		r := rand.New(rand.NewPCG(seed, 3))
		for _, rules := range []Rules{All, All &^ TwoDurations &^ OneDuration, Classic, Rules(r.Uint64()) & All} {
			agree(t, seed, &Search{Problem: p, Rules: rules, Memory: 1 << r.IntN(24)}, optimum)
		}
	}
}

// agree lowers the capacity past the optimum on one Search, so that its tables carry over.
func agree(t *testing.T, seed uint64, s *Search, optimum int64) {
	t.Helper()
	s.AddNodes = func(int64) {}
	for name, decide := range map[string]model.Decider{"by job": s.ByJob, "by machine": s.ByMachine} {
		for capacity := optimum + 1; capacity >= max(optimum-1, s.Problem.LoadBound()); capacity-- {
			a, verdict := decide(model.NewMeter(t.Context()), capacity)
			if capacity < optimum && verdict != model.Refuted ||
				capacity >= optimum && (verdict != model.Fits || s.Problem.Makespan(a) > capacity) {
				t.Fatalf("seed %d, %s, rules %011b, %+v: verdict %d and %v at %d; the optimum is %d",
					seed, name, s.Rules, s.Problem, verdict, a, capacity, optimum)
			}
		}
	}
}

func TestEachStepOfTheAblationSavesNodes(t *testing.T) {
	steps := []Rules{EqualLoads | EqualJobs | LastThree | FewJobs, OneDuration, EquivalentLoads, FillUp, StateTable, TwoDurations}
	nodes := make([]int64, len(steps))
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 4))
		in := &problem.Instance{Machines: 6, Durations: []int64{21, 21, 21, 21}}
		for range 14 {
			in.Durations = append(in.Durations, 22+r.Int64N(40))
		}
		p, rules := model.Prepare(in).Problem, Rules(0)
		for i, step := range steps {
			rules |= step
			s := Search{Problem: p, Rules: rules, Memory: 1 << 24, AddNodes: func(n int64) { nodes[i] += n }}
			s.ByJob(model.NewMeter(t.Context()), p.LoadBound())
		}
	}
	for i := 1; i < len(nodes); i++ {
		if nodes[i] >= nodes[i-1] {
			t.Errorf("step %d does not save nodes: %v", i, nodes)
		}
	}
}

func TestBothFormsOfTheTableGiveTheGreatestSum(t *testing.T) {
	for seed := range uint64(100) {
		p, capacity := crowded(seed)
		compressed := newRanges(model.NewMeter(t.Context()), p, capacity, All, 1<<20)
		full := newRanges(model.NewMeter(t.Context()), p, capacity, All&^CompressedTable, 1<<20)
		if compressed.compressed == nil || full.full == nil {
			t.Fatalf("seed %d: a table is missing", seed)
		}
		sums := []int64{0}
		for job, d := range slices.Backward(p.Durations) {
			for _, sum := range sums {
				sums = append(sums, sum+d)
			}
			var want int64
			for free := range capacity + 1 {
				if slices.Contains(sums, free) {
					want = free
				}
				if a, b := compressed.fill(job, free), full.fill(job, free); a != want || b != want {
					t.Fatalf("seed %d, job %d, free %d: got %d and %d, want %d", seed, job, free, a, b, want)
				}
			}
		}
	}
}

func TestStateTableKeepsItsLimitAndInventsNothing(t *testing.T) {
	const memory = 300_000
	s := newStates(memory)
	for i := range 200_000 {
		gist := strconv.AppendInt(nil, int64(i), 10)
		if s.has(gist) {
			t.Fatalf("gist %d is there before it was added", i)
		}
		s.add(gist)
		if !s.has(gist) || s.bytes() > memory {
			t.Fatalf("after gist %d: there = %v, %d bytes", i, s.has(gist), s.bytes())
		}
	}
}
