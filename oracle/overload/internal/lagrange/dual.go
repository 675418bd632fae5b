package lagrange

import (
	"context"
	"math/bits"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// Dual solves the Lagrangian dual of a whole part: it looks for the multipliers that give the lowest bound.
type Dual struct {
	part        *part.Part
	subgradient *subgradient
	stepSize    float64
}

// entryBytes is the memory that a dual, its table and the local duals need for an entry or a point.
const entryBytes = 256

// These limit the entries of a table, which is the work of one subgradient step.
const (
	baseEntries   = 1 << 17
	entriesPerJob = 256
	mostEntries   = 1 << 22
)

const (
	firstStepSize  = 0.3  // times a typical multiplier
	roundShrinkage = 0.01 // of the step size, from the first step of a round to its last
	scaleBits      = 24   // the most binary digits after the point that a table keeps
)

// NewDual returns a dual with all multipliers at 0 that keeps to about the given memory.
func NewDual(p *part.Part, memory int64) *Dual {
	g := newGrid(p, finestShift(p, min(memory/entryBytes, baseEntries+entriesPerJob*int64(len(p.Jobs)), mostEntries)))
	var terms []jobTerm
	var arcs []arc
	covered := 1.0
	for j := range p.Jobs {
		job := &p.Jobs[j]
		terms = append(terms, jobTerm{job: j, weight: float64(job.Weight)})
		covered += float64(job.Work >> g.shift)
		for _, i := range job.After {
			arcs = append(arcs, arc{i, j, job.StartsBeforeDue(&p.Jobs[i])})
		}
	}
	m := newSubgradient(g, arcs, float64(p.Weight)/covered, float64(p.Weight)/float64(len(p.Jobs)))
	m.terms = terms
	for i := range g.points {
		m.capacity[i] = float64(p.Machines)
	}
	return &Dual{part: p, subgradient: m, stepSize: firstStepSize}
}

// Optimise goes on from the best multipliers so far, in finer steps than the last time. It stops early once
// the bound is down to a value that is known to be possible.
func (t *Dual) Optimise(ctx context.Context, steps int, value int64) *Table {
	copy(t.subgradient.trial, t.subgradient.best)
	t.subgradient.minimise(ctx, steps, t.stepSize, roundShrinkage, float64(value)+0.99)
	t.stepSize /= 4
	return t.round()
}

// round turns the best multipliers into a table.
func (t *Dual) round() *Table {
	p, m := t.part, t.subgradient
	table := &Table{
		Scale:   1 << min(scaleBits, sumBits-bits.Len64(uint64(p.Weight))),
		Weights: make([]int64, len(p.Jobs)), Lambdas: make([][]int64, len(p.Jobs)),
		part: p, grid: m.grid, bonuses: make([]int64, len(p.Jobs)),
		perPoint: m.perPoint, suffix: make([]int64, m.points+1), costs: make([]int64, m.entries),
	}
	table.sumSuffixes(m.best[:m.points], table.suffix)
	for j := range p.Jobs {
		table.Weights[j] = p.Jobs[j].Weight * table.Scale
	}
	budget := int64(1 << sumBits)
	for k, l := range m.arcs {
		amount := table.round(m.best[m.points+k], budget)
		table.Lambdas[l.after] = append(table.Lambdas[l.after], amount)
		table.Weights[l.before] += amount
		table.Weights[l.after] -= amount
		if l.timed {
			table.bonuses[l.before] += amount
		}
		budget -= amount
	}
	for j := range p.Jobs {
		table.fill(j, table.suffix, table.costs[m.jobs[j].entry:])
	}
	return table
}
