package dp

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// cellsPerFragment is about the most cells that a fragment of mean length spans.
const cellsPerFragment = 16

// timeline says when the jobs matter. Time is cut into cells, which are single ticks unless
// fragments are long.
type timeline struct {
	*part.Part
	shift    uint    // a cell has 1<<shift ticks
	longest  int64   // fragment
	window   int64   // about the mean length of a window; positive
	entry    []int64 // by job: its release, or that of a predecessor, whose lateness it must remember
	entrants []int   // the jobs in order of entry
	twins    []int   // see symmetry.go
	instants []int   // the jobs without work, in order of due date

	// By the number of jobs that have entered:
	lastDue   []int64 // the last due date among them
	firstLate []int64 // the first time by which one of the others must finish a fragment
}

func newTimeline(p *part.Part) *timeline {
	n := len(p.Jobs)
	t := &timeline{
		Part: p, twins: earlierTwins(p.Jobs), shift: uint(bits.Len64(uint64(p.MeanLength() / cellsPerFragment))),
		entry: make([]int64, n), entrants: make([]int, n), lastDue: make([]int64, n+1), firstLate: make([]int64, n+1),
	}
	var windows float64
	for j := range p.Jobs {
		job := &p.Jobs[j]
		t.entry[j], t.entrants[j] = job.Release, j
		if len(job.After) > 0 {
			t.entry[j] = p.Jobs[job.After[0]].Release
		}
		windows += float64(job.Due - job.Release)
		t.longest = max(t.longest, slices.Max(job.Lengths))
		if job.Work == 0 {
			t.instants = append(t.instants, j)
		}
	}
	t.window = int64(windows/float64(n)) + 1
	slices.SortStableFunc(t.entrants, func(a, b int) int { return cmp.Compare(t.entry[a], t.entry[b]) })
	slices.SortStableFunc(t.instants, func(a, b int) int { return cmp.Compare(p.Jobs[a].Due, p.Jobs[b].Due) })
	for k, j := range t.entrants {
		t.lastDue[k+1] = max(t.lastDue[k], p.Jobs[j].Due)
	}
	t.firstLate[n] = math.MaxInt64
	for k, j := range slices.Backward(t.entrants) {
		t.firstLate[k] = min(t.firstLate[k+1], p.Jobs[j].Latest(1))
	}
	return t
}

// cellEnd returns the last tick of the cell that holds a time.
func (t *timeline) cellEnd(time int64) int64 { return time | (1<<t.shift - 1) }
