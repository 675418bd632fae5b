package pattern

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 400, "random instances for each test")

func random(t *testing.T, seed uint64) (s *Solver, optimum int64) {
	r := rand.New(rand.NewPCG(seed, 7))
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2 + r.IntN(4)}
	most := []int64{12, 60, 1e6}[r.IntN(3)]
	for j := range 6 + r.IntN(5) {
		in.Durations = append(in.Durations, most/5+r.Int64N(most))
		if j > 0 && r.IntN(4) == 0 {
			in.Durations[j] = in.Durations[r.IntN(j)]
		}
	}
	source := model.Prepare(in)
	board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	s = New(model.Bounds{Source: source, Board: board}, r, 1<<(13+r.IntN(12)))
	return s, brute.Optimum(&problem.Instance{Kind: problem.PCmax, Machines: in.Machines, Durations: source.Durations})
}

// blind sets the weights to 0, which prune nothing. The program would otherwise refute nearly every
// small instance at the root.
func blind(s *Solver) {
	s.relax(false)
	clear(s.best.weights)
	s.best.total, s.best.heaviest = 0, 0
	s.knapsack.fill(s.meter, s.best.weights)
}

func TestEachSearchAgreesWithBruteForce(t *testing.T) {
	searches := map[string]func(*Solver) model.Verdict{
		"complete": (*Solver).search,
		"longest":  func(s *Solver) model.Verdict { blind(s); return s.branchOnJob() },
		"list": func(s *Solver) model.Verdict {
			blind(s)
			if list, whole := s.list(s.maxList()); whole {
				return s.searchList(list)
			}
			return s.search()
		},
		"low slack": func(s *Solver) model.Verdict {
			if verdict := s.searchLowSlack(); verdict != model.Unknown {
				return verdict
			}
			return s.search()
		},
	}
	for seed := range *seeds {
		for name, search := range searches {
			s, optimum := random(t, seed)
			for capacity := optimum + 1; capacity >= max(optimum-1, s.bounds.LoadBound()) && len(s.classes) > 0; capacity-- {
				a, verdict := s.decider(search)(model.NewMeter(t.Context()), capacity)
				if capacity < optimum && verdict != model.Refuted ||
					capacity >= optimum && (verdict != model.Fits || s.bounds.Makespan(a) > capacity) {
					t.Fatalf("seed %d, %s: verdict %d at %d; the optimum is %d", seed, name, verdict, capacity, optimum)
				}
			}
		}
	}
}

// judged returns a solver whose bounds hold the optimum. Deep trees need more machines than
// brute force can take, so the search job by job is the judge.
func judged(t *testing.T, seed uint64) *Solver {
	r := rand.New(rand.NewPCG(seed, 8))
	in := &problem.Instance{Kind: problem.PCmax, Machines: 7 + r.IntN(3)}
	for range 2*in.Machines + 2 + r.IntN(4) {
		in.Durations = append(in.Durations, 15+r.Int64N(45))
	}
	board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	bounds := model.Bounds{Source: model.Prepare(in), Board: board}
	s := New(bounds, r, 1<<26)
	judge := branch.Search{Problem: bounds.Problem, Rules: branch.All, Memory: 1 << 24, AddNodes: board.AddNodes}
	bounds.SearchDownwards(model.NewMeter(t.Context()), judge.ByJob, "judge")
	return s
}

func checkVerdict(t *testing.T, seed uint64, s *Solver, a model.Assignment, verdict model.Verdict) {
	t.Helper()
	optimum := s.bounds.Upper()
	if s.capacity < optimum && verdict != model.Refuted ||
		s.capacity >= optimum && (verdict != model.Fits || s.bounds.Makespan(a) > s.capacity) {
		t.Fatalf("seed %d: verdict %d at %d; the optimum is %d", seed, verdict, s.capacity, optimum)
	}
}

func TestExactCoverAgreesWithBranching(t *testing.T) {
	for seed := range *seeds / 2 {
		s := judged(t, seed)
		for capacity := max(s.bounds.Upper()-1, s.bounds.LoadBound()); capacity <= s.bounds.Upper()+1; capacity++ {
			a, verdict := s.decider(func(s *Solver) model.Verdict {
				blind(s)
				list, _ := s.list(s.maxList())
				return s.searchList(list)
			})(model.NewMeter(t.Context()), capacity)
			checkVerdict(t, seed, s, a, verdict)
		}
	}
}

// Helpers take turns of a few steps on one thread, or run at once on three. Their first trees are
// given up almost at once.
func TestParallelSearchAgreesWithBranching(t *testing.T) {
	restarts := 0
	for seed := range *seeds / 4 {
		s := judged(t, seed)
		for capacity := max(s.bounds.Upper()-1, s.bounds.LoadBound()); capacity <= s.bounds.Upper(); capacity++ {
			shared := &sharedSearch{}
			shared.tree.Store(&tree{work: model.Kilostep})
			a, verdict := s.decider(func(s *Solver) model.Verdict {
				blind(s)
				s.listed, _ = s.list(s.maxList())
				var workers []model.Worker
				for range 3 {
					help := s.helper(shared)
					workers = append(workers, func(m *model.Meter) { m.LowerShare(250); help(m) })
				}
				model.Interleave(t.Context(), 1+2*int(seed%2), workers...)
				s.fixed = shared.fixed
				return shared.verdict
			})(model.NewMeter(t.Context()), capacity)
			checkVerdict(t, seed, s, a, verdict)
			if shared.tree.Load().work > 2*model.Kilostep {
				restarts++
			}
		}
	}
	if restarts == 0 {
		t.Error("no search restarted")
	}
}

func TestDivesNeverRefuteAndMostlyFindTheOptimum(t *testing.T) {
	var found, rounded uint64
	for seed := range *seeds / 4 {
		s, m := judged(t, seed), model.NewMeter(t.Context())
		s.unrounded = int64(seed%2) * model.Megastep
		if a, verdict := s.Dive()(m, s.bounds.Upper()); verdict != model.Unknown {
			checkVerdict(t, seed, s, a, verdict)
			found++
			if s.rounded != nil {
				rounded++
			}
		}
	}
	if found < *seeds/5 || rounded == 0 || rounded == found {
		t.Errorf("%d of %d dives succeeded, %d by rounding", found, *seeds/4, rounded)
	}
}

func TestPricingBoundsEveryPatternAndFindsAHeavyOne(t *testing.T) {
	for seed := range *seeds {
		s, capacity := random(t, seed)
		s.start(model.NewMeter(t.Context()), capacity)
		weights := make([]int64, len(s.classes))
		for row := range weights {
			weights[row] = s.random.Int64N(4) * s.random.Int64N(1000)
		}
		var heaviest func(row int, room int64) int64
		heaviest = func(row int, room int64) (best int64) {
			for count := int64(0); row < len(weights) && count <= int64(s.left[row]) && room >= 0; count++ {
				best = max(best, count*weights[row]+heaviest(row+1, room))
				room -= s.classes[row].Duration
			}
			return best
		}
		want, found := heaviest(0, capacity), int64(0)
		s.knapsack.setItems(s.classes, s.left, capacity)
		s.knapsack.fill(s.meter, weights)
		bound := s.knapsack.price(s.meter, want/2, func(entries []entry) {
			if c := s.newPattern(entries); c.load > capacity || !c.within(s.left) {
				t.Fatalf("seed %d: %v is no pattern", seed, entries)
			}
			found = max(found, simplex.Dot(entries, weights))
		})
		if bound < want || found < want/2 || s.knapsack.shift == 0 && (bound != want || found != want) {
			t.Fatalf("seed %d: bound %d, found %d, heaviest %d", seed, bound, found, want)
		}
	}
}
