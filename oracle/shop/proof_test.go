package shop

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/proofcheck"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
)

// The proof's search has no symmetry rule and no local search, and its checker shares no code with the engine.
func TestEachOptimumOfALargerShopHasAProof(t *testing.T) {
	loads := 0
	for seed := range 96 * *soak {
		in := midShop(6, 4, seed)
		if seed%24 == 0 {
			in = midShop(12, 12, 4*seed) // a plain job shop, whose proof has many lemmas
		}
		optimum := search(t.Context(), t, in, oracle.NoBound, oracle.Options{}).Objective
		var formula, atoms, drat bytes.Buffer
		e, files := newEngine(in, oracle.Options{Seed: seed}), prooffiles.Files{Formula: &formula, Atoms: &atoms, DRAT: &drat}
		if err := e.Refute(t.Context(), optimum, files); !errors.Is(err, prooffiles.ErrFeasible) || drat.Len() > 0 {
			t.Fatalf("seed %d: at the optimum, %v", seed, err)
		}
		if optimum == 0 {
			continue
		}
		if err := e.Refute(t.Context(), optimum-1, files); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		loads += strings.Count(atoms.String(), "load")
		if _, err := proofcheck.Native(t.Context(), in, optimum-1, proofcheck.Files{Formula: &formula, Atoms: &atoms, DRAT: &drat}, 1<<30); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if loads == 0 {
		t.Error("no proof weighs loads")
	}
}
