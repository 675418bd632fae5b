package pattern

import (
	"flag"
	"math/rand/v2"
	"slices"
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
		if in.Durations = append(in.Durations, most/5+r.Int64N(most)); j > 0 && r.IntN(4) == 0 {
			in.Durations[j] = in.Durations[r.IntN(j)]
		}
	}
	source := model.Prepare(in)
	board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	s = New(model.Ledger{Source: source, Board: board}, r, 1<<(13+r.IntN(12)))
	return s, brute.Optimum(&problem.Instance{Machines: in.Machines, Durations: source.Durations})
}

// blind sets the weights to 0, which prune nothing. The program would otherwise refute nearly every
// small instance at the root.
func blind(s *Solver) {
	s.relax(false)
	clear(s.best.weights)
	s.best.total, s.best.heaviest = 0, 0
	s.sack.fill(s.meter, s.best.weights)
}

func TestEachSearchAgreesWithBruteForce(t *testing.T) {
	searches := map[string]func(*Solver) model.Verdict{
		"complete": (*Solver).search,
		"longest":  func(s *Solver) model.Verdict { blind(s); return s.branchOnLongest() },
		"list": func(s *Solver) model.Verdict {
			blind(s)
			if list, whole := s.list(); whole {
				return s.searchList(list)
			}
			return s.search()
		},
		"halves": func(s *Solver) model.Verdict {
			s.prepareHalves(s.meter)
			return s.complete()
		},
	}
	for seed := range *seeds {
		for name, search := range searches {
			s, optimum := random(t, seed)
			for capacity := optimum + 1; capacity >= max(optimum-1, s.ledger.Floor()) && len(s.classes) > 0; capacity-- {
				a, verdict := s.decider(search)(model.NewMeter(t.Context()), capacity)
				if capacity < optimum && verdict != model.Refuted ||
					capacity >= optimum && (verdict != model.Fits || s.ledger.Makespan(a) > capacity) {
					t.Fatalf("seed %d, %s: verdict %d at %d; the optimum is %d", seed, name, verdict, capacity, optimum)
				}
			}
		}
	}
}

// Cuts need more machines than brute force can take, so the search job by job is the judge.
func TestExactCoverWithCutsAgreesWithBranching(t *testing.T) {
	withCuts := 0
	for seed := range *seeds / 2 {
		r := rand.New(rand.NewPCG(seed, 8))
		in := &problem.Instance{Kind: problem.PCmax, Machines: 7 + r.IntN(3)}
		for range 2*in.Machines + 2 + r.IntN(4) {
			in.Durations = append(in.Durations, 15+r.Int64N(45))
		}
		board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		l, m := model.Ledger{Source: model.Prepare(in), Board: board}, model.NewMeter(t.Context())
		s := New(l, r, 1<<26)
		judge := branch.Search{Problem: l.Problem, Rules: branch.All, Memory: 1 << 24, AddNodes: board.AddNodes}
		l.Descend(m, judge.ByJob, "judge")
		for capacity := max(l.Upper()-1, l.Floor()); capacity <= l.Upper()+1; capacity++ {
			_, verdict := s.decider(func(s *Solver) model.Verdict {
				blind(s)
				list, _ := s.list()
				verdict := s.searchList(list)
				if slices.ContainsFunc(list, func(c *column) bool { return len(c.rows) > len(c.entries) }) {
					withCuts++
				}
				return verdict
			})(m, capacity)
			if (verdict == model.Fits) != (capacity >= l.Upper()) {
				t.Fatalf("seed %d: verdict %d at %d; the optimum is %d", seed, verdict, capacity, l.Upper())
			}
		}
	}
	if withCuts == 0 {
		t.Error("no search used a cut")
	}
	t.Logf("%d searches used cuts", withCuts)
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
		s.sack.stock(s.classes, s.left, capacity)
		s.sack.fill(s.meter, weights)
		bound := s.sack.price(s.meter, want/2, func(entries []entry) {
			if c := s.newPattern(entries); c.load > capacity || !c.within(s.left) {
				t.Fatalf("seed %d: %v is no pattern", seed, entries)
			}
			found = max(found, simplex.Dot(entries, weights))
		})
		if bound < want || found < want/2 || s.sack.shift == 0 && (bound != want || found != want) {
			t.Fatalf("seed %d: bound %d, found %d, heaviest %d", seed, bound, found, want)
		}
	}
}
