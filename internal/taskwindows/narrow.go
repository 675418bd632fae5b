// Package taskwindows is the preprocessing of the overload problem. It narrows time windows through
// dependencies, sets aside the jobs that can never be on time, splits the rest into independent parts,
// and turns start times back into a schedule.
//
// The native engine uses all of it, and formulas use the narrowed windows. Plain formulas, decoding and
// the checker of certificates use none of it, so that they can catch its faults.
package taskwindows

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Job is a job that could be on time if there were machines enough.
type Job struct {
	Index   int   // in the instance
	Release int64 // the earliest start, given its predecessors
	Due     int64
	Weight  int64
	Work    int64
	Lengths []int64 // of the fragments that need a machine; see lengths
	After   []int   // distinct predecessors, as positions in the same Set
}

// Set is a list of jobs in order of release, with every job after its predecessors.
type Set []Job

// lengths returns the fragments of a task that need a machine, or a single 0 if none does. The
// other fragments constrain nothing: they can sit at the edge of a neighbour. Do not modify it.
func lengths(t *problem.Task) []int64 {
	if !slices.Contains(t.Fragments, 0) {
		return t.Fragments
	}
	positive := slices.DeleteFunc(slices.Clone(t.Fragments), func(length int64) bool { return length == 0 })
	if len(positive) == 0 {
		return []int64{0}
	}
	return positive
}

// Narrow returns the jobs that can be on time, and the total weight of the others.
//
// A job cannot start before each predecessor could end. Due dates do not move the other way,
// because a predecessor may be on time while its successor is late.
func Narrow(in *problem.Instance) (jobs Set, lost int64) {
	order, release, fates := propagate(in)
	order = slices.DeleteFunc(order, func(j int) bool { return fates[j] != possible })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(release[a], release[b]) })
	position := make([]int, len(in.Tasks))
	jobs = make(Set, len(order))
	for k, j := range order {
		t := &in.Tasks[j]
		position[j] = k
		after := make([]int, len(t.After))
		for a, i := range t.After {
			after[a] = position[i]
		}
		slices.Sort(after)
		jobs[k] = Job{j, release[j], t.Due, t.Weight, work(t), lengths(t), slices.Compact(after)}
	}
	for j, f := range fates {
		if f != possible {
			lost += in.Tasks[j].Weight
		}
	}
	return jobs, lost
}

// Weight returns the total weight of the jobs.
func (s Set) Weight() int64 {
	var total int64
	for j := range s {
		total += s[j].Weight
	}
	return total
}

// Horizon returns the last due date.
func (s Set) Horizon() int64 {
	var last int64
	for j := range s {
		last = max(last, s[j].Due)
	}
	return last
}

// A fate says whether a job can be on time, or why not.
type fate uint8

const (
	cyclic   fate = iota // it lies on a dependency cycle, or waits for one
	short                // its own window is shorter than its work
	delayed              // its predecessors end too late
	orphaned             // a predecessor is never on time
	possible
)

// propagate visits the jobs that no cycle holds up, in topological order, and returns that order
// with every job's earliest start and fate.
func propagate(in *problem.Instance) (order []int, release []int64, fates []fate) {
	n := len(in.Tasks)
	waiting, successors := make([]int, n), make([][]int, n)
	order, release, fates = make([]int, 0, n), make([]int64, n), make([]fate, n)
	for j, t := range in.Tasks {
		release[j], waiting[j] = t.Release, len(t.After)
		for _, i := range t.After {
			successors[i] = append(successors[i], j)
		}
		if waiting[j] == 0 {
			order = append(order, j)
		}
	}
	for k := 0; k < len(order); k++ {
		j := order[k]
		t := &in.Tasks[j]
		length := work(t)
		switch {
		case t.Release+length > t.Due:
			fates[j] = short
		case slices.ContainsFunc(t.After, func(i int) bool { return fates[i] != possible }):
			fates[j] = orphaned
		case release[j]+length > t.Due:
			fates[j] = delayed
		default:
			fates[j] = possible
		}
		for _, next := range successors[j] {
			if fates[j] == possible {
				release[next] = max(release[next], release[j]+length)
			}
			waiting[next]--
			if waiting[next] == 0 {
				order = append(order, next)
			}
		}
	}
	return order, release, fates
}

func work(t *problem.Task) int64 {
	var total int64
	for _, length := range t.Fragments {
		total += length
	}
	return total
}
