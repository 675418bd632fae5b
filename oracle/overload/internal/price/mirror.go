package price

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/internal/windows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// Mirror returns the part with time reversed, and the same prices for it. The mirror image has no
// dependencies, and its weights are the table's, so its own scale is 1. Only prices for single
// ticks can be mirrored: a coarser grid rounds differently from the other side.
func (t *Table) Mirror() (*part.Part, *Table, bool) {
	if t.grid.shift > 0 {
		return nil, nil, false
	}
	p := t.part
	mirror := &part.Part{Machines: p.Machines, Horizon: p.Horizon}
	for j := range p.Jobs {
		job := &p.Jobs[j]
		image := part.Job{Job: windows.Job{
			Release: p.Horizon - job.Due, Due: p.Horizon - job.Release, Weight: max(0, t.Weights[j]), Work: job.Work, Lengths: slices.Clone(job.Lengths),
		}}
		slices.Reverse(image.Lengths)
		for _, tail := range slices.Backward(job.Tails) {
			image.Tails = append(image.Tails, job.Work-tail)
		}
		mirror.Jobs, mirror.Weight = append(mirror.Jobs, image), mirror.Weight+image.Weight
	}
	slices.SortStableFunc(mirror.Jobs, func(a, b part.Job) int { return cmp.Compare(a.Release, b.Release) })
	g := newGrid(mirror, 0)
	table := &Table{Scale: 1, part: mirror, grid: g, worth: make([]int64, len(t.worth)), costs: make([]int64, g.entries)}
	for i := range table.worth {
		table.worth[i] = t.worth[0] - t.worth[len(t.worth)-1-i]
	}
	for j := range mirror.Jobs {
		table.Weights = append(table.Weights, mirror.Jobs[j].Weight)
	}
	for j := range mirror.Jobs {
		table.fill(j, table.worth, table.costs[g.jobs[j].entry:])
	}
	return mirror, table, true
}
