// Package exact states a shop as a problem for clause learning (Ohrimenko, Stuckey and Codish, 2009).
//
// Each operation has a variable for its start. It has one for its end only if its options differ in
// length, and 0/1 variables for its options only if it has a choice. A job that runs in any order, or
// that has no operation, has a variable for its end. The order of operations and jobs is a set of links
// between these times. Propagators, each in a file of its own, hold the rest: the machines, the choice of
// options, changeovers, the load of several machines, symmetry in time, and an objective that is a sum.
//
// The model is sound because every schedule within the limit, with no operation later than it has to
// be, gives each variable a value that meets all of these constraints, that of symmetry aside.
package exact

import (
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// The variables that every model has.
const (
	zero      = 0 // always 0; fixed times are stated against it
	Objective = 1 // at least the objective
)

// limitSide is the side whose lower bound is the negated limit on the objective.
const limitSide = learn.Side(2*Objective + 1)

// always is a literal that holds from the start.
var always = learn.AtLeast(zero, 0)

// point is a time: a side of a variable plus a constant.
type point struct {
	side  learn.Side
	shift int64
}

func at(v int, shift int64) point { return point{learn.Side(2 * v), shift} }

// mirror returns the point with time reversed, whose lower bound is this one's negated upper bound.
func (p point) mirror() point { return point{p.side.Other(), -p.shift} }

func (p point) atLeast(t int64) learn.Lit { return learn.Lit{Side: p.side, Bound: t - p.shift} }

func (p point) lower(lower []int64) int64 { return lower[p.side] + p.shift }

// was returns the lower bound just before a deduction.
func (p point) was(d *learn.Deduction) int64 { return d.Lower(p.side) + p.shift }

func holds(lower []int64, l learn.Lit) bool { return lower[l.Side] >= l.Bound }

func held(d *learn.Deduction, l learn.Lit) bool { return d.Lower(l.Side) >= l.Bound }

// operation holds the variables of an operation.
type operation struct {
	start, end point
	chosen     []learn.Lit // by option
}

// meaning says what a variable stands for.
type meaning struct {
	kind   kind
	index  int32 // of the operation, the job or the weighting
	option int32
}

// kind is also the word for it in the atoms of a proof.
type kind string

const (
	startOf  kind = "start"
	endOf    kind = "end"
	optionOf kind = "option"
	doneOf   kind = "done"
	loadOf   kind = "load"
)

// Model holds the variables of a shop, which are the same for every limit. Threads may share it.
type Model struct {
	shop       *model.Shop
	variables  []meaning
	ops        []operation
	done       []point // by job: its end
	weightings []weighting
}

// New returns the model of a shop.
func New(shop *model.Shop) *Model {
	m := &Model{shop: shop, variables: make([]meaning, Objective+1), ops: make([]operation, len(shop.Ops)), done: make([]point, len(shop.Jobs))}
	for i := range int32(len(shop.Ops)) {
		m.addOperation(i)
	}
	for j, job := range shop.Jobs {
		if job.AnyOrder || job.First == job.End {
			m.done[j] = at(m.add(meaning{kind: doneOf, index: int32(j)}), 0)
		} else {
			m.done[j] = m.ops[job.End-1].end
		}
	}
	m.addWeightings()
	return m
}

func (m *Model) add(v meaning) int {
	m.variables = append(m.variables, v)
	return len(m.variables) - 1
}

func (m *Model) addOperation(i int32) {
	op, own := &m.shop.Ops[i], &m.ops[i]
	start := m.add(meaning{kind: startOf, index: i})
	own.start, own.end = at(start, 0), at(start, op.Shortest)
	if lengthsDiffer(op) {
		own.end = at(m.add(meaning{kind: endOf, index: i}), 0)
	}
	switch len(op.Options) {
	case 1:
		own.chosen = []learn.Lit{always}
	case 2:
		first := learn.AtLeast(m.add(meaning{optionOf, i, 0}), 1)
		own.chosen = []learn.Lit{first, first.Not()}
	default:
		for k := range int32(len(op.Options)) {
			own.chosen = append(own.chosen, learn.AtLeast(m.add(meaning{optionOf, i, k}), 1))
		}
	}
}

func lengthsDiffer(op *model.Op) bool {
	return slices.ContainsFunc(op.Options, func(o model.Option) bool { return o.Length != op.Shortest })
}

// Variables returns how many variables there are.
func (m *Model) Variables() int { return len(m.variables) }

// Values returns the value of each variable in a plan.
func (m *Model) Values(p model.Plan) []int64 {
	ends, values := m.shop.JobEnds(p), make([]int64, len(m.variables))
	values[Objective] = m.shop.CostOfEnds(ends)
	for v, is := range m.variables {
		switch is.kind {
		case startOf:
			values[v] = p.Start[is.index]
		case endOf:
			values[v] = m.shop.End(p, is.index)
		case doneOf:
			values[v] = ends[is.index]
		case loadOf:
			values[v] = 1
		case optionOf:
			if p.Option[is.index] == is.option {
				values[v] = 1
			}
		}
	}
	return values
}

// Plan returns the solution that a solver has just found.
func (m *Model) Plan(s *learn.Solver) model.Plan {
	p := m.shop.NewPlan()
	for i, op := range m.ops {
		p.Start[i], p.Option[i] = s.Value(int(op.start.side/2)), int32(slices.IndexFunc(op.chosen, s.Holds))
	}
	return p
}

// Atom says that a variable is at least a bound, in the words of a proof's file of atoms.
func (m *Model) Atom(v int, bound int64) string {
	is := m.variables[v]
	if is.kind == loadOf {
		return m.weightings[is.index].atom(m.shop)
	}
	if is.kind == doneOf {
		return fmt.Sprint(is.kind, " ", is.index+1, bound)
	}
	if is.kind == optionOf {
		bound = int64(is.option) + 1
	}
	op := &m.shop.Ops[is.index]
	return fmt.Sprint(is.kind, " ", op.Job+1, op.Step+1, bound)
}

func (m *Model) isSum() bool { return m.shop.Objective != problem.Makespan }
