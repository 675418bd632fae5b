// Package model holds what the algorithms for P|k-pmtn|Cmax share: the jobs in the form that they work
// on, the verdicts of a search, and the table of states that have failed.
package model

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Verdict answers whether the jobs fit within a makespan.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota // the search has stopped before it knew
	Feasible
	Refuted
)

// Jobs is an instance without its empty jobs, grouped by duration. It is never modified.
type Jobs struct {
	K         int64
	Machines  int     // no more than there are jobs, but at least 1
	Total     int64   // of all durations
	IDs       []int   // the jobs' indices in the instance, longest first
	Durations []int64 // by position in IDs

	Distinct []int64 // the duration of each class of equal jobs, descending
	Ends     []int   // where each class ends in IDs
}

// NewJobs sorts the jobs of an instance.
func NewJobs(in *problem.Instance) *Jobs {
	type entry struct {
		duration int64
		id       int
	}
	entries := make([]entry, 0, len(in.Durations))
	for id, p := range in.Durations {
		if p > 0 {
			entries = append(entries, entry{p, id})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.duration != b.duration {
			return cmp.Compare(b.duration, a.duration)
		}
		return a.id - b.id
	})
	n := len(entries)
	jobs := &Jobs{K: in.Granularity, Machines: max(1, min(in.Machines, n)), IDs: make([]int, n), Durations: make([]int64, n)}
	for i, e := range entries {
		jobs.IDs[i], jobs.Durations[i] = e.id, e.duration
		jobs.Total += e.duration
		if i+1 == n || entries[i+1].duration != e.duration {
			jobs.Distinct = append(jobs.Distinct, e.duration)
			jobs.Ends = append(jobs.Ends, i+1)
		}
	}
	return jobs
}

// Longest returns the longest duration, or 0.
func (j *Jobs) Longest() int64 {
	if len(j.Durations) == 0 {
		return 0
	}
	return j.Durations[0]
}

// LeastLoad returns the work that one of some machines must take so that the others can take the
// remainder within the makespan.
func LeastLoad(work int64, machines int, makespan int64) int64 {
	if others := int64(machines - 1); others <= work/makespan {
		return work - others*makespan
	}
	return 0
}
