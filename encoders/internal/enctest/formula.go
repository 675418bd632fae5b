// Package enctest checks encodings against brute force. It runs gophersat in the test's process,
// and gophersat keeps package-level state, so tests that use it must not run in parallel.
package enctest

import (
	"math"
	"slices"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
)

// Formula is a formula whose hard clauses are held in memory.
type Formula struct {
	*formats.Formula
	clauses clauses
}

// Build collects the clauses that fill adds. It calls fill more than once.
func Build(t testing.TB, fill func(*formats.Builder)) *Formula {
	t.Helper()
	f, err := formats.NewClauses(t.Context(), formats.NewWCNF, math.MaxInt64, fill)
	if err != nil {
		t.Fatal(err)
	}
	return collect(t, f)
}

func collect(t testing.TB, f *formats.Formula) *Formula {
	t.Helper()
	held := &Formula{Formula: f}
	if err := f.Stream(t.Context(), &held.clauses); err != nil {
		t.Fatal(err)
	}
	return held
}

// clauses is a sink that keeps the hard clauses as gophersat takes them.
type clauses [][]int

func (c *clauses) Hard(clause []formats.Lit) {
	lits := make([]int, len(clause))
	for i, l := range clause {
		lits[i] = int(l)
	}
	*c = append(*c, lits)
}

func (*clauses) Soft(int64, []formats.Lit) {}

// Solve returns a model of the hard clauses in which the given literals are true, or nil.
func (f *Formula) Solve(given ...formats.Lit) *formats.Model {
	if slices.Contains(given, formats.False) {
		return nil
	}
	var cnf [][]int
	for _, l := range given {
		if l != formats.True {
			cnf = append(cnf, []int{int(l)})
		}
	}
	cnf = append(cnf, f.clauses...)
	model := &formats.Model{}
	if len(cnf) == 0 {
		return model
	}
	s := solver.New(solver.ParseSlice(cnf))
	if s.Solve() != solver.Sat {
		return nil
	}
	for i, holds := range s.Model() {
		if holds {
			model.Set(formats.Var(i+1), 1)
		}
	}
	return model
}

// Cost returns the offset plus the weight of the soft clauses that a model leaves false.
func (f *Formula) Cost(t testing.TB, model *formats.Model) int64 {
	t.Helper()
	cost, err := f.Evaluate(t.Context(), model)
	if err != nil {
		t.Fatal(err)
	}
	return f.Size.Offset + cost
}

// SolveWithin returns a model whose Cost is at most limit, or nil.
func (f *Formula) SolveWithin(t testing.TB, limit int64) *formats.Model {
	t.Helper()
	limited, err := encoders.LimitCost(t.Context(), f.Formula, limit-f.Size.Offset, math.MaxInt64)
	if err != nil {
		t.Fatal(err)
	}
	return collect(t, limited).Solve()
}

// Assignment returns the literals, each negated unless its bit is set in mask.
func Assignment(lits []formats.Lit, mask int) []formats.Lit {
	signed := slices.Clone(lits)
	for i, l := range lits {
		if mask>>i&1 == 0 {
			signed[i] = l.Not()
		}
	}
	return signed
}
