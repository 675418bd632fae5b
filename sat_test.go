package schedsat

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/formats"
)

// TestMaxSATAgreesWithEnumeration gives random WCNFs, some with weights past 32 bits, to every
// installed solver that reads clauses.
func TestMaxSATAgreesWithEnumeration(t *testing.T) {
	for _, s := range configuredSolvers(t) {
		if _, err := s.Path(); err != nil || !s.Reads(formats.CNF) && !s.Reads(formats.OldWCNF) {
			continue // TestSolvers shows the skip
		}
		for seed := range uint64(12) {
			f := randomWCNF(t, seed)
			got, err := SolveFormula(t.Context(), f, Options{Solver: s.Name(), Threads: 1})
			if err != nil && s.Accepts(f) != nil {
				continue
			}
			verdict, cost := enumerate(t, f)
			if err != nil || got.Verdict != verdict || got.Model != nil && got.Cost != cost {
				t.Errorf("%s, seed %d: got %s at %d, %v; want %s at %d", s.Name(), seed, got.Verdict, got.Cost, err, verdict, cost)
			}
		}
	}
}

func randomWCNF(t *testing.T, seed uint64) *formats.Formula {
	f, err := formats.NewClauses(t.Context(), formats.NewWCNF, 100, func(b *formats.Builder) {
		r := rand.New(rand.NewPCG(seed, 3))
		lits := b.NewLits(6)
		clause := func(length int) (c []formats.Lit) {
			for range length {
				c = append(c, lits[r.IntN(len(lits))]*formats.Lit(1-2*r.IntN(2)))
			}
			return c
		}
		for range r.IntN(16) {
			b.Add(clause(2)...)
		}
		for range seed {
			b.Soft(r.Int64N(9<<(seed%4/3*40)), clause(r.IntN(3))...)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func enumerate(t *testing.T, f *formats.Formula) (verdict formats.Verdict, least int64) {
	verdict = formats.Unsatisfiable
	for bits := range int64(1 << 6) {
		var m formats.Model
		for i := range 6 {
			m.Set(formats.Var(i+1), bits>>i&1)
		}
		if cost, err := f.Evaluate(t.Context(), &m); err == nil && (verdict == formats.Unsatisfiable || cost < least) {
			verdict, least = formats.OptimumFound, cost
		}
	}
	return verdict, least
}

func TestEverySolverThatWritesProofsDoes(t *testing.T) {
	in, err := formats.ReadInstance(strings.NewReader("p p_cmax 8 3\n23 21 18 14 12 11 11 7 0\n"), "jobs", formats.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range configuredSolvers(t) {
		if _, err := s.Path(); err != nil || !s.Proves() {
			continue // TestSolvers shows the skip
		}
		if _, err := Prove(t.Context(), in, 40, t.TempDir(), Options{Solver: s.Name(), Encodings: []string{"arcflow"}}); err != nil {
			t.Errorf("%s: %v", s.Name(), err)
		}
	}
}
