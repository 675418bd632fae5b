package overload

// The capacity bound (Dantzig, 1957). The work on time in a part fits into its machines between its
// first release and its last due date. No choice of jobs gains more than filling that room in order
// of weight for a unit of work, with a share of the first job that does not fit. Prices give a better
// bound, unless the windows are so long that their grid is coarser than the fragments.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// capacityCeiling returns a gain that no schedule of the part exceeds, and the first job that does not
// fit, if there is one.
func capacityCeiling(p *part.Part) (ceiling int64, critical taskwindows.Job) {
	high, room := bits.Mul64(uint64(p.Machines), uint64(p.Horizon))
	if high > 0 {
		return p.Weight, critical
	}
	jobs := slices.DeleteFunc(p.Set(), func(job taskwindows.Job) bool { return job.Weight == 0 })
	slices.SortFunc(jobs, func(a, b taskwindows.Job) int {
		highA, lowA := bits.Mul64(uint64(a.Weight), uint64(b.Work))
		highB, lowB := bits.Mul64(uint64(b.Weight), uint64(a.Work))
		return cmp.Or(cmp.Compare(highB, highA), cmp.Compare(lowB, lowA))
	})
	var gain int64
	for _, job := range jobs {
		if uint64(job.Work) > room {
			high, low := bits.Mul64(uint64(job.Weight), room)
			share, _ := bits.Div64(high, low, uint64(job.Work))
			return gain + int64(share), job
		}
		gain, room = gain+job.Weight, room-uint64(job.Work)
	}
	return gain, critical
}
