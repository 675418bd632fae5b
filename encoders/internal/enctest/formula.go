// Package enctest checks encodings against brute force. It runs gophersat in the test's process,
// and gophersat keeps package-level state, so tests that use it must not run in parallel.
package enctest

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
)

// Formula is a formula held in memory.
type Formula struct {
	Size    formats.Size
	hard    [][]formats.Lit
	soft    [][]formats.Lit
	weights []int64
}

// Build collects the clauses that fill adds.
func Build(t testing.TB, fill func(*formats.Builder)) *Formula {
	t.Helper()
	f := &Formula{}
	var err error
	if f.Size, err = formats.Build(context.Background(), f, math.MaxInt64, fill); err != nil {
		t.Fatal(err)
	}
	return f
}

// Hard implements formats.Sink.
func (f *Formula) Hard(clause []formats.Lit) { f.hard = append(f.hard, slices.Clone(clause)) }

// Soft implements formats.Sink.
func (f *Formula) Soft(weight int64, clause []formats.Lit) {
	f.soft, f.weights = append(f.soft, slices.Clone(clause)), append(f.weights, weight)
}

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
	for _, clause := range f.hard {
		if plain, needed := plainClause(clause); needed {
			cnf = append(cnf, plain)
		}
	}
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

// plainClause removes repeated literals, which gophersat mishandles. A tautology is not needed.
func plainClause(clause []formats.Lit) (plain []int, needed bool) {
	for _, l := range clause {
		if slices.Contains(plain, int(l.Not())) {
			return nil, false
		}
		if !slices.Contains(plain, int(l)) {
			plain = append(plain, int(l))
		}
	}
	return plain, true
}

// Cost returns the offset plus the weight of the soft clauses that the model leaves false.
func (f *Formula) Cost(model *formats.Model) int64 {
	cost := f.Size.Offset
	for i, clause := range f.soft {
		if model.First(clause) < 0 {
			cost += f.weights[i]
		}
	}
	return cost
}

// SolveWithin returns a model whose Cost is at most limit, or nil.
func (f *Formula) SolveWithin(t testing.TB, limit int64) *formats.Model {
	t.Helper()
	limited := Build(t, func(b *formats.Builder) {
		b.NewBlock(f.Size.Variables)
		paid := b.NewLits(len(f.soft))
		for i, clause := range f.soft {
			b.Add(append(slices.Clone(clause), paid[i])...)
		}
		encoders.LimitCost(b, paid, f.weights, limit-f.Size.Offset)
	})
	limited.hard = append(limited.hard, f.hard...)
	return limited.Solve()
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
