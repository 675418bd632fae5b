package part

import (
	"cmp"
	"math/bits"

	"github.com/schedsat/schedsat/internal/taskwindows"
)

// CompareDensity compares two jobs by their weight for a unit of work, exactly.
func CompareDensity(a, b *taskwindows.Job) int {
	highA, lowA := bits.Mul64(uint64(a.Weight), uint64(b.Work))
	highB, lowB := bits.Mul64(uint64(b.Weight), uint64(a.Work))
	return cmp.Or(cmp.Compare(highA, highB), cmp.Compare(lowA, lowB))
}

// ShareOfWeight returns the weight of less than all of a job's work, rounded down.
func ShareOfWeight(job *taskwindows.Job, work uint64) int64 {
	high, low := bits.Mul64(uint64(job.Weight), work)
	share, _ := bits.Div64(high, low, uint64(job.Work))
	return int64(share)
}
