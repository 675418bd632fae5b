package overload

// The time-indexed encoding, after Pritsker, Watters and Wolfe (1969), as clauses and as an integer
// linear program.
//
// A fragment has a variable "starts at t or later" for each t after its earliest start; past its
// latest start, that is the job's variable for being late. It runs at t if it starts at t-length+1 or
// later, but not at t+1 or later. At most as many jobs as machines run at each tick at which one can
// start. That is enough, because fragments are intervals and may take any machine.
//
// There are no pairs and no machine numbers, so the size is about the sum of the fragments' windows,
// times the number of machines for the clauses. The linear relaxation is strong on dense instances.
// The clauses get energy constraints in its place (energy.go).

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func draftTimeIndexed(_ context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	s := newSystem(in, goal)
	return encoders.Draft{Estimate: estimate.Sum(s.timeIndexedSize(), s.energySize()), Clauses: s.timeIndexedClauses, Linear: s.timeIndexedProgram}
}

// timeIndexed holds the variables that the clauses and the program share.
type timeIndexed struct {
	*system
	late  []formats.Lit // by job
	block []formats.Lit // by fragment: the variable for starting after the earliest start; the later ones follow
}

// newTimeIndexed takes its variables from newBlock, which returns the first of n.
func newTimeIndexed(s *system, newBlock func(n int64) formats.Lit) *timeIndexed {
	e := &timeIndexed{system: s}
	for range s.jobs {
		e.late = append(e.late, newBlock(1))
	}
	for _, f := range s.fragments {
		e.block = append(e.block, newBlock(f.starts()-1))
	}
	return e
}

// from returns the literal which says that fragment f starts at t or later, or never.
func (e *timeIndexed) from(f int, t int64) formats.Lit {
	switch own := &e.fragments[f]; {
	case t <= own.earliest:
		return formats.True
	case t > own.latest:
		return e.late[own.job]
	default:
		return e.block[f] + formats.Lit(t-own.earliest-1)
	}
}

// keepOrder states, as implications between variables, that a start is one number, and that a fragment
// follows the one before it and the job's predecessors.
func (e *timeIndexed) keepOrder(implies func(a, b formats.Lit)) {
	follow := func(f, g int) {
		before, after := &e.fragments[f], &e.fragments[g]
		for t := after.earliest - before.length + 1; t <= min(before.latest, after.latest-before.length+1); t++ {
			if a, b := e.from(f, t), e.from(g, t+before.length); a != b {
				implies(a, b)
			}
		}
	}
	for f, own := range e.fragments {
		for t := own.earliest + 1; t <= own.latest; t++ {
			implies(e.from(f, t+1), e.from(f, t))
		}
		if own.step > 0 {
			follow(f-1, f)
			continue
		}
		for _, i := range e.jobs[own.job].After {
			implies(e.late[i], e.late[own.job])
			follow(e.last(i), f)
		}
	}
}

// contested yields the ticks at which a fragment can start while more jobs than machines can run,
// each with the fragments that can run then, in rising order.
func (e *timeIndexed) contested() iter.Seq2[int64, []int] {
	return func(yield func(int64, []int) bool) {
		var open []int
		waiting := e.working
		for t, lastStart := int64(0), int64(-1); t <= lastStart || len(waiting) > 0; t++ {
			if t > lastStart {
				t = e.fragments[waiting[0]].earliest
			}
			known := len(open)
			for ; len(waiting) > 0 && e.fragments[waiting[0]].earliest == t; waiting = waiting[1:] {
				open, lastStart = append(open, waiting[0]), max(lastStart, e.fragments[waiting[0]].latest)
			}
			if len(open) > known {
				slices.Sort(open)
			}
			open = slices.DeleteFunc(open, func(f int) bool { return e.fragments[f].latest+e.fragments[f].length <= t })
			if e.countJobs(open) > e.machines && !yield(t, open) {
				return
			}
		}
	}
}

func (e *timeIndexed) countJobs(fragments []int) int {
	count := 0
	for k, f := range fragments {
		if k == 0 || e.fragments[f].job != e.fragments[fragments[k-1]].job {
			count++
		}
	}
	return count
}

func (e *timeIndexed) varMap() formats.VarMap {
	return e.system.varMap("order", e.late, func(f int) (int64, []formats.Lit) {
		lits := make([]formats.Lit, e.fragments[f].starts()-1)
		for k := range lits {
			lits[k] = e.block[f] + formats.Lit(k)
		}
		return e.fragments[f].earliest, lits
	})
}

func (s *system) timeIndexedClauses(b *formats.Builder) formats.VarMap {
	e := newTimeIndexed(s, b.NewBlock)
	e.keepOrder(func(x, y formats.Lit) { b.Add(x.Not(), y) })
	var running []formats.Lit // by job
	for t, open := range e.contested() {
		running = running[:0]
		for k, f := range open {
			if k == 0 || s.fragments[f].job != s.fragments[open[k-1]].job {
				running = append(running, b.NewLit())
			}
			b.Add(e.from(f, t-s.fragments[f].length+1).Not(), e.from(f, t+1), running[len(running)-1])
		}
		card.Between(b, running, 0, s.machines)
	}
	s.chargeWithEnergy(b, e.late)
	return e.varMap()
}

func (s *system) timeIndexedProgram(p *formats.Program) formats.VarMap {
	e := newTimeIndexed(s, func(n int64) formats.Lit {
		var last formats.Var
		for range n {
			last = p.NewVar(0, 1)
		}
		return last.Lit() - formats.Lit(n) + 1
	})
	implies := func(x, y formats.Lit) {
		if x == formats.True {
			p.Require([]formats.Term{term(-1, y)}, formats.AtMost, -1)
		} else {
			p.Require([]formats.Term{term(1, x), term(-1, y)}, formats.AtMost, 0)
		}
	}
	e.keepOrder(implies)
	for t, open := range e.contested() {
		var terms []formats.Term
		room := int64(s.machines)
		for _, f := range open {
			if recent := e.from(f, t-s.fragments[f].length+1); recent == formats.True {
				room--
			} else {
				terms = append(terms, term(1, recent))
			}
			terms = append(terms, term(-1, e.from(f, t+1)))
		}
		p.Require(collect(terms), formats.AtMost, room)
	}
	var lateWeight []formats.Term
	for j, late := range e.late {
		lateWeight = append(lateWeight, term(s.jobs[j].Weight, late))
		if s.jobs[j].Hopeless {
			implies(formats.True, late)
		}
	}
	if s.goal.Minimise {
		p.Objective, p.Offset = collect(lateWeight), s.lost
	} else {
		p.Require(collect(lateWeight), formats.AtMost, s.goal.Upper-s.lost)
	}
	return e.varMap()
}

func term(coefficient int64, l formats.Lit) formats.Term {
	return formats.Term{Coefficient: coefficient, Var: l.Var()}
}

// collect adds up the terms of each variable, and drops those that come to 0.
func collect(terms []formats.Term) []formats.Term {
	slices.SortFunc(terms, func(a, b formats.Term) int { return cmp.Compare(a.Var, b.Var) })
	sums := terms[:0]
	for _, t := range terms {
		if n := len(sums); n > 0 && sums[n-1].Var == t.Var {
			sums[n-1].Coefficient += t.Coefficient
		} else {
			sums = append(sums, t)
		}
	}
	return slices.DeleteFunc(sums, func(t formats.Term) bool { return t.Coefficient == 0 })
}

// timeIndexedSize is about the number of clauses or of coefficients, whichever is larger.
func (s *system) timeIndexedSize() int64 {
	var ticks, lastStart int64 = 0, -1 // at which a fragment can start
	for _, f := range s.working {
		own := &s.fragments[f]
		ticks, lastStart = ticks+max(0, own.latest-max(lastStart, own.earliest-1)), max(lastStart, own.latest)
	}
	size := estimate.Sum(s.orderSize(), s.chargeSize())
	for _, f := range s.working {
		size = estimate.Sum(size, 2*min(ticks, s.fragments[f].starts()+s.fragments[f].length))
	}
	counting := card.BetweenSize(len(s.jobs), 0, s.machines) / int64(max(1, len(s.jobs)))
	for _, job := range s.jobs {
		size = estimate.Sum(size, estimate.Product(min(ticks, job.Due-job.Release), counting))
	}
	return size
}
