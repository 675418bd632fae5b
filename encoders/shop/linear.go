package shop

// The disjunctive model as an integer program (Manne, 1960). An inequality that a literal switches on
// has a "big M" that is as small as the two windows allow. There are O(mn²) rows for n operations on
// each of m machines, however long the times; but solvers refuse large coefficients.

import (
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

func (n *narrower) writeProgram(p *formats.Program) formats.VarMap {
	return n.writeIntegers(linear{p})
}

// writeIntegers serves both languages that have integer variables.
func (n *narrower) writeIntegers(out language) formats.VarMap {
	if n.refuted {
		out.clause()
		return formats.VarMap{Layout: integerLayout}
	}
	w := write(n, out)
	newPairs(w).writeAll()
	return w.varMap(integerLayout, func(x number) (int64, []formats.Lit) { return x.offset, []formats.Lit{x.variable.Lit()} })
}

// linear is the language of LP files.
type linear struct{ p *formats.Program }

func (l linear) newLit() formats.Lit { return l.p.NewVar(0, 1).Lit() }

// newNumber counts from the start of the range, which keeps the numbers in the file small.
func (l linear) newNumber(within interval) number {
	return number{order.Int{Low: within.low, High: within.high}, l.p.NewVar(0, within.high-within.low), within.low}
}

// expression is a sum of terms and a constant.
type expression struct {
	terms    []formats.Term
	constant int64
}

func (e *expression) addNumber(weight int64, x number) {
	e.constant += weight * x.offset
	if x.Low < x.High {
		e.terms = append(e.terms, formats.Term{Coefficient: weight, Var: x.variable})
	}
}

// addLit adds the weight if the literal is true.
func (e *expression) addLit(weight int64, l formats.Lit) {
	switch {
	case l == formats.False:
	case l == formats.True:
		e.constant += weight
	case l > 0:
		e.terms = append(e.terms, formats.Term{Coefficient: weight, Var: l.Var()})
	default:
		e.constant += weight
		e.terms = append(e.terms, formats.Term{Coefficient: -weight, Var: l.Var()})
	}
}

func (l linear) clause(lits ...formats.Lit) {
	if holds(lits) {
		return
	}
	var count expression
	for _, lit := range lits {
		count.addLit(1, lit)
	}
	l.p.Require(count.terms, formats.AtLeast, 1-count.constant)
}

func (l linear) precede(guard formats.Lit, x, y number) {
	if !binds(guard, x, y) {
		return
	}
	var e expression
	e.addNumber(1, x)
	e.addNumber(-1, y)
	e.addLit(y.Low-x.High, guard.Not())
	l.p.Require(e.terms, formats.AtMost, -e.constant)
}

func total(sum []term) (e expression) {
	for _, t := range sum {
		e.addNumber(t.weight, t.x)
	}
	return e
}

func (l linear) minimise(sum []term) {
	e := total(sum)
	l.p.Objective, l.p.Offset = e.terms, e.constant
}

func (l linear) limit(sum []term, bound int64) {
	e := total(sum)
	l.p.Require(e.terms, formats.AtMost, bound-e.constant)
}
