package pattern

// With few jobs and long durations the knapsack table says little, but few patterns fill a machine
// well enough. Meeting in the middle lists those directly, as in the cached iterative weakening of
// Schreiber and Korf (2014), and the exact cover search does the rest.

import (
	"math/bits"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

// halves holds the subset sums of the even and of the odd jobs.
type halves struct {
	limit     int64
	even, odd []subset.Sum
}

// prepareHalves lists the sums up to the upper bound, if that is worth it and they are few enough.
func (s *Solver) prepareHalves(m *model.Meter) {
	const shortCapacity, maxJobs, maxSums, bytesPerSum = 1 << 15, 60, 1 << 22, 100
	limit := s.bounds.Upper()
	if limit < shortCapacity || len(s.problem.Durations) > maxJobs {
		return
	}
	var sides [2]subset.Half
	sides[0].Reset()
	sides[1].Reset()
	most := min(maxSums, s.memory/bytesPerSum)
	for job, d := range s.problem.Durations {
		side := &sides[job%2]
		if size := int64(len(side.Sums)); size > most/2 || !m.Spend(20*size) {
			return
		}
		side.Add(job, d, limit)
	}
	s.halves = halves{limit, sides[0].Sums, sides[1].Sums}
}

// meet returns the patterns of the root that idle for no longer than its slack, and whether those
// are all. Of equal jobs, a pattern takes the first.
func (s *Solver) meet() (list []*column, whole bool) {
	if s.capacity > s.halves.limit {
		return nil, false
	}
	var followers uint64 // jobs that equal the one before
	rows := make([]int32, len(s.problem.Durations))
	for row, class := range s.classes {
		followers |= (1<<class.Count - 2) << class.First
		for i := range class.Count {
			rows[class.First+i] = int32(row)
		}
	}
	least, odd := max(s.capacity-s.slack(), 1), s.halves.odd
	m := s.meter.Within(200 * model.Megastep)
	for _, a := range s.halves.even {
		for len(odd) > 0 && a.Value+odd[len(odd)-1].Value > s.capacity {
			odd = odd[:len(odd)-1]
		}
		for i := len(odd) - 1; m.Spend(8) && i >= 0 && a.Value+odd[i].Value >= least; i-- {
			if jobs := a.Items | odd[i].Items; jobs&followers&^(jobs<<1) == 0 {
				list = append(list, s.patternOf(jobs, rows))
			}
			if len(list) > s.maxList() {
				return nil, false
			}
		}
		if !m.Spend(0) {
			return nil, false
		}
	}
	return list, true
}

func (s *Solver) patternOf(jobs uint64, rows []int32) *column {
	entries := make([]entry, 0, 64)
	for ; jobs != 0; jobs &= jobs - 1 {
		if row := rows[bits.TrailingZeros64(jobs)]; len(entries) > 0 && entries[len(entries)-1].Row == row {
			entries[len(entries)-1].Count++
		} else {
			entries = append(entries, entry{Row: row, Count: 1})
		}
	}
	s.meter.Spend(150)
	return s.newPattern(entries)
}
