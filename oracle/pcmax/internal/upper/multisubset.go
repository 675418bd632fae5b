package upper

// MS++ (Akram et al. 2025; LPT# in Akram 2024) fills one machine after the other as far as subset
// sum can. Each machine starts with the longest job left and prefers long jobs, which saves the
// short ones for the end, where they are needed.

import (
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

// MultiSubset returns MS++ as a decider that never refutes.
func MultiSubset(p *model.Source) model.Decider {
	var f filler
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		if capacity > p.MaxSum {
			return nil, model.Unknown
		}
		f.jobs, f.assignment = p.Classes(), make(model.Assignment, len(p.Durations))
		work := p.Total
		for machine := 0; work > 0; machine++ {
			if model.Slack(p.Machines-machine, capacity, work) < 0 || !m.Spend(capacity) {
				return nil, model.Unknown
			}
			work -= f.fill(m, int32(machine), capacity)
		}
		return f.assignment, model.Fits
	}
}

type filler struct {
	jobs       classList
	assignment model.Assignment
	sums       subset.Sums
	classes    []int // of the items of sums
}

// fill returns the load that it gives the machine.
func (f *filler) fill(m *model.Meter, machine int32, capacity int64) int64 {
	for f.jobs[0].Count == 0 {
		f.jobs = f.jobs[1:]
	}
	f.assignment[f.jobs.take(0)] = machine
	free := capacity - f.jobs[0].Duration
	f.sums.Reset(free)
	f.classes = f.classes[:0]
	for class, _ := f.jobs.fitting(free); class < len(f.jobs) && !f.sums.Has(free) && m.Spend(2); class++ {
		for range f.jobs[class].Count {
			f.classes = append(f.classes, class)
			if !f.sums.Add(f.jobs[class].Duration) || f.sums.Has(free) || !m.Spend(free/64+10) {
				break
			}
		}
	}
	sum := f.sums.AtMost(free)
	f.sums.Subset(sum, func(item int) { f.assignment[f.jobs.take(f.classes[item])] = machine })
	return f.jobs[0].Duration + sum
}
