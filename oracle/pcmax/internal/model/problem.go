// Package model holds what the algorithms for P||Cmax share: the instance in the form that they
// work on, the global lower bound and incumbent, and the meter that counts their work.
package model

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/problem"
)

// Problem is an instance whose jobs have positive durations and are numbered from the longest.
type Problem struct {
	Machines  int
	Durations []int64
	Total     int64
}

// Assignment gives each job its machine.
type Assignment []int32

// New returns the problem of these durations, which must be positive and must not increase.
func New(durations []int64, machines int) *Problem {
	p := &Problem{Machines: max(1, min(machines, len(durations))), Durations: durations}
	for _, d := range durations {
		p.Total += d
	}
	return p
}

// Average returns the mean load of a machine, rounded up.
func (p *Problem) Average() int64 { return arith.CeilDiv(p.Total, int64(p.Machines)) }

// LoadBound returns the larger of the average load and the longest job. No makespan is less.
func (p *Problem) LoadBound() int64 {
	if len(p.Durations) == 0 {
		return 0
	}
	return max(p.Average(), p.Durations[0])
}

// Loads returns the work that an assignment of the first len(a) jobs gives each machine.
func (p *Problem) Loads(a Assignment) []int64 {
	loads := make([]int64, p.Machines)
	for j, machine := range a {
		loads[machine] += p.Durations[j]
	}
	return loads
}

// Makespan returns the greatest load.
func (p *Problem) Makespan(a Assignment) int64 { return slices.Max(p.Loads(a)) }

// Class is a run of jobs of equal duration.
type Class struct {
	Duration int64
	First    int // the lowest of its jobs
	Count    int
}

// Distinct returns the number of classes.
func (p *Problem) Distinct() (count int) {
	for j, d := range p.Durations {
		if j == 0 || d != p.Durations[j-1] {
			count++
		}
	}
	return count
}

// Classes groups the jobs by duration, longest first.
func (p *Problem) Classes() []Class {
	classes := make([]Class, 0, p.Distinct())
	for j, d := range p.Durations {
		if j == 0 || d != p.Durations[j-1] {
			classes = append(classes, Class{Duration: d, First: j})
		}
		classes[len(classes)-1].Count++
	}
	return classes
}

// Relevant drops the shortest jobs for as long as they cannot matter to whether the rest fits
// within the capacity: a job is irrelevant if it fits on top of the mean load of the longer jobs,
// because some machine has at most that load (Akram et al. 2025, theorem 3.2). [Problem.Extend]
// puts the dropped jobs back.
func (p *Problem) Relevant(capacity int64) *Problem {
	n, total := len(p.Durations), p.Total
	for ; n > 0; n-- {
		d := p.Durations[n-1]
		if (total-d)/int64(p.Machines)+d > capacity {
			break
		}
		total -= d
	}
	return &Problem{Machines: p.Machines, Durations: p.Durations[:n], Total: total}
}

// Slack returns the idle time that machines of this capacity have left after this much work.
// It is negative if the work does not fit, and capped far above any total.
func Slack(machines int, capacity, work int64) int64 {
	const most = 4 * problem.MaxTotal
	high, room := bits.Mul64(uint64(machines), uint64(capacity))
	if high > 0 || room > uint64(most) {
		return most - work
	}
	return int64(room) - work
}
