package pjssp

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// stagedShop is randomShop in which every job visits the lower half of the machines first, which is much harder.
func stagedShop(jobs, machines int, longest int64, seed uint64) *problem.Instance {
	in := randomShop(jobs, machines, longest, seed)
	for _, route := range in.Routes {
		slices.SortStableFunc(route, func(a, b problem.Operation) int { return 2*a.Machine/machines - 2*b.Machine/machines })
	}
	return in
}

func TestEachOptimumHasAProof(t *testing.T) {
	for seed := range 20 * *soak {
		in := raggedShop(10, 10, 99, seed)
		if seed%4 == 0 {
			in = stagedShop(9, 8, 30, seed)
		}
		optimum := search(t, in, learning, oracle.NoBound, oracle.Options{}).Objective
		var formula, atoms, drat bytes.Buffer
		e, files := newEngine(in, oracle.Options{Seed: seed}), prooffiles.Files{Formula: &formula, Atoms: &atoms, DRAT: &drat}
		if err := e.Refute(t.Context(), optimum, files); !errors.Is(err, prooffiles.ErrFeasible) || drat.Len() > 0 {
			t.Fatalf("seed %d: at the optimum, %v", seed, err)
		}
		if err := e.Refute(t.Context(), optimum-1, files); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if _, err := proofcheck.Native(t.Context(), in, optimum-1, proofcheck.Files{Formula: &formula, Atoms: &atoms, DRAT: &drat}, 1<<30); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
