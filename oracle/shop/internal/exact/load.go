package exact

// The weighted load of several machines. A machine can work only during its span, from the first release to
// the last deadline of the tasks that may still run on it. So for any weights λ,
//
//	Σ operations min over the options left of λm × length  ≤  Σ machines λm × span.
//
// One machine at a time cannot see this, since an operation with a choice loads none. An option is ruled
// out if it costs more above its operation's cheapest than the inequality has slack.

import (
	"math"

	"github.com/schedsat/schedsat/oracle/internal/learn"
)

type load struct {
	valid    learn.Lit
	machines []weighted
	ops      [][]priced
	cheapest []int64 // by operation, during Propagate or Explain
	spans    [][2]int64
}

type weighted struct {
	weight int64
	tasks  []task
}

// priced is an option and its weighted length.
type priced struct {
	chosen learn.Lit
	cost   int64
	tag    int32
}

// overloaded is the tag of a failure. Every other tag is that of an option.
const overloaded = -1

func (m *Model) newLoad(w weighting) *load {
	l, weights := &load{valid: w.valid}, make([]int64, len(m.shop.Machines))
	for k, machine := range w.machines {
		weights[machine] = w.weights[k]
		l.machines = append(l.machines, weighted{w.weights[k], m.machineTasks(machine)})
	}
	var tag int32
	for i := range m.ops {
		var options []priced
		var total int64
		for k, o := range m.shop.Ops[i].Options {
			options = append(options, priced{m.ops[i].chosen[k], weights[o.Machine] * o.Length, tag})
			tag, total = tag+1, total|options[k].cost
		}
		if total > 0 {
			l.ops = append(l.ops, options)
		}
	}
	l.cheapest, l.spans = make([]int64, len(l.ops)), make([][2]int64, len(l.machines))
	return l
}

func (l *load) reads() (sides []learn.Side) {
	for _, m := range l.machines {
		for _, t := range m.tasks {
			sides = append(sides, t.from[0].side, t.from[1].side)
		}
	}
	for _, options := range l.ops {
		for _, o := range options {
			sides = append(sides, o.chosen.Side.Other())
		}
	}
	return sides
}

// span returns a machine's first release in each direction of time. A machine without tasks has the span 0.
func (m *weighted) span(lower func(learn.Side) int64) [2]int64 {
	span := [2]int64{math.MaxInt64, math.MaxInt64}
	for k := range m.tasks {
		if t := &m.tasks[k]; lower(t.present.Side.Other()) <= -t.present.Bound {
			span = [2]int64{min(span[0], lower(t.from[0].side)+t.from[0].shift), min(span[1], lower(t.from[1].side)+t.from[1].shift)}
		}
	}
	if span[0] == math.MaxInt64 {
		return [2]int64{}
	}
	return span
}

// leastCost returns the cost of the cheapest option left. If none is, another propagator is about to fail.
func leastCost(options []priced, lower func(learn.Side) int64) int64 {
	least := int64(-1)
	for _, o := range options {
		if lower(o.chosen.Side.Other()) <= -o.chosen.Bound && (least < 0 || o.cost < least) {
			least = o.cost
		}
	}
	return max(least, 0)
}

// slack fills the spans and the least costs, and returns by how much the inequality holds.
func (l *load) slack(lower func(learn.Side) int64) (slack int64) {
	for k := range l.machines {
		l.spans[k] = l.machines[k].span(lower)
		slack -= l.machines[k].weight * (l.spans[k][0] + l.spans[k][1])
	}
	for i, options := range l.ops {
		l.cheapest[i] = leastCost(options, lower)
		slack -= l.cheapest[i]
	}
	return slack
}

func (l *load) Propagate(s *learn.Solver, lower []int64) bool {
	slack := l.slack(func(side learn.Side) int64 { return lower[side] })
	if slack < 0 {
		return s.Deduce(always.Not(), overloaded)
	}
	for i, options := range l.ops {
		for _, o := range options {
			if o.cost-l.cheapest[i] > slack && !s.Deduce(o.chosen.Not(), o.tag) {
				return false
			}
		}
	}
	return true
}

// Explain spends what the inequality is broken by, beyond 1, on going back to the bounds at the root: first
// for the ends of spans, and then for operations.
func (l *load) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	excess, own := -l.slack(d.Lower)-1, -1
	for i, options := range l.ops {
		if k := int(d.Tag - options[0].tag); k >= 0 && k < len(options) {
			excess, own = excess+options[k].cost-l.cheapest[i], i
		}
	}
	for k := range l.machines {
		m, span := &l.machines[k], l.spans[k]
		for direction, first := range m.span(d.Root) {
			if price := m.weight * (span[direction] - first); price > 0 && price <= excess {
				excess, span[direction] = excess-price, first
			}
		}
		lits = m.explain(&d, span, lits)
	}
	for i, options := range l.ops {
		least := l.cheapest[i]
		if first := leastCost(options, d.Root); i != own && least-first <= excess {
			excess, least = excess-(least-first), first
		}
		for _, o := range options {
			if i != own && o.cost < least {
				lits = append(lits, o.chosen.Not())
			}
		}
	}
	return append(lits, l.valid), d.Deduced
}

// explain appends that each task lies within the span or runs elsewhere.
func (m *weighted) explain(d *learn.Deduction, span [2]int64, lits []learn.Lit) []learn.Lit {
	for k := range m.tasks {
		t := &m.tasks[k]
		first, last := t.after(0, span[0]), t.after(1, span[1])
		free := d.Root(first.Side) >= first.Bound && d.Root(last.Side) >= last.Bound
		if !free && held(d, t.present.Not()) {
			lits = append(lits, t.present.Not())
		} else {
			lits = append(lits, first, last)
		}
	}
	return lits
}
