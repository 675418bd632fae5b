package formats

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
)

// Formula returns the program as a formula in the CPLEX LP language.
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
	out := bufio.NewWriterSize(w, 1<<16)
	for _, line := range comments {
		fmt.Fprintf(out, "\\ %s\n", line)
	}
	objective := make([]Term, len(p.ranges))
	for i := range objective {
		objective[i].Var = Var(i + 1)
	}
	for _, t := range p.Objective {
		objective[t.Var-1] = t
	}
	fmt.Fprint(out, "Minimize\n obj:")
	writeSum(out, objective)
	fmt.Fprint(out, "\nSubject To\n")
	for i, r := range p.rows {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		fmt.Fprintf(out, " r%d:", i+1)
		writeSum(out, r.terms)
		fmt.Fprintf(out, " %s %d\n", r.relation, r.constant)
	}
	fmt.Fprint(out, "Bounds\n")
	for i, r := range p.ranges {
		fmt.Fprintf(out, " %d <= x%d <= %d\n", r[0], i+1, r[1])
	}
	fmt.Fprint(out, "General\n")
	for i := range p.ranges {
		fmt.Fprintf(out, " x%d\n", i+1)
	}
	fmt.Fprint(out, "End\n")
	return out.Flush()
}

// writeSum wraps its lines, because readers cut them at about 500 characters.
func writeSum(out *bufio.Writer, terms []Term) {
	indent := ""
	for line := range slices.Chunk(terms, 8) {
		fmt.Fprint(out, indent)
		for _, t := range line {
			sign := '+'
			if t.Coefficient < 0 {
				sign = '-'
			}
			fmt.Fprintf(out, " %c %d x%d", sign, max(t.Coefficient, -t.Coefficient), t.Var)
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
