package overload

// The capacity bound is the linear relaxation of a knapsack (Dantzig, 1957):
//
//	maximise Σ weight(j)·x(j)  subject to  Σ work(j)·x(j) ≤ machines·horizon,  0 ≤ x(j) ≤ 1
//
// Every schedule of a part obeys that constraint. The maximum takes the jobs in order of weight for a unit of
// work, and a share of the critical job, which is the first that does not fit. The Lagrangian bound is better,
// unless the windows are so long that its grid is coarser than the fragments.

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// capacityBound returns a value that no schedule of the part exceeds, and the critical job if there is one.
func capacityBound(p *part.Part) (upper int64, critical taskwindows.Job) {
	high, room := bits.Mul64(uint64(p.Machines), uint64(p.Horizon))
	if high > 0 {
		return p.Weight, critical
	}
	jobs := slices.DeleteFunc(p.Set(), func(job taskwindows.Job) bool { return job.Weight == 0 })
	slices.SortFunc(jobs, func(a, b taskwindows.Job) int { return part.CompareDensity(&b, &a) })
	var value int64
	for _, job := range jobs {
		if uint64(job.Work) > room {
			return value + part.ShareOfWeight(&job, room), job
		}
		value, room = value+job.Weight, room-uint64(job.Work)
	}
	return value, critical
}
