package taskwindows

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Starts holds, for each job, the start of each of its Lengths, or nil if the job is late.
type Starts [][]int64

// Schedule turns the starts of an instance's jobs into pieces on machines. Machines are alike and
// fragments may change machine, so it never uses more than run at one time.
func Schedule(in *problem.Instance, starts Starts) problem.Schedule {
	pieces := 0
	for j, own := range starts {
		if own != nil {
			pieces += len(in.Tasks[j].Fragments)
		}
	}
	s := slices.Grow(problem.Schedule(nil), pieces)
	for j, own := range starts {
		if own == nil {
			continue
		}
		now := own[0]
		for step, length := range in.Tasks[j].Fragments {
			if length > 0 {
				now, own = own[0], own[1:]
			}
			s = append(s, problem.Piece{Job: j, Step: step, Start: now, End: now + length})
			now += length
		}
	}
	if in.Machines > 1 {
		assignMachines(s)
	}
	return s
}

// assignMachines colours the pieces, which are in order of job and step. Pieces of a job that
// follow each other without a pause form a run and stay on one machine.
func assignMachines(s problem.Schedule) {
	type event struct {
		time int64
		run  problem.Schedule
	}
	begins, ends := make([]event, 0, len(s)), make([]event, 0, len(s))
	for first, k := 0, 1; k <= len(s); k++ {
		if k < len(s) && s[k].Job == s[first].Job && s[k].Start == s[k-1].End {
			continue
		}
		if s[first].Start < s[k-1].End {
			begins, ends = append(begins, event{s[first].Start, s[first:k]}), append(ends, event{s[k-1].End, s[first:k]})
		}
		first = k
	}
	byTime := func(a, b event) int { return cmp.Compare(a.time, b.time) }
	slices.SortFunc(begins, byTime)
	slices.SortFunc(ends, byTime)
	var free []int
	opened := 0
	for _, e := range begins {
		for ; ends[0].time <= e.time; ends = ends[1:] {
			free = append(free, ends[0].run[0].Machine)
		}
		if len(free) == 0 {
			free, opened = append(free, opened), opened+1
		}
		for k := range e.run {
			e.run[k].Machine = free[len(free)-1]
		}
		free = free[:len(free)-1]
	}
}
