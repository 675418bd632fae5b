package pattern

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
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

// The program refutes nearly every tiny instance at the root, so each search is also entered with
// weights of 0, which prune nothing.
func TestEachSearchAgreesWithBruteForce(t *testing.T) {
	blind := func(s *Solver) {
		s.relax(false)
		clear(s.best.weights)
		s.best.total, s.best.heaviest = 0, 0
		s.sack.stock(s.classes, s.left, s.capacity)
		s.sack.fill(s.meter, s.best.weights)
	}
	searches := map[string]func(*Solver) model.Verdict{
		"complete": (*Solver).search,
		"longest":  func(s *Solver) model.Verdict { blind(s); return s.branchOnLongest() },
		"list": func(s *Solver) model.Verdict {
			blind(s)
			list, _ := s.list()
			return s.searchList(list)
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
			found = max(found, dot(entries, weights))
		})
		if bound < want || found < want/2 || s.sack.shift == 0 && (bound != want || found != want) {
			t.Fatalf("seed %d: bound %d, found %d, heaviest %d", seed, bound, found, want)
		}
	}
}
