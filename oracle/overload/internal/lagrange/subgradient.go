package lagrange

import (
	"context"
	"math"
)

// subgradient is the projected subgradient method. Each step raises the multiplier of each grid point and
// dependency whose constraint the jobs' best placements violate, and lowers the others, but not below 0.
type subgradient struct {
	*grid
	terms []jobTerm
	arcs  []arc
	// The jobs lie within the points [from, to). Only the multipliers before fixed move.
	from, fixed, to int

	// These hold a number for each grid point and then for each arc.
	best, trial, capacity, gradient []float64

	bound            float64 // at the best multipliers, without the machines' term for the fixed ones
	perPoint, perJob float64 // typical multipliers of a point and of an arc
	suffix, rows     []float64
}

// A jobTerm is one job's problem in the relaxation: whether and when to run its fragments from step on,
// with at least some delay.
type jobTerm struct {
	job, step, delay int
	weight           float64 // what running it is worth
	adjusted         float64 // the weight with the multipliers of its arcs
	bonus            float64 // the share of that which only an early placement collects
	selected, early  bool
}

// An arc is a dependency between two terms. It is timed if the predecessor must end early for it.
type arc struct {
	before, after int
	timed         bool
}

func newSubgradient(g *grid, arcs []arc, perPoint, perJob float64) *subgradient {
	vector := func() []float64 { return make([]float64, g.points+len(arcs)) }
	return &subgradient{
		grid: g, arcs: arcs, fixed: g.points, to: g.points, bound: math.Inf(1), perPoint: perPoint, perJob: perJob,
		best: vector(), trial: vector(), capacity: vector(), gradient: vector(),
		suffix: make([]float64, g.points+1), rows: make([]float64, g.largest),
	}
}

// minimise takes shrinking steps from the trial multipliers, the first of about stepSize times a typical one.
// It stops early once the bound is below enough, and returns the work done.
func (m *subgradient) minimise(ctx context.Context, steps int, stepSize, shrinkage, enough float64) (work int64) {
	decay := math.Pow(shrinkage, 1/float64(steps))
	size := m.to - m.from
	for _, b := range m.terms {
		size += (len(m.jobs[b.job].steps) - b.step) * (m.jobs[b.job].delays - b.delay + 4)
	}
	for ; steps > 0 && m.bound >= enough && ctx.Err() == nil; steps-- {
		bound := m.evaluate()
		improved := bound < m.bound
		m.bound = min(m.bound, bound)
		m.move(m.from, m.fixed, stepSize*m.perPoint, improved)
		m.move(m.points, len(m.trial), stepSize*m.perJob, improved)
		stepSize *= decay
		work += int64(size)
	}
	return work
}

// move takes a step for a range of multipliers, after saving them if they are the best so far.
func (m *subgradient) move(from, to int, stride float64, improved bool) {
	if improved {
		copy(m.best[from:to], m.trial[from:to])
	}
	for i := from; i < to; i++ {
		m.trial[i] += stride * m.gradient[i]
		if m.trial[i] < 0 {
			m.trial[i] = 0
		}
	}
}

// evaluate returns the bound at the trial multipliers, and sets the gradient.
func (m *subgradient) evaluate() (bound float64) {
	m.suffix[m.to] = 0
	for i := m.to - 1; i >= m.from; i-- {
		m.suffix[i], m.gradient[i] = m.suffix[i+1]+m.trial[i], -m.capacity[i]
		if i < m.fixed {
			bound += m.capacity[i] * m.trial[i]
		}
	}
	for k := range m.terms {
		m.terms[k].adjusted = m.terms[k].weight
	}
	for _, l := range m.arcs {
		m.terms[l.before].bonus = 0
	}
	for k, l := range m.arcs {
		m.terms[l.before].bonus += indicator(l.timed) * m.trial[m.points+k]
		m.terms[l.before].adjusted += m.trial[m.points+k]
		m.terms[l.after].adjusted -= m.trial[m.points+k]
	}
	for k := range m.terms {
		bound += m.place(&m.terms[k])
	}
	// With many machines, many jobs choose the same cheapest points, and a full step would overshoot.
	damping := 1 / max(1, float64(m.machines)/3)
	for i := m.from; i < m.fixed; i++ {
		m.gradient[i] = damping * min(m.gradient[i], float64(2*m.machines+4))
	}
	for k, l := range m.arcs {
		before := &m.terms[l.before]
		m.gradient[m.points+k] = indicator(m.terms[l.after].selected) - indicator(before.selected && (before.early || !l.timed))
	}
	return bound
}

// place returns a job's reduced profit. If that is positive, it adds the best placement to the gradient.
func (m *subgradient) place(b *jobTerm) float64 {
	job, delay := &m.jobs[b.job], b.delay
	leastCosts(job, b.step, delay, b.bonus, m.suffix, m.rows)
	reduced := b.adjusted - m.rows[b.step*job.delays+delay]
	b.selected = reduced > 0
	if !b.selected {
		return 0
	}
	for k := b.step; k < len(job.steps); k++ {
		row := m.rows[k*job.delays:][:job.delays]
		for delay+1 < len(row) && row[delay+1] == row[delay] {
			delay++
		}
		for i := range job.steps[k].length {
			m.gradient[job.steps[k].first+delay+i]++
		}
	}
	b.early = delay <= job.early
	return reduced
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
