package lower

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// With many jobs as short as the divisor, nothing but the residues keeps the machines from being even.
func TestResiduesNeverPassTheOptimumAndOftenReachIt(t *testing.T) {
	reached := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 1))
		in, g := &problem.Instance{Kind: problem.PCmax, Machines: 2 + r.IntN(3)}, 2+r.Int64N(9)
		for j := range 10 {
			in.Durations = append(in.Durations, g*(1+r.Int64N(3)))
			if j <= int(seed%3) {
				in.Durations[j] -= r.Int64N(g)
			}
		}
		board, _ := oracle.NewBoard(t.Context(), in, oracle.NoBound)
		Residues(model.NewMeter(t.Context()), model.Bounds{Source: model.Prepare(in), Board: board})
		switch optimum := brute.Optimum(in); {
		case board.Lower() > optimum:
			t.Fatalf("seed %d: the bound %d is above the optimum %d", seed, board.Lower(), optimum)
		case board.Lower() == optimum:
			reached++
		}
	}
	if reached < 100 {
		t.Errorf("the bound reached %d optima", reached)
	}
}

func TestManyStraysEachMendOneMachine(t *testing.T) {
	ones := make([]int64, maxExactStrays+1)
	for i := range ones {
		ones[i] = 1
	}
	if got := leastIdleTime(model.NewMeter(t.Context()), ones, len(ones)+4, 101, 2); got != 4 {
		t.Errorf("the idle time is %d, want 4", got)
	}
}
