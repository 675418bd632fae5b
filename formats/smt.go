package formats

import (
	"io"
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/output"
)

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

// Formula returns the script as a formula in SMT-LIB, with Z3's minimize command for the objective.
func (s *Script) Formula(minimise bool) *Formula {
	size := Size{Variables: int64(len(s.sorts)), Clauses: int64(len(s.assertions))}
	return &Formula{Language: SMT, Size: size, Minimise: minimise, script: s}
}

func (s *Script) write(w io.Writer, comments []string) error {
	out := output.To(w)
	for _, line := range comments {
		out.Printf("; %s\n", line)
	}
	for i, sort := range s.sorts {
		out.Printf("(declare-const x%d %s)\n", i+1, sort)
	}
	for _, term := range s.assertions {
		out.Printf("(assert %s)\n", term)
	}
	if s.Objective != "" {
		out.Printf("(minimize %s)\n", s.Objective)
	}
	out.Text("(check-sat)\n(get-model)\n")
	return out.Flush()
}
