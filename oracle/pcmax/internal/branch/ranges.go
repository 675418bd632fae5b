package branch

// The range equivalency table (Akram 2024, chapter 6) tells whether two machines can take the same
// sets of the jobs from some job on. They can exactly if the greatest subset sum within their free
// time is the same, so that sum serves as the name of a range. Indexed by free time rather than by
// load, one table serves every capacity up to the one that it was built for.
//
// The full table stores the sum for each job and free time. The compressed one stores for each sum
// the last job from which on it can be formed. Akram then scans for the nearest sum; we follow
// links to the next lower sum that lasts longer, which bounds a look-up by the number of jobs.
//
// The encoders' table (package ret) lists only the sums that occur, and is read a row at a time. A
// search looks up every machine at every node, so this one is indexed directly and built on bitsets.

import (
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

// ranges is the table in either form, or in neither if it would be too large.
type ranges struct {
	durations  []int64
	capacity   int64
	compressed []rangeEnd // by sum
	full       [][]int32  // by job and free time
}

type rangeEnd struct {
	lastJob int32 // -1 if no subset has this sum
	below   int32 // the greatest lower sum with a later lastJob
}

func newRanges(m *model.Meter, p *model.Problem, capacity int64, rules Rules, memory int64) *ranges {
	const bytesToBuild, maxWork = 13, model.Gigastep
	r := &ranges{durations: p.Durations, capacity: capacity}
	n := len(p.Durations)
	if !rules.has(EquivalentLoads|FillUp|StateTable) || capacity > min(subset.MaxSum, memory/bytesToBuild) ||
		subset.Cost(n, capacity) > maxWork {
		return r
	}
	r.compress(m)
	if !rules.has(CompressedTable) && int64(n)*(4*capacity+28) <= memory-r.bytes() {
		r.expand(m)
	}
	return r
}

func (r *ranges) compress(m *model.Meter) {
	var sums subset.Sums
	sums.Reset(r.capacity)
	n := len(r.durations)
	for j := n - 1; j >= 0; j-- {
		sums.Add(r.durations[j])
		if !m.Spend(r.capacity / 64) {
			return
		}
	}
	ends := make([]rangeEnd, r.capacity+1)
	ends[0].lastJob = int32(n)
	for sum := int64(1); sum <= r.capacity; sum++ {
		end := rangeEnd{lastJob: -1, below: int32(sum - 1)}
		if sums.Has(sum) {
			end.lastJob = int32(n - 1 - sums.First(sum))
		}
		for ends[end.below].lastJob <= end.lastJob {
			end.below = ends[end.below].below
		}
		ends[sum] = end
	}
	m.Spend(5 * r.capacity)
	r.compressed = ends
}

func (r *ranges) expand(m *model.Meter) {
	full := make([][]int32, len(r.durations))
	for j := range full {
		if !m.Spend(r.capacity) {
			return
		}
		full[j] = make([]int32, len(r.compressed))
		var fill int32
		for sum, end := range r.compressed {
			if int(end.lastJob) >= j {
				fill = int32(sum)
			}
			full[j][sum] = fill
		}
	}
	r.full, r.compressed = full, nil
}

func (r *ranges) bytes() int64 {
	return 8*int64(len(r.compressed)) + int64(len(r.full))*(4*r.capacity+28)
}

// fill returns a free time within which the same sets of the jobs from this one on fit as within
// free. With a table it is the least such time.
func (r *ranges) fill(job int, free int64) int64 {
	switch {
	case r.compressed != nil:
		for int(r.compressed[free].lastJob) < job {
			free = int64(r.compressed[free].below)
		}
	case r.full != nil:
		return int64(r.full[job][free])
	case free < r.durations[len(r.durations)-1]:
		return 0
	}
	return free
}

// fillsUp is the condition of the fill-up rule, for the longest job left that fits within free: no
// set of the jobs left uses that time better. Then the job may as well go there, because it can
// swap places with whatever else would.
func (r *ranges) fillsUp(job int, free int64) bool { return r.fill(job, free) == r.durations[job] }
