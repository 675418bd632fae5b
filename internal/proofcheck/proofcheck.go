// Package proofcheck checks proofs that no schedule has an objective within a limit. It imports
// nothing of this module but the instance types, so a fault in an engine or an encoder cannot hide
// behind the same fault here. docs/proofs.md describes the files.
//
// A native proof is a formula whose variables are atoms, such as "this step ends at 40 or later",
// and a DRAT refutation of that formula. If a schedule within the limit existed, it would give each
// atom a truth value. The rule in rule.go shows that these values would satisfy every clause, and
// drat.go shows that no values do. So there is no such schedule.
//
// All arithmetic is on integers, and nothing is searched for.
package proofcheck

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// The names of a proof's files, which errors use.
const (
	FormulaFile = "formula.cnf"
	AtomsFile   = "atoms.txt"
	DRATFile    = "proof.drat"
)

// Files are the contents of a native proof.
type Files struct{ Formula, Atoms, DRAT io.Reader }

// Counts says how much was checked.
type Counts struct{ Clauses, Lemmas int64 }

// ErrMemory says that a proof was not judged, because it asks for more memory than was allowed.
var ErrMemory = errors.New("the proof needs more memory than the limit")

// Native returns no error only if the files prove that no schedule of a valid instance has an
// objective of at most limit. Otherwise it names the first thing that fails. Beyond the instance, it
// uses about memory bytes at most.
func Native(ctx context.Context, in *problem.Instance, limit int64, files Files, memory int64) (Counts, error) {
	m, err := newModel(in, limit)
	if err != nil {
		return Counts{}, err
	}
	formula, clauses := newScanner(ctx, FormulaFile, files.Formula), &database{memory: memory}
	if err := clauses.readHeader(formula); err != nil {
		return Counts{}, err
	}
	meanings := newScanner(ctx, AtomsFile, files.Atoms)
	meanings.longest = formula.longest
	atoms, err := m.readAtoms(meanings, formula.variables)
	if err != nil {
		return Counts{}, err
	}
	rule := newRule(ctx, m, atoms)
	if err := clauses.readFormula(formula, rule.check); err != nil {
		return Counts{}, err
	}
	lemmas, err := clauses.refute(newScanner(ctx, DRATFile, files.DRAT))
	return Counts{formula.clauses, lemmas}, err
}

// Encoded returns no error only if formula has the same clauses as expected, in the same order, and
// drat refutes it. It says nothing about what the clauses mean.
func Encoded(ctx context.Context, formula, expected, drat io.Reader, memory int64) (Counts, error) {
	stored, rebuilt := newScanner(ctx, FormulaFile, formula), newScanner(ctx, "the formula built again", expected)
	clauses := &database{memory: memory}
	if err := errors.Join(clauses.readHeader(stored), rebuilt.header()); err != nil {
		return Counts{}, err
	}
	if stored.variables != rebuilt.variables || stored.clauses != rebuilt.clauses {
		return Counts{}, stored.errorf("it has %d variables and %d clauses, but the instance gives %d and %d",
			stored.variables, stored.clauses, rebuilt.variables, rebuilt.clauses)
	}
	rebuilt.longest = stored.longest
	err := clauses.readFormula(stored, func(clause []lit) error {
		want, err := rebuilt.textClause()
		if err == nil && !slices.Equal(clause, want) {
			return errors.New("this is not the clause that the instance gives")
		}
		return err
	})
	if err != nil {
		return Counts{}, err
	}
	clauses.activateAll() // some solvers delete a clause and go on to use the unit that it implied
	lemmas, err := clauses.refute(newScanner(ctx, DRATFile, drat))
	return Counts{stored.clauses, lemmas}, err
}

func (d *database) readHeader(s *scanner) error {
	if err := s.header(); err != nil {
		return err
	}
	s.longest = d.longestClause()
	return s.locate(d.makeRoom(s.variables, 0))
}

// readFormula stores the clauses that the header announces, each of which must pass the check.
func (d *database) readFormula(s *scanner, check func([]lit) error) error {
	for n := range s.clauses {
		if !s.more() {
			return s.errorf("it is cut off after %d of its %d clauses", n, s.clauses)
		}
		clause, err := s.textClause()
		switch {
		case err != nil:
			return err
		case highestVariable(clause) > s.variables:
			return s.errorf("variable %d is beyond the header's %d", highestVariable(clause), s.variables)
		}
		if err := check(clause); err != nil {
			return s.locate(fmt.Errorf("clause %d: %w", n+1, err))
		}
		if _, err := d.store(clause); err != nil {
			return s.locate(err)
		}
	}
	if s.more() || s.failed() != nil {
		return s.errorf("it goes on after the %d clauses that its header announces", s.clauses)
	}
	return nil
}
