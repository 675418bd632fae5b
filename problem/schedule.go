package problem

import (
	"cmp"
	"slices"
)

// Piece says that a step of a job runs on a machine during [Start, End).
// A step of length 0 is one piece with Start == End.
type Piece struct {
	Job     int
	Step    int
	Machine int
	Start   int64
	End     int64
}

// Schedule is a set of pieces in any order. A late job has none.
type Schedule []Piece

// Normalized returns the pieces ordered by job, step and time, with those of one step that touch on
// one machine joined. It returns s itself if s is so already, and never changes it.
// Job indices must lie in [0, MaxJobs).
func (s Schedule) Normalized() Schedule {
	if s.isNormalized() {
		return s
	}
	sorted, _ := group(s, func(p *Piece) int { return p.Job }, func(p *Piece) Piece { return *p }, inJobOrder)
	joined := sorted[:0]
	for _, p := range sorted {
		if n := len(joined); n > 0 && joined[n-1].runsInto(p) {
			joined[n-1].End = p.End
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

// Preemptions counts how often a step stops before it is done, or changes machine.
func (s Schedule) Preemptions() int {
	count := 0
	pieces := s.Normalized()
	for i := 1; i < len(pieces); i++ {
		if pieces[i].Job == pieces[i-1].Job && pieces[i].Step == pieces[i-1].Step {
			count++
		}
	}
	return count
}

// Late lists those of the first n jobs that have no piece.
func (s Schedule) Late(n int) []int {
	runs := make([]bool, n)
	for _, p := range s {
		if p.Job >= 0 && p.Job < n {
			runs[p.Job] = true
		}
	}
	var late []int
	for j, ok := range runs {
		if !ok {
			late = append(late, j)
		}
	}
	return late
}

func (p Piece) runsInto(next Piece) bool {
	return p.Job == next.Job && p.Step == next.Step && p.Machine == next.Machine && p.End == next.Start
}

func inJobOrder(a, b Piece) int {
	return cmp.Or(cmp.Compare(a.Job, b.Job), cmp.Compare(a.Step, b.Step), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

func (s Schedule) isNormalized() bool {
	for i := 1; i < len(s); i++ {
		if s[i-1].Job >= s[i].Job && (inJobOrder(s[i-1], s[i]) > 0 || s[i-1].runsInto(s[i])) {
			return false
		}
	}
	return true
}

// group returns a value for each piece, in order of key and then of within, and where each key's
// values end. It counts rather than compares keys, which keeps a million jobs fast.
func group[V Piece | span](s Schedule, key func(*Piece) int, value func(*Piece) V, within func(a, b V) int) (values []V, ends []int32) {
	keys := 0
	for i := range s {
		keys = max(keys, key(&s[i])+1)
	}
	next := make([]int32, keys+1)
	for i := range s {
		next[key(&s[i])+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	values = make([]V, len(s))
	for i := range s {
		k := key(&s[i])
		values[next[k]] = value(&s[i])
		next[k]++
	}
	start := int32(0)
	for _, end := range next[:keys] {
		if end-start > 1 {
			slices.SortFunc(values[start:end], within)
		}
		start = end
	}
	return values, next[:keys]
}
