package shop

// The order encoding of the disjunctive model (Tamura, Taga, Kitagawa and Banbara, 2009). A time has
// a variable "x >= v" for each value in its window, and an inequality has a clause for each value at
// which it binds, so unit propagation keeps the bounds consistent. With n operations on each of m
// machines and windows of width U there are O(mn²U) clauses.

import (
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

func (n *narrower) writeClauses(b *formats.Builder) formats.VarMap {
	if n.refuted {
		b.Add()
		return formats.VarMap{Layout: orderLayout}
	}
	w := write(n, clauses{b})
	newPairs(w).writeAll()
	return w.varMap(orderLayout, func(x number) (int64, []formats.Lit) { return x.Low, x.Field("", 0, 0).Lits })
}

// clauses is the language of CNF and WCNF.
type clauses struct{ b *formats.Builder }

func (c clauses) newLit() formats.Lit { return c.b.NewLit() }

func (c clauses) newNumber(within interval) number {
	return number{Int: order.New(c.b, within.low, within.high)}
}

func (c clauses) clause(lits ...formats.Lit) { c.b.Add(lits...) }

func (c clauses) precede(guard formats.Lit, x, y number) {
	if guard != formats.False {
		order.Precede(c.b, guard, x.Int, 0, y.Int)
	}
}

func (c clauses) minimise(sum []term) {
	for _, t := range sum {
		c.b.Offset(t.weight * t.x.Low)
		for v := t.x.Low; v < t.x.High; v++ {
			c.b.Soft(t.weight, t.x.AtMost(v))
		}
	}
}

func (c clauses) limit(sum []term, bound int64) {
	terms, spare := excess(sum, bound)
	order.SumAtMost(c.b, terms, spare)
}

// excess returns the terms above their least values, and what the bound leaves for that.
func excess(sum []term, bound int64) ([]order.Term, int64) {
	terms := make([]order.Term, len(sum))
	var least int64
	for i, t := range sum {
		terms[i] = order.Term{Weight: t.weight, X: t.x.Int}
		least = estimate.Sum(least, estimate.Product(t.weight, t.x.Low))
	}
	return terms, bound - least
}
