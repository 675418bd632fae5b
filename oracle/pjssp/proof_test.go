package pjssp

import (
	"bytes"
	"errors"
	"testing"

	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
)

func TestEachOptimumHasAProof(t *testing.T) {
	for seed := range 20 * *soak {
		in := raggedShop(10, 10, 99, seed)
		if seed%2 == 0 {
			in = randomShop(10, 10, 20, seed)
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
