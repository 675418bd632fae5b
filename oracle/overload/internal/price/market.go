package price

import (
	"context"
	"math"
)

// A market looks for prices that lower the bound, by subgradient steps: it raises the
// price of each grid point and dependency that the cheapest placements overuse, and lowers the others.
type market struct {
	*grid
	bids  []bid
	links []link
	// The bids lie within the points [from, to). Only the prices before fixed move.
	from, fixed, to int

	// These hold a number for each grid point and then for each link.
	best, trial, supply, excess []float64

	bound            float64 // at the best prices, but for the worth of the fixed ones
	perPoint, perJob float64 // typical prices of a point and of a link
	worth, rows      []float64
}

// A bid is a job's wish to run its fragments from step on, with at least some delay.
type bid struct {
	job, step, delay int
	stake            float64 // what it will pay at most
	offer            float64 // the stake after transfers
	forfeit          float64 // the part of that which it loses unless it is timely
	taken, timely    bool
}

// A link is a dependency between two bids.
type link struct {
	before, after int
	presses       bool
}

func newMarket(g *grid, links []link, perPoint, perJob float64) *market {
	vector := func() []float64 { return make([]float64, g.points+len(links)) }
	return &market{
		grid: g, links: links, fixed: g.points, to: g.points, bound: math.Inf(1), perPoint: perPoint, perJob: perJob,
		best: vector(), trial: vector(), supply: vector(), excess: vector(),
		worth: make([]float64, g.points+1), rows: make([]float64, g.largest),
	}
}

// descend takes shrinking steps from the trial prices, the first of about pace times a typical
// price. It stops early once the bound is below enough, and returns the work done.
func (m *market) descend(ctx context.Context, steps int, pace, shrinkage, enough float64) (work int64) {
	decay := math.Pow(shrinkage, 1/float64(steps))
	size := m.to - m.from
	for _, b := range m.bids {
		size += (len(m.jobs[b.job].steps) - b.step) * (m.jobs[b.job].delays - b.delay + 4)
	}
	for ; steps > 0 && m.bound >= enough && ctx.Err() == nil; steps-- {
		bound := m.evaluate()
		improved := bound < m.bound
		m.bound = min(m.bound, bound)
		m.move(m.from, m.fixed, pace*m.perPoint, improved)
		m.move(m.points, len(m.trial), pace*m.perJob, improved)
		pace *= decay
		work += int64(size)
	}
	return work
}

// move takes a step for a range of prices, after saving them if they are the best so far.
func (m *market) move(from, to int, stride float64, improved bool) {
	if improved {
		copy(m.best[from:to], m.trial[from:to])
	}
	for i := from; i < to; i++ {
		m.trial[i] += stride * m.excess[i]
		if m.trial[i] < 0 {
			m.trial[i] = 0
		}
	}
}

// evaluate returns the bound at the trial prices, and sets the excess.
func (m *market) evaluate() (bound float64) {
	m.worth[m.to] = 0
	for i := m.to - 1; i >= m.from; i-- {
		m.worth[i], m.excess[i] = m.worth[i+1]+m.trial[i], -m.supply[i]
		if i < m.fixed {
			bound += m.supply[i] * m.trial[i]
		}
	}
	for k := range m.bids {
		m.bids[k].offer = m.bids[k].stake
	}
	for _, l := range m.links {
		m.bids[l.before].forfeit = 0
	}
	for k, l := range m.links {
		m.bids[l.before].forfeit += indicator(l.presses) * m.trial[m.points+k]
		m.bids[l.before].offer += m.trial[m.points+k]
		m.bids[l.after].offer -= m.trial[m.points+k]
	}
	for k := range m.bids {
		bound += m.place(&m.bids[k])
	}
	// Crowds of jobs flock to the cheapest points, and would throw their prices far off.
	damping := 1 / max(1, float64(m.machines)/3)
	for i := m.from; i < m.fixed; i++ {
		m.excess[i] = damping * min(m.excess[i], float64(2*m.machines+4))
	}
	for k, l := range m.links {
		before := &m.bids[l.before]
		m.excess[m.points+k] = indicator(m.bids[l.after].taken) - indicator(before.taken && (before.timely || !l.presses))
	}
	return bound
}

// place returns a bid's profit, and adds its cheapest placement to the excess if there is any.
func (m *market) place(b *bid) float64 {
	job, delay := &m.jobs[b.job], b.delay
	cheapest(job, b.step, delay, b.forfeit, m.worth, m.rows)
	profit := b.offer - m.rows[b.step*job.delays+delay]
	if b.taken = profit > 0; !b.taken {
		return 0
	}
	for k := b.step; k < len(job.steps); k++ {
		row := m.rows[k*job.delays:][:job.delays]
		for delay+1 < len(row) && row[delay+1] == row[delay] {
			delay++
		}
		for i := range job.steps[k].length {
			m.excess[job.steps[k].first+delay+i]++
		}
	}
	b.timely = delay <= job.timely
	return profit
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
