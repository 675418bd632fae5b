package price

import (
	"context"
	"math/bits"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// Tuner looks for the prices that give the lowest bound for a whole part.
type Tuner struct {
	part   *part.Part
	market *market
	pace   float64
}

// entryBytes is the memory that a tuner, its table and the appraisers need for an entry or a point.
const entryBytes = 256

// NewTuner returns a tuner with all prices at 0 that keeps to about the given memory.
func NewTuner(p *part.Part, memory int64) *Tuner {
	g := newGrid(p, finestShift(p, min(memory/entryBytes, 1<<17+256*int64(len(p.Jobs)), 1<<22)))
	var bids []bid
	var links []link
	covered := 1.0
	for j := range p.Jobs {
		job := &p.Jobs[j]
		bids = append(bids, bid{job: j, stake: float64(job.Weight)})
		covered += float64(job.Work >> g.shift)
		for _, i := range job.After {
			links = append(links, link{i, j, job.Presses(&p.Jobs[i])})
		}
	}
	m := newMarket(g, links, float64(p.Weight)/covered, float64(p.Weight)/float64(len(p.Jobs)))
	m.bids = bids
	for i := range g.points {
		m.supply[i] = float64(p.Machines)
	}
	return &Tuner{part: p, market: m, pace: 0.3}
}

// Tune goes on from the best prices so far, in finer steps than the last time. It stops early once
// the bound is down to a gain that is known to be possible.
func (t *Tuner) Tune(ctx context.Context, steps int, gain int64) *Table {
	copy(t.market.trial, t.market.best)
	t.market.descend(ctx, steps, t.pace, 0.01, float64(gain)+0.99)
	t.pace /= 4
	return t.round()
}

// round turns the best prices into a table.
func (t *Tuner) round() *Table {
	p, m := t.part, t.market
	table := &Table{
		Scale:   1 << min(24, budgetBits-bits.Len64(uint64(p.Weight))),
		Weights: make([]int64, len(p.Jobs)), Transfers: make([][]int64, len(p.Jobs)),
		part: p, grid: m.grid, forfeits: make([]int64, len(p.Jobs)),
		perPoint: m.perPoint, worth: make([]int64, m.points+1), costs: make([]int64, m.entries),
	}
	table.addUp(m.best[:m.points], table.worth)
	for j := range p.Jobs {
		table.Weights[j] = p.Jobs[j].Weight * table.Scale
	}
	budget := int64(1 << budgetBits)
	for k, l := range m.links {
		amount := table.round(m.best[m.points+k], budget)
		table.Transfers[l.after] = append(table.Transfers[l.after], amount)
		table.Weights[l.before] += amount
		table.Weights[l.after] -= amount
		if l.presses {
			table.forfeits[l.before] += amount
		}
		budget -= amount
	}
	for j := range p.Jobs {
		table.fill(j, table.worth, table.costs[m.jobs[j].entry:])
	}
	return table
}
