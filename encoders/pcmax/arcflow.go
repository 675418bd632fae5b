package pcmax

// The arc-flow program of Mrad and Souayah (2018), with the changes of Akram (2024, section 7.3).
// A node is a load, an arc is a job that starts there, and a machine is a path from load 0 that
// takes its jobs longest first. Paths may end anywhere, so there are no loss arcs. The program has
// O(dU) variables for d distinct durations. We deviate in three ways:
//
//   - Equal jobs share one integer variable for each start, which removes their symmetry and the
//     thesis's rule to order them.
//   - No path may end at a load that leaves too much work for the other machines.
//   - The makespan is not bounded by each arc, which gives the relaxation almost nothing. Each load
//     above the lower bound has a binary variable that lets machines reach it, at a cost.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Names in the variable map.
const (
	flowLayout  = "flow"
	startsField = "starts"
)

// entriesPerArc counts the rows of an arc: its tail, its head and its duration.
const entriesPerArc = 3

// network is the loads that a machine can have, and the loads at which each job can start.
type network struct {
	*packing
	loads  []int64 // ascending from 0
	groups []group
}

// group is the jobs of one duration.
type group struct {
	job
	count  int64
	starts []int64 // in a network; ascending
}

func (p *packing) groups() (groups []group) {
	for i, j := range p.jobs {
		if i == 0 || j.duration != p.jobs[i-1].duration {
			groups = append(groups, group{job: j})
		}
		groups[len(groups)-1].count++
	}
	return groups
}

func arcflow(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	p := simplify(in, goal)
	if p == nil {
		return encoders.Draft{Estimate: 1, Linear: func(lp *formats.Program) formats.VarMap {
			lp.Require([]formats.Term{term(1, lp.NewVar(0, 1))}, formats.AtLeast, 2)
			return formats.VarMap{Layout: flowLayout}
		}}
	}
	n, size := newNetwork(ctx, p, goal.MaxSize)
	return encoders.Draft{Estimate: size, Linear: n.program}
}

// newNetwork returns the network and the size of its program, or nil and a size above maxSize.
func newNetwork(ctx context.Context, p *packing, maxSize int64) (*network, int64) {
	n := &network{packing: p, loads: []int64{0}, groups: p.groups()}
	var size int64
	for k := 0; k < len(n.groups) && ctx.Err() == nil; k++ {
		// The later jobs are shorter, so they can start wherever these can.
		perStart := entriesPerArc * int64(len(n.groups)-k)
		limit := (maxSize - size) / perStart
		starts := n.grow(&n.groups[k], limit)
		if starts > limit {
			return nil, estimate.Product(entriesPerArc, int64(len(n.groups)), p.mostLoads())
		}
		size += entriesPerArc * starts
	}
	return n, size
}

// grow finds the starts of a group and adds its ends to the loads. It returns the number of starts,
// and stops early if that passes the limit.
func (n *network) grow(g *group, limit int64) int64 {
	type end struct{ load, jobs int64 } // after so many jobs of the group in a row
	var ends []end
	old := n.loads
	n.loads = make([]int64, 0, len(old))
	for (len(old) > 0 || len(ends) > 0) && int64(len(g.starts)) <= limit {
		var at end
		if len(old) == 0 || len(ends) > 0 && ends[0].load < old[0] {
			at, ends = ends[0], ends[1:]
		} else {
			at.load, old = old[0], old[1:]
			if len(ends) > 0 && ends[0].load == at.load {
				ends = ends[1:]
			}
		}
		n.loads = append(n.loads, at.load)
		if at.jobs < g.count && at.load+g.duration <= n.high {
			g.starts = append(g.starts, at.load)
			ends = append(ends, end{at.load + g.duration, at.jobs + 1})
		}
	}
	return int64(len(g.starts))
}

func (n *network) program(lp *formats.Program) formats.VarMap {
	vars := formats.VarMap{Layout: flowLayout, Fields: slices.Clone(n.settled)}
	stopping := make([][]formats.Term, len(n.loads)) // at each load, the flow in less the flow out
	for _, g := range n.groups {
		arcs := make([]formats.Term, len(g.starts))
		for k, start := range g.starts {
			arc := lp.NewVar(0, min(g.count, int64(n.machines)))
			arcs[k] = term(1, arc)
			tail, _ := slices.BinarySearch(n.loads, start)
			head, _ := slices.BinarySearch(n.loads, start+g.duration)
			stopping[tail], stopping[head] = append(stopping[tail], term(-1, arc)), append(stopping[head], term(1, arc))
			if k == 0 || start*n.unit != g.starts[k-1]*n.unit+1 {
				vars.Fields = append(vars.Fields, formats.Field{Name: startsField, Job: g.index, Base: start * n.unit})
			}
			field := &vars.Fields[len(vars.Fields)-1]
			field.Lits = append(field.Lits, arc.Lit())
		}
		lp.Require(arcs, formats.Exactly, g.count)
	}
	above, _ := slices.BinarySearch(n.loads, n.low+1)
	n.conserveFlow(lp, stopping[:above])
	n.chargeHighLoads(lp, n.loads[above:], stopping[above:])
	return vars
}

// conserveFlow lets one path for each machine leave load 0, and lets no path begin elsewhere.
func (n *network) conserveFlow(lp *formats.Program, stopping [][]formats.Term) {
	lightest := n.total() - estimate.Product(int64(n.machines-1), n.high)
	for k, terms := range stopping {
		switch {
		case k == 0:
			lp.Require(terms, formats.AtLeast, -int64(n.machines))
		case n.loads[k] < lightest:
			lp.Require(terms, formats.Exactly, 0)
		default:
			lp.Require(terms, formats.AtLeast, 0)
		}
	}
}

// chargeHighLoads counts the machines that reach each load above the lower bound, from the top down.
// A load that any reach costs its distance from the one below.
func (n *network) chargeHighLoads(lp *formats.Program, loads []int64, stopping [][]formats.Term) {
	lp.Offset = n.offset()
	machines := int64(n.machines)
	var reachHigher, allowHigher formats.Var
	for k, load := range slices.Backward(loads) {
		reach, allow := lp.NewVar(0, machines), lp.NewVar(0, 1)
		balance := append([]formats.Term{term(-1, reach)}, stopping[k]...)
		if reachHigher != 0 {
			balance = append(balance, term(1, reachHigher))
			lp.Require([]formats.Term{term(1, reach), term(-1, reachHigher)}, formats.AtLeast, 0)
			lp.Require([]formats.Term{term(1, allow), term(-1, allowHigher)}, formats.AtLeast, 0)
		}
		lp.Require(balance, formats.Exactly, 0)
		lp.Require([]formats.Term{term(machines, allow), term(-1, reach)}, formats.AtLeast, 0)
		below := n.low
		if k > 0 {
			below = loads[k-1]
		}
		lp.Objective = append(lp.Objective, term(n.unit*(load-below), allow))
		reachHigher, allowHigher = reach, allow
	}
}

func term(coefficient int64, v formats.Var) formats.Term {
	return formats.Term{Coefficient: coefficient, Var: v}
}
