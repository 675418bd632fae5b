package overload

// A formula starts from one of two lists of jobs. The narrowed list uses the preprocessing of the
// native engine. The plain list shares nothing with it, and so suits proofs and cross-checks: it has
// every job in its own window, and the clauses find out what dependencies do to those windows.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/problem"
)

// A job has a window that is long enough for its work.
type job struct {
	Index        int // in the instance
	Release, Due int64
	Weight, Work int64
	Lengths      []int64 // of the fragments that need a machine, or a single 0 if none does
	After        []int   // predecessors, as positions in the same list
	Hopeless     bool    // it must be late, whatever its window says
}

// narrowedJobs returns the jobs that can be on time, and the weight of the others.
func narrowedJobs(in *problem.Instance) (jobs []job, lost int64) {
	narrowed, lost := taskwindows.Narrow(in)
	jobs = make([]job, len(narrowed))
	for k, j := range narrowed {
		jobs[k] = job{Index: j.Index, Release: j.Release, Due: j.Due, Weight: j.Weight, Work: j.Work, Lengths: j.Lengths, After: j.After}
	}
	return jobs, lost
}

// plainJobs returns all jobs. One whose window is too short is hopeless, and gets a window that just
// fits. So that no cycle of jobs without work can pass, one job of each cycle is hopeless too.
func plainJobs(in *problem.Instance) []job {
	jobs := make([]job, len(in.Tasks))
	for j, t := range in.Tasks {
		own := job{Index: j, Release: t.Release, Weight: t.Weight}
		for _, length := range t.Fragments {
			if length > 0 {
				own.Lengths, own.Work = append(own.Lengths, length), own.Work+length
			}
		}
		if own.Work == 0 {
			own.Lengths = []int64{0}
		}
		own.Due = max(t.Due, t.Release+own.Work)
		own.Hopeless = own.Due > t.Due
		jobs[j] = own
	}
	for _, j := range cycleClosers(in.Tasks) {
		jobs[j].Hopeless = true
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return cmp.Compare(a.Release, b.Release) })
	position := make([]int, len(jobs))
	for k := range jobs {
		position[jobs[k].Index] = k
	}
	for k := range jobs {
		if jobs[k].Hopeless {
			continue // A late job waits for nothing.
		}
		for _, i := range in.Tasks[jobs[k].Index].After {
			jobs[k].After = append(jobs[k].After, position[i])
		}
	}
	return jobs
}

// cycleClosers returns the jobs at which a depth-first search along the dependencies meets its own
// path. Each of them lies on a cycle, and each cycle holds one of them.
func cycleClosers(tasks []problem.Task) []int {
	var closers, path []int
	followed := make([]int, len(tasks)) // how many of its dependencies
	seen, onPath := make([]bool, len(tasks)), make([]bool, len(tasks))
	enter := func(j int) {
		if !seen[j] {
			seen[j], onPath[j], path = true, true, append(path, j)
		}
	}
	for root := range tasks {
		enter(root)
		for len(path) > 0 {
			j := path[len(path)-1]
			if followed[j] == len(tasks[j].After) {
				onPath[j], path = false, path[:len(path)-1]
				continue
			}
			i := tasks[j].After[followed[j]]
			followed[j]++
			if onPath[i] {
				closers = append(closers, j)
			}
			enter(i)
		}
	}
	return closers
}
