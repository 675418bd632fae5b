package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// Language is a file format for formulas.
type Language string

// The languages, by the names that solvers.yaml and manifests use.
const (
	CNF     Language = "cnf"
	OldWCNF Language = "wcnf-old" // with a header and a top weight, as before 2022
	NewWCNF Language = "wcnf-new" // without a header; hard clauses start with h
	LP      Language = "lp"
	SMT     Language = "smt2"
)

// Known reports whether l is one of the languages.
func (l Language) Known() bool { return l == CNF || l.IsWCNF() || l == LP || l == SMT }

// IsWCNF reports whether l is one of the two MaxSAT dialects.
func (l Language) IsWCNF() bool { return l == OldWCNF || l == NewWCNF }

// Extension returns the usual ending of a file name, by which some solvers pick their parser.
func (l Language) Extension() string {
	if l.IsWCNF() {
		return ".wcnf"
	}
	return "." + string(l)
}

// Formula is a problem for a solver. Clauses are not stored: they are generated again whenever
// they are needed, so memory does not grow with their number.
type Formula struct {
	Language Language // either WCNF dialect may be replaced by the other
	Size     Size
	Minimise bool // it has an objective

	comments []string // short lines of plain ASCII
	// One of these is set.
	clauses func(*Builder)
	program *Program
	script  *Script
}

// NewClauses counts the clauses that a deterministic function adds, up to limit, and returns them
// as a CNF or WCNF formula. The function runs again whenever the clauses are needed.
func NewClauses(ctx context.Context, l Language, limit int64, fill func(*Builder)) (*Formula, error) {
	size, err := build(ctx, nil, limit, fill)
	if err != nil {
		return nil, err
	}
	return &Formula{Language: l, Size: size, Minimise: l.IsWCNF(), clauses: fill}, nil
}

// Stream sends the clauses of a CNF or WCNF formula to a sink.
func (f *Formula) Stream(ctx context.Context, sink Sink) error {
	if f.clauses == nil {
		return errors.New("the formula is neither CNF nor WCNF")
	}
	size, err := build(ctx, sink, math.MaxInt64, f.clauses)
	if err == nil && (size.Clauses != f.Size.Clauses || size.Variables != f.Size.Variables) {
		return fmt.Errorf("the formula had %d clauses when counted and %d when written", f.Size.Clauses, size.Clauses)
	}
	return err
}

// Write writes the formula in its language.
func (f *Formula) Write(ctx context.Context, w io.Writer) error {
	switch {
	case f.program != nil:
		return f.program.write(ctx, w, f.comments)
	case f.script != nil:
		return f.script.write(w, f.comments)
	default:
		return f.writeDIMACS(ctx, w)
	}
}

// Evaluate returns the cost of a model, without the offset, or an error if the model breaks a
// constraint. An SMT script is not evaluated: its cost is NoCost.
func (f *Formula) Evaluate(ctx context.Context, m *Model) (int64, error) {
	switch {
	case f.program != nil:
		return f.program.evaluate(m)
	case f.script != nil:
		return NoCost, nil
	}
	judge := evaluator{model: m}
	if err := f.Stream(ctx, &judge); err != nil {
		return 0, err
	}
	if judge.broken > 0 {
		return 0, fmt.Errorf("it leaves %d of the %d clauses false", judge.broken, f.Size.Clauses)
	}
	return judge.cost, nil
}

type evaluator struct {
	model        *Model
	cost, broken int64
}

func (e *evaluator) Hard(clause []Lit) {
	if !slices.ContainsFunc(clause, e.model.Holds) {
		e.broken++
	}
}

func (e *evaluator) Soft(weight int64, clause []Lit) {
	if !slices.ContainsFunc(clause, e.model.Holds) {
		e.cost += weight
	}
}
