package formats

import "strconv"

// Script is an SMT-LIB problem over integers and Booleans. Variable v is written as v.Name().
type Script struct {
	Objective  string // an integer term to minimise, or "" for a decision problem
	sorts      []string
	assertions []string
}

// Name returns the name of v in LP and SMT-LIB files.
func (v Var) Name() string { return "x" + strconv.Itoa(int(v)) }

// NewInt declares an integer variable.
func (s *Script) NewInt() Var { return s.declare("Int") }

// NewBool declares a Boolean variable.
func (s *Script) NewBool() Var { return s.declare("Bool") }

func (s *Script) declare(sort string) Var {
	s.sorts = append(s.sorts, sort)
	return Var(len(s.sorts))
}

// Assert requires a Boolean term.
func (s *Script) Assert(term string) { s.assertions = append(s.assertions, term) }
