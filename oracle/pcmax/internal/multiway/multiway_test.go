package multiway

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// random returns an instance in which some jobs are equal, and some may be very short.
func random(t *testing.T, seed uint64, jobs int) (*problem.Instance, model.Bounds) {
	r := rand.New(rand.NewPCG(seed, 9))
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2 + r.IntN(4)}
	most := []int64{12, 200, 1e14}[r.IntN(3)]
	least := 1 + r.Int64N(3)*most/3
	for j := range jobs {
		in.Durations = append(in.Durations, least+r.Int64N(most))
		if j > 0 && r.IntN(4) == 0 {
			in.Durations[j] = in.Durations[r.IntN(j)]
		}
	}
	board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
	return in, model.Bounds{Source: model.Prepare(in), Board: board}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		in, bounds := random(t, seed, 3+int(seed%8))
		Solve(model.NewMeter(t.Context()), bounds, 1<<24)
		bounds.Raise(bounds.Lower(), "load")
		if r, err := bounds.Board.Result(); err != nil || r.Status != problem.Optimal || r.Objective != brute.Optimum(in) {
			t.Fatalf("seed %d: %s from %d to %d (%v); the optimum is %d", seed, r.Status, r.LowerBound, r.Objective, err, brute.Optimum(in))
		}
	}
}

// setsIn tries every set that takes the first of equal jobs.
func setsIn(w *window) (sets []uint64) {
	for jobs := uint64(1); jobs < 1<<len(w.Durations); jobs++ {
		load, first := int64(0), true
		for rest := jobs; rest != 0; rest &= rest - 1 {
			j := bits.TrailingZeros64(rest)
			load += w.Durations[j]
			first = first && (j == 0 || w.Durations[j-1] != w.Durations[j] || jobs>>(j-1)&1 == 1)
		}
		if first && load <= w.capacity && w.Total-load <= int64(w.Machines-1)*w.capacity {
			sets = append(sets, jobs)
		}
	}
	return sets
}

func TestAListHoldsExactlyItsWindow(t *testing.T) {
	narrowed := 0
	for seed := range uint64(80) {
		_, bounds := random(t, seed, 17)
		m, low, most := model.NewMeter(t.Context()), bounds.Lower(), 50<<(seed%8)
		high := low + low/int64(1+seed%40)
		w, complete := newQuarters(m, bounds.Problem, high).list(m, low, high, most)
		if !complete {
			if count := len(setsIn(&window{Problem: bounds.Problem, capacity: low})); count <= most {
				t.Fatalf("seed %d: it gives up on %d sets, with room for %d", seed, count, most)
			}
			continue
		}
		var got []uint64
		for _, s := range w.sets {
			got = append(got, s.Items)
		}
		slices.Sort(got)
		if want := setsIn(w); !slices.Equal(got, want) || len(got) > most || w.capacity < low {
			t.Fatalf("seed %d: %d sets are listed of %d, with room for %d", seed, len(got), len(want), most)
		}
		if w.capacity < high {
			narrowed++
		}
	}
	if narrowed < 20 {
		t.Errorf("only %d windows were narrowed", narrowed)
	}
}
