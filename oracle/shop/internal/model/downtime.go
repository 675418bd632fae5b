package model

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Interval is the time [Start, End). An empty downtime is a stop: work may end or start there, but
// may not span it.
type Interval struct{ Start, End int64 }

// EarliestStart returns the first time, from t on, at which work of a positive length can start
// and meet no downtime.
func (m *Machine) EarliestStart(t, length int64) int64 {
	for i := m.DowntimeAfter(t); i < len(m.Downtime) && m.Downtime[i].Start < t+length; i++ {
		t = m.Downtime[i].End
	}
	return t
}

// LatestEnd returns the last time, up to t, at which work of a positive length can end and meet no
// downtime. The work may then start before time 0.
func (m *Machine) LatestEnd(t, length int64) int64 {
	for i := min(m.DowntimeAfter(t), len(m.Downtime)-1); i >= 0 && m.Downtime[i].End > t-length; i-- {
		t = min(t, m.Downtime[i].Start)
	}
	return t
}

// DowntimeAfter returns the index of the first downtime that ends after t, or len(m.Downtime).
func (m *Machine) DowntimeAfter(t int64) int {
	low, high := 0, len(m.Downtime)
	for low < high {
		if mid := int(uint(low+high) / 2); m.Downtime[mid].End <= t {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

func (s *Shop) addDowntime(downtime []problem.Downtime, machines map[int]int32) {
	byStart := func(a, b problem.Downtime) int { return cmp.Compare(a.Start, b.Start) }
	for _, d := range slices.SortedFunc(slices.Values(downtime), byStart) {
		m, used := machines[d.Machine]
		if !used {
			continue
		}
		s.HasDowntime = true
		merged := s.Machines[m].Downtime
		if last := len(merged) - 1; last >= 0 && d.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, d.End)
		} else {
			s.Machines[m].Downtime = append(s.Machines[m].Downtime, Interval{d.Start, d.End})
		}
	}
}
