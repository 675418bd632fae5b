package dp

// The order of a layer decides what a beam keeps. States go by their bounds, but where the multipliers are
// low, many have the same bound and differ in how much slack their jobs have. A penalty breaks such ties:
//
//	rank = bound - Σ over open jobs of a small constant · work left / time left

import (
	"cmp"
	"math/bits"
	"slices"
)

// penalties returns that constant for a started job, and for each job while it is fresh. The latter stays
// below the job's reduced profit, so that a beam never prefers a state for having lost the job.
func (s *search) penalties() (started float32, fresh []float32) {
	const share = 0.002 // of the mean weight
	started = share * float32(s.Weight) * float32(s.multipliers.Scale) / float32(len(s.Jobs))
	for j := range s.Jobs {
		fresh = append(fresh, min(started, float32(s.multipliers.ReducedProfit(j, 0))/2))
	}
	return started, fresh
}

func (c candidate) rank() int64 { return c.bound - int64(c.penalty) }

func byRank(a, b candidate) int { return cmp.Compare(b.rank(), a.rank()) }

// sort puts a layer in order of falling rank. A wide one is first split into buckets, so that all workers can
// sort and can stop in between.
func (s *search) sort(l *layer) {
	const fewestBucketed, mostRankBits = 128, 10
	if len(l.kept) < fewestBucketed {
		slices.SortFunc(l.kept, byRank)
		return
	}
	high, low := l.kept[0].rank(), l.kept[0].rank()
	for _, c := range l.kept {
		high, low = max(high, c.rank()), min(low, c.rank())
	}
	rankBits := min(bits.Len(uint(len(l.kept)))-2, mostRankBits)
	shift := max(0, bits.Len64(uint64(high-low))-rankBits)
	var begins [1<<mostRankBits + 1]int
	for _, c := range l.kept {
		begins[(high-c.rank())>>shift+1]++
	}
	for b := range 1 << rankBits {
		begins[b+1] += begins[b]
	}
	next, bucketed := begins, slices.Grow(l.spare[:0], len(l.kept))[:len(l.kept)]
	for _, c := range l.kept {
		b := (high - c.rank()) >> shift
		bucketed[next[b]] = c
		next[b]++
	}
	l.kept, l.spare = bucketed, l.kept
	s.parallel(1<<rankBits, 32, func(_ *worker, from, to int) {
		for b := from; b < to && begins[b] < s.Width; b++ {
			slices.SortFunc(bucketed[begins[b]:begins[b+1]], byRank)
		}
	})
}
