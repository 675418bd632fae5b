// Package prooffiles is the contract between an engine that can log a refutation and the code that
// stores it in a folder. docs/proofs.md describes the three files.
package prooffiles

import (
	"context"
	"errors"
	"io"
)

// Files receive a proof.
type Files struct {
	Formula io.Writer // DIMACS CNF without comments: clauses that hold in every schedule within the limit
	Atoms   io.Writer // what each variable of the formula means
	DRAT    io.Writer // the refutation of the formula, as text
}

// Refuter is a native engine that can prove a lower bound.
type Refuter interface {
	// Refute writes a proof that no schedule has an objective of at most limit, which is not negative.
	// It returns one of the errors below, the context's error or that of a writer.
	Refute(ctx context.Context, limit int64, files Files) error
}

// The reasons why Refute writes no proof. They are wrapped with the details.
var (
	ErrFeasible    = errors.New("a schedule within the limit exists")
	ErrUnsupported = errors.New("the native engine has no proof for this instance")
)
