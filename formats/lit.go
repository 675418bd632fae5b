package formats

import "math"

// Var is a variable of a formula, counted from 1.
type Var int32

// Lit is a variable or its negation, numbered as in DIMACS, or one of two constants.
type Lit int32

// The constant literals. A Builder removes them, so they never reach a file.
const (
	True  Lit = math.MaxInt32
	False Lit = -True
)

// maxVar is the largest variable that all the common solvers accept.
const maxVar = 1<<28 - 1

// Lit returns the literal that is true when v is.
func (v Var) Lit() Lit { return Lit(v) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return -l }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(max(l, -l)) }

// IsConstant reports whether l is True or False.
func (l Lit) IsConstant() bool { return l == True || l == False }
