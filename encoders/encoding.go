// Package encoders turns instances into formulas. Each subpackage holds the encodings of one
// problem, one to a file.
//
// Most programs need only schedsat.Encode, which chooses an encoding and works out its [Goal].
// [Encoding.Encode] is for those that bring their own bounds. The other names serve the subpackages
// and package schedsat.
package encoders

import (
	"context"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Goal says what a formula must express.
//
// A decision formula is satisfiable exactly if a schedule with an objective of at most Upper
// exists, for any Upper >= 0, and every model decodes to such a schedule. It ignores Lower.
//
// With Minimise, the caller promises Lower <= optimum <= Upper. The least cost of a model, with
// the offset, is then the optimum, and no model costs less than the schedule it decodes to.
type Goal struct {
	Lower, Upper int64
	Minimise     bool
	MaxSize      int64 // the limit on Draft.Estimate; optional strengthening stays well within it
	// Plain asks for a formula that is a second opinion on the native engine, as proofs and
	// cross-checks need. Neither its clauses nor its ranges may then come from code that a native
	// engine also runs, and no such code may settle the question in the formula's place.
	Plain bool
	// Near, if set, lets a decision formula leave out the schedules that are far from a given one.
	// That it has no model then proves nothing. An encoding is free to ignore it.
	Near *Neighbourhood
}

// Neighbourhood is the schedules in which each piece of Centre has moved by at most its Radius.
type Neighbourhood struct {
	Centre problem.Schedule
	Radius func(problem.Piece) int64
}

// Family is the encodings of one problem.
type Family struct {
	Encodings []Encoding
	// Default names the encoding into clauses that suits an instance best.
	Default func(context.Context, *problem.Instance, Goal) string
}

// Encoding is one way to write a problem as a formula.
type Encoding struct {
	Name    string
	Summary string
	// Clauses, Linear and SMT say which functions of the draft are set.
	Clauses, Linear, SMT bool
	// Draft preprocesses a valid instance with at least one job. It is quick and small even when the
	// formula would be huge. If the context ends, the draft is not used.
	Draft func(context.Context, *problem.Instance, Goal) Draft
}

// Draft is a formula that has been sized but not built. Its functions are deterministic and may be
// called more than once, but only if Estimate is within Goal.MaxSize.
type Draft struct {
	// Estimate is about the number of clauses, nonzero coefficients or assertions, whichever is
	// largest. It saturates rather than overflows.
	Estimate int64
	Clauses  func(*formats.Builder) formats.VarMap
	Linear   func(*formats.Program) formats.VarMap
	SMT      func(*formats.Script) formats.VarMap
}
