package formats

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
