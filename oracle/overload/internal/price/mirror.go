package price

// The mirror image of a part has time reversed, the same prices, and no dependencies. Its weights are
// the table's, so its own scale is 1.
//
// A job that can forfeit a transfer has two images, because a search never delays a job to gain more:
// one with a window in which it is timely, and one with the whole window and less weight. A real
// schedule runs at most one. So the lesser of their profits can be taken off both weights and be
// counted as gained in any case, which leaves the bound what it is in the part itself.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// Mirror is the mirror image of a part.
type Mirror struct {
	Part    *part.Part
	Prices  *Table
	Secured int64 // the gain that every schedule has beside the weights of its jobs
}

// Mirror returns nil unless the prices are for single ticks: a coarser grid rounds differently from
// the other side.
func (t *Table) Mirror() *Mirror {
	if t.grid.shift > 0 {
		return nil
	}
	m := &Mirror{Part: &part.Part{Machines: t.part.Machines, Horizon: t.part.Horizon}}
	rows := make([]int64, t.grid.largest)
	for j := range t.part.Jobs {
		job, weight := &t.part.Jobs[j], t.Weights[j]
		if t.forfeits[j] > 0 {
			lesser := t.lesserProfit(j, rows)
			m.add(job, job.Wanted, weight-lesser)
			m.Secured, weight = m.Secured+lesser, weight-lesser-t.forfeits[j]
		}
		m.add(job, job.Due, weight)
	}
	slices.SortStableFunc(m.Part.Jobs, func(a, b part.Job) int { return cmp.Compare(a.Release, b.Release) })
	m.Prices = t.reversed(m.Part)
	return m
}

// lesserProfit compares the two images of job j. Rows is scratch space.
func (t *Table) lesserProfit(j int, rows []int64) int64 {
	job := &t.grid.jobs[j]
	cheapest(job, 0, 0, 0, t.worth, rows)
	anyTime := t.Weights[j] - t.forfeits[j] - rows[0]
	cheapest(job, 0, 0, 4<<budgetBits, t.worth, rows)
	return max(0, min(anyTime, t.Weights[j]-rows[0]))
}

// add appends the image of a job with another due date and weight.
func (m *Mirror) add(job *part.Job, due, weight int64) {
	horizon := m.Part.Horizon
	image := part.Job{Wanted: horizon - job.Release, Job: taskwindows.Job{
		Release: horizon - due, Due: horizon - job.Release, Weight: max(0, weight), Work: job.Work, Lengths: slices.Clone(job.Lengths),
	}}
	slices.Reverse(image.Lengths)
	for _, tail := range slices.Backward(job.Tails) {
		image.Tails = append(image.Tails, job.Work-tail)
	}
	m.Part.Jobs, m.Part.Weight = append(m.Part.Jobs, image), m.Part.Weight+image.Weight
}

// reversed returns the same prices for the mirror image.
func (t *Table) reversed(mirror *part.Part) *Table {
	g := newGrid(mirror, 0)
	table := &Table{
		Scale: 1, part: mirror, grid: g,
		forfeits: make([]int64, len(mirror.Jobs)), worth: make([]int64, len(t.worth)), costs: make([]int64, g.entries),
	}
	for i := range table.worth {
		table.worth[i] = t.worth[0] - t.worth[len(t.worth)-1-i]
	}
	for j := range mirror.Jobs {
		table.Weights = append(table.Weights, mirror.Jobs[j].Weight)
	}
	for j := range mirror.Jobs {
		table.fill(j, table.worth, table.costs[g.jobs[j].entry:])
	}
	return table
}
