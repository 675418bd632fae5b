package selection

// Job i dominates job j if it can take j's place in any schedule: it weighs no less, its window holds j's,
// its fragments fit in order into j's, it waits for no job, and no job waits for j. Only a job that comes
// earlier in a fixed order may dominate. Then the optimal set that is first in that order never holds j
// without i, since the exchange would give an earlier one. Among equal jobs, this breaks the symmetry.

import "github.com/schedsat/schedsat/oracle/overload/internal/part"

// dominatedJobs returns, for each job, the later ones in the given order that it dominates.
func dominatedJobs(p *part.Part, order []int) []set {
	dominated := make([]set, len(p.Jobs))
	for k, i := range order {
		for _, j := range order[k+1:] {
			if dominates(&p.Jobs[i], &p.Jobs[j]) {
				dominated[i] |= 1 << j
			}
		}
	}
	return dominated
}

func dominates(a, b *part.Job) bool {
	if a.Weight < b.Weight || a.Release > b.Release || a.Due < b.Due || len(a.After) > 0 || len(b.Successors) > 0 {
		return false
	}
	left := a.Lengths
	for _, room := range b.Lengths {
		for len(left) > 0 && left[0] <= room {
			room, left = room-left[0], left[1:]
		}
	}
	return len(left) == 0
}
