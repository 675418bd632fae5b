package formats

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/output"
)

// Program is an integer linear program that minimises Offset plus the Objective terms.
type Program struct {
	Objective []Term
	Offset    int64
	ranges    [][2]int64
	rows      []row
}

// Term is a coefficient times a variable. A variable stands at most once in a list of terms.
type Term struct {
	Coefficient int64
	Var         Var
}

// Relation compares a sum with a constant.
type Relation string

// The relations of a linear constraint.
const (
	AtMost  Relation = "<="
	AtLeast Relation = ">="
	Exactly Relation = "="
)

type row struct {
	terms    []Term
	relation Relation
	constant int64
}

// NewVar returns a new integer variable in [low, high], where low <= high.
func (p *Program) NewVar(low, high int64) Var {
	p.ranges = append(p.ranges, [2]int64{low, high})
	return Var(len(p.ranges))
}

// Require adds a constraint, and keeps the slice. No terms add up to 0.
func (p *Program) Require(terms []Term, relation Relation, constant int64) {
	p.rows = append(p.rows, row{terms, relation, constant})
}

// Formula returns the program as a formula in the CPLEX LP language. Call it once, when the program
// is complete; minimise says whether the objective matters.
func (p *Program) Formula(minimise bool) *Formula {
	// The language has no empty sum, and readers drop a variable that no sum names. One more
	// variable, fixed at 0, stands in for the first; the objective names all variables.
	zero := []Term{{1, p.NewVar(0, 0)}}
	p.Require(zero, Exactly, 0)
	size := Size{Variables: int64(len(p.ranges)), Clauses: int64(len(p.rows)), Offset: p.Offset}
	weigh := func(terms []Term) {
		for _, t := range terms {
			size.Heaviest = max(size.Heaviest, t.Coefficient, -t.Coefficient)
		}
	}
	weigh(p.Objective)
	for i := range p.rows {
		if len(p.rows[i].terms) == 0 {
			p.rows[i].terms = zero
		}
		weigh(p.rows[i].terms)
	}
	return &Formula{Language: LP, Size: size, Minimise: minimise, program: p}
}

func (p *Program) write(ctx context.Context, w io.Writer, comments []string) error {
	out := output.To(w)
	for _, line := range comments {
		out.Printf("\\ %s\n", line)
	}
	objective := make([]Term, len(p.ranges))
	for i := range objective {
		objective[i].Var = Var(i + 1)
	}
	for _, t := range p.Objective {
		objective[t.Var-1] = t
	}
	out.Text("Minimize\n obj:")
	writeSum(out, objective)
	out.Text("\nSubject To\n")
	for i, r := range p.rows {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		out.Printf(" r%d:", i+1)
		writeSum(out, r.terms)
		out.Printf(" %s %d\n", r.relation, r.constant)
	}
	out.Text("Bounds\n")
	for i, r := range p.ranges {
		out.Printf(" %d <= x%d <= %d\n", r[0], i+1, r[1])
	}
	out.Text("General\n")
	for i := range p.ranges {
		out.Printf(" x%d\n", i+1)
	}
	out.Text("End\n")
	return out.Flush()
}

// writeSum wraps its lines, because readers cut them at about 500 characters.
func writeSum(out output.Writer, terms []Term) {
	indent := ""
	for line := range slices.Chunk(terms, 8) {
		out.Text(indent)
		for _, t := range line {
			sign := '+'
			if t.Coefficient < 0 {
				sign = '-'
			}
			out.Printf(" %c %d x%d", sign, max(t.Coefficient, -t.Coefficient), t.Var)
		}
		indent = "\n  "
	}
}

// evaluate checks a rounded solution in exact arithmetic.
func (p *Program) evaluate(m *Model) (int64, error) {
	for i, r := range p.ranges {
		if value := m.Value(Var(i + 1)); value < r[0] || value > r[1] {
			return 0, fmt.Errorf("x%d is %d, outside [%d, %d]", i+1, value, r[0], r[1])
		}
	}
	for i, r := range p.rows {
		if sum := m.sum(r.terms); sum > r.constant && r.relation != AtLeast || sum < r.constant && r.relation != AtMost {
			return 0, fmt.Errorf("it breaks row r%d", i+1)
		}
	}
	return m.sum(p.Objective), nil
}

func (m *Model) sum(terms []Term) int64 {
	var sum int64
	for _, t := range terms {
		sum += t.Coefficient * m.Value(t.Var)
	}
	return sum
}
