package formats

import (
	"context"
	"errors"
)

// Sink receives the clauses of a formula. They are never empty and hold no constants.
// A slice is valid only during the call.
type Sink interface {
	Hard(clause []Lit)
	Soft(weight int64, clause []Lit)
}

// Size measures a formula.
type Size struct {
	Variables int64 `json:"variables"`
	Mentioned int64 `json:"mentioned"`          // the highest variable in a clause; known after counting
	Clauses   int64 `json:"clauses"`            // hard and soft; or rows, or assertions
	Weight    int64 `json:"weight,omitempty"`   // of all soft clauses
	Heaviest  int64 `json:"heaviest,omitempty"` // the largest weight or coefficient
	Offset    int64 `json:"offset,omitempty"`   // the objective is Offset plus the cost of the model
}

// ErrTooLarge says that a formula passed its size limit.
var ErrTooLarge = errors.New("the formula is too large")

// Builder numbers variables, removes constants and streams clauses into a sink, without allocating.
// Its methods return no errors: when the context ends or the formula grows too large, they unwind
// the function that is adding clauses, whose caller gets the error.
type Builder struct {
	ctx    context.Context
	sink   Sink
	limit  int64
	size   Size
	calls  uint32
	clause []Lit
}

// abort carries an error from a Builder method up to build.
type abort struct{ err error }

// build runs fill and returns the size of what it added. A nil sink only counts.
// More than limit clauses give ErrTooLarge.
func build(ctx context.Context, sink Sink, limit int64, fill func(*Builder)) (size Size, err error) {
	b := &Builder{ctx: ctx, sink: sink, limit: limit}
	defer func() {
		if r := recover(); r != nil {
			stopped, ok := r.(abort)
			if !ok {
				panic(r)
			}
			size, err = b.size, stopped.err
		}
	}()
	fill(b)
	return b.size, nil
}

// NewLit returns a new variable, as a positive literal.
func (b *Builder) NewLit() Lit { return b.NewBlock(1) }

// NewBlock returns the first of n new variables with consecutive numbers.
func (b *Builder) NewBlock(n int64) Lit {
	if n > maxVar-b.size.Variables {
		panic(abort{ErrTooLarge})
	}
	b.size.Variables += n
	return Lit(b.size.Variables - n + 1)
}

// NewLits returns n new variables.
func (b *Builder) NewLits(n int) []Lit {
	first := b.NewBlock(int64(n))
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = first + Lit(i)
	}
	return lits
}

// Add requires that one of the literals is true. With none, the formula is unsatisfiable.
func (b *Builder) Add(lits ...Lit) {
	if b.simplify(lits) && b.sink != nil {
		b.sink.Hard(b.clause)
	}
}

// Soft charges weight unless one of the literals is true.
func (b *Builder) Soft(weight int64, lits ...Lit) {
	if weight == 0 || !b.simplify(lits) {
		return
	}
	b.size.Weight += weight
	b.size.Heaviest = max(b.size.Heaviest, weight)
	if b.sink != nil {
		b.sink.Soft(weight, b.clause)
	}
}

// Offset adds a constant to the objective.
func (b *Builder) Offset(cost int64) { b.size.Offset += cost }

// Size returns the size of what has been added so far.
func (b *Builder) Size() Size { return b.size }

// simplify leaves the clause without constants in b.clause, or returns false if it is true anyway.
func (b *Builder) simplify(lits []Lit) bool {
	if b.calls++; b.calls%(1<<14) == 0 && b.ctx.Err() != nil {
		panic(abort{b.ctx.Err()})
	}
	clause := b.clause[:0]
	for _, l := range lits {
		if l == True {
			return false
		}
		if l != False {
			clause = append(clause, l)
		}
	}
	if len(clause) == 0 { // many solvers mishandle an empty clause
		never := b.NewLit()
		b.Add(never.Not())
		clause = append(clause, never)
	}
	b.clause = clause
	if b.sink == nil {
		for _, l := range clause {
			b.size.Mentioned = max(b.size.Mentioned, int64(l.Var()))
		}
	}
	if b.size.Clauses++; b.size.Clauses > b.limit {
		panic(abort{ErrTooLarge})
	}
	return true
}
