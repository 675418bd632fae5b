package shop

// The disjunctive model in SMT-LIB. But for a sum in the objective, it is difference logic. There are
// O(mn²) assertions for n operations on each of m machines, however long the times.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

func (n *narrower) writeScript(s *formats.Script) formats.VarMap { return n.writeIntegers(smt{s}) }

// smt is the language of SMT-LIB scripts.
type smt struct{ s *formats.Script }

func (s smt) newLit() formats.Lit { return s.s.NewBool().Lit() }

func (s smt) newNumber(within interval) number {
	v := s.s.NewInt()
	s.s.Assert(fmt.Sprintf("(and (<= %d %[2]s) (<= %[2]s %d))", within.low, v.Name(), within.high))
	return number{Int: order.Int{Low: within.low, High: within.high}, variable: v}
}

func (s smt) clause(lits ...formats.Lit) {
	if !holds(lits) {
		s.assertAny(lits, nil)
	}
}

func (s smt) precede(guard formats.Lit, x, y number) {
	if binds(guard, x, y) {
		s.assertAny([]formats.Lit{guard.Not()}, []string{fmt.Sprintf("(<= %s %s)", smtNumber(x), smtNumber(y))})
	}
}

// assertAny requires one of the literals, none of which is True, or one of the terms.
func (s smt) assertAny(lits []formats.Lit, terms []string) {
	for _, l := range lits {
		switch {
		case l == formats.False:
		case l > 0:
			terms = append(terms, l.Var().Name())
		default:
			terms = append(terms, "(not "+l.Var().Name()+")")
		}
	}
	s.s.Assert(apply("or", terms, "false"))
}

func (s smt) minimise(sum []term) { s.s.Objective = smtSum(sum) }

func (s smt) limit(sum []term, bound int64) {
	s.s.Assert(fmt.Sprintf("(<= %s %d)", smtSum(sum), bound))
}

func smtSum(sum []term) string {
	terms := make([]string, len(sum))
	for i, t := range sum {
		terms[i] = smtNumber(t.x)
		if t.weight > 1 {
			terms[i] = fmt.Sprintf("(* %d %s)", t.weight, terms[i])
		}
	}
	return apply("+", terms, "0")
}

// smtNumber relies on offsets that are not negative, as SMT-LIB has no such numerals.
func smtNumber(x number) string {
	var terms []string
	if x.variable != 0 {
		terms = append(terms, x.variable.Name())
	}
	if x.offset != 0 {
		terms = append(terms, strconv.FormatInt(x.offset, 10))
	}
	return apply("+", terms, "0")
}

// apply joins terms by an operator that needs at least two.
func apply(operator string, terms []string, neutral string) string {
	switch len(terms) {
	case 0:
		return neutral
	case 1:
		return terms[0]
	}
	return "(" + operator + " " + strings.Join(terms, " ") + ")"
}
