package lagrange

// The reversed part has time running backwards, the same multipliers, and no dependencies. Its weights are the
// table's, so its own scale is 1.
//
// A job with a bonus has two copies there, because a search never delays a job to raise its value: one with a
// window in which it is early, and one with the whole window and less weight. A real schedule runs at most
// one. So the lesser of their reduced profits can be taken off both weights and be counted as a constant,
// which leaves the bound what it is in the part itself.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// Reversed is a part with time running backwards.
type Reversed struct {
	Part        *part.Part
	Multipliers *Table
	Constant    int64 // the value that every schedule has beside the weights of its jobs
}

// Reversed returns nil unless the multipliers are for single ticks: a coarser grid rounds differently from the
// other side.
func (t *Table) Reversed() *Reversed {
	if t.grid.shift > 0 {
		return nil
	}
	m := &Reversed{Part: &part.Part{Machines: t.part.Machines, Horizon: t.part.Horizon}}
	rows := make([]int64, t.grid.largest)
	for j := range t.part.Jobs {
		job, weight := &t.part.Jobs[j], t.Weights[j]
		if t.bonuses[j] > 0 {
			lesser := t.lesserProfit(j, rows)
			m.add(job, job.EarlyDue, weight-lesser)
			m.Constant, weight = m.Constant+lesser, weight-lesser-t.bonuses[j]
		}
		m.add(job, job.Due, weight)
	}
	slices.SortStableFunc(m.Part.Jobs, func(a, b part.Job) int { return cmp.Compare(a.Release, b.Release) })
	m.Multipliers = t.reversedTable(m.Part)
	return m
}

// lesserProfit compares the two copies of job j. Rows is scratch space.
func (t *Table) lesserProfit(j int, rows []int64) int64 {
	job := &t.grid.jobs[j]
	leastCosts(job, 0, 0, 0, t.suffix, rows)
	anyTime := t.Weights[j] - t.bonuses[j] - rows[0]
	leastCosts(job, 0, 0, 4<<sumBits, t.suffix, rows)
	return max(0, min(anyTime, t.Weights[j]-rows[0]))
}

// add appends a reversed copy of a job, with another due date and weight.
func (m *Reversed) add(job *part.Job, due, weight int64) {
	horizon := m.Part.Horizon
	copied := part.Job{EarlyDue: horizon - job.Release, Job: taskwindows.Job{
		Release: horizon - due, Due: horizon - job.Release, Weight: max(0, weight), Work: job.Work, Lengths: slices.Clone(job.Lengths),
	}}
	slices.Reverse(copied.Lengths)
	for _, tail := range slices.Backward(job.Tails) {
		copied.Tails = append(copied.Tails, job.Work-tail)
	}
	m.Part.Jobs, m.Part.Weight = append(m.Part.Jobs, copied), m.Part.Weight+copied.Weight
}

// reversedTable returns the same multipliers for the reversed part.
func (t *Table) reversedTable(reversed *part.Part) *Table {
	g := newGrid(reversed, 0)
	table := &Table{
		Scale: 1, part: reversed, grid: g,
		bonuses: make([]int64, len(reversed.Jobs)), suffix: make([]int64, len(t.suffix)), costs: make([]int64, g.entries),
	}
	for i := range table.suffix {
		table.suffix[i] = t.suffix[0] - t.suffix[len(t.suffix)-1-i]
	}
	for j := range reversed.Jobs {
		table.Weights = append(table.Weights, reversed.Jobs[j].Weight)
	}
	for j := range reversed.Jobs {
		table.fill(j, table.suffix, table.costs[g.jobs[j].entry:])
	}
	return table
}
