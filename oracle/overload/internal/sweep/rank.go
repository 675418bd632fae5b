package sweep

// The order of a layer decides what a beam keeps. States go by their bounds, but where machine time is
// cheap, many have the same bound and differ in how pressed their jobs are. So a state's rank is its
// bound less a small worry for each open job, times the share of its window that its work left fills.

import (
	"cmp"
	"math/bits"
	"slices"
)

// worries returns the worry for a started job, and for each job while it is fresh. That for a fresh
// job stays below its profit, lest a beam lose the job to be rid of the worry.
func (s *sweep) worries() (started float32, fresh []float32) {
	const share = 0.002 // of the mean weight
	started = share * float32(s.Weight) * float32(s.prices.Scale) / float32(len(s.Jobs))
	for j := range s.Jobs {
		fresh = append(fresh, min(started, float32(s.prices.Profit(j, 0))/2))
	}
	return started, fresh
}

func (c candidate) rank() int64 { return c.bound - int64(c.worry) }

func byRank(a, b candidate) int { return cmp.Compare(b.rank(), a.rank()) }

// sort puts a layer in order of falling rank. A wide one is first dealt into buckets, so that all
// workers can sort and can stop in between.
func (s *sweep) sort(l *layer) {
	const fewestDealt, mostBucketBits = 128, 10
	if len(l.kept) < fewestDealt {
		slices.SortFunc(l.kept, byRank)
		return
	}
	high, low := l.kept[0].rank(), l.kept[0].rank()
	for _, c := range l.kept {
		high, low = max(high, c.rank()), min(low, c.rank())
	}
	bucketBits := min(bits.Len(uint(len(l.kept)))-2, mostBucketBits)
	shift := max(0, bits.Len64(uint64(high-low))-bucketBits)
	var begins [1<<mostBucketBits + 1]int
	for _, c := range l.kept {
		begins[(high-c.rank())>>shift+1]++
	}
	for b := range 1 << bucketBits {
		begins[b+1] += begins[b]
	}
	next, dealt := begins, slices.Grow(l.spare[:0], len(l.kept))[:len(l.kept)]
	for _, c := range l.kept {
		b := (high - c.rank()) >> shift
		dealt[next[b]] = c
		next[b]++
	}
	l.kept, l.spare = dealt, l.kept
	s.share(1<<bucketBits, 32, func(_ *worker, from, to int) {
		for b := from; b < to && begins[b] < s.Width; b++ {
			slices.SortFunc(dealt[begins[b]:begins[b+1]], byRank)
		}
	})
}
