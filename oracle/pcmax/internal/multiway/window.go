package multiway

// Schroeppel and Shamir (1981) find the sets with a given sum in time 2^(n/2) and memory 2^(n/4). They
// list the subset sums of each quarter of the jobs, draw the sums of the first half in rising order and
// those of the second in falling order, and match the two streams.
//
// They draw from heaps. We cut the range of the first half's sums into slices that fit the cache, put
// each slice into a hash table in no order, and look up the sums of the second half that can match it.
// That takes constant time for each sum.

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
)

const (
	// A slice holds about this many sums for each sum of a quarter, since it visits all of those.
	sliceFactor = 8
	cellsPerSum = 4 // of the hash table

	stepsPerSum = 8
)

// A set of jobs has a bit for each, the longest job lowest. Of equal jobs it holds the first.
type set = subset.Sum

// quarters holds the subset sums of four parts of the jobs, each in rising order.
type quarters struct {
	*model.Problem
	sums [4][]set
}

// newQuarters deals out the classes so that the parts have about equally many sums.
func newQuarters(m *model.Meter, p *model.Problem, limit int64) *quarters {
	q := &quarters{Problem: p, sums: [4][]set{{{}}, {{}}, {{}}, {{}}}}
	for _, class := range p.Classes() {
		part := &q.sums[0]
		for _, other := range []int{2, 1, 3} {
			if len(q.sums[other]) < len(*part) {
				part = &q.sums[other]
			}
		}
		*part = subset.WithCopies(*part, class.First, class.Count, class.Duration, limit)
		m.Spend(stepsPerSum * int64(len(*part)))
	}
	return q
}

// halfSums bounds the number of sums that one listing visits.
func (q *quarters) halfSums() int64 {
	return int64(len(q.sums[0]))*int64(len(q.sums[1])) + int64(len(q.sums[2]))*int64(len(q.sums[3]))
}

// sliceLength returns the number of sums that a slice aims at. It may hold up to twice as many.
func (q *quarters) sliceLength() int { return sliceFactor * max(len(q.sums[0]), len(q.sums[2])) }

// bytes returns the memory that a listing takes, without the list.
func (q *quarters) bytes() int64 {
	const bytesPerSum = 2*(bytesPerSet+4) + 2*4*cellsPerSum + bytesPerSet
	return bytesPerSum * int64(q.sliceLength())
}

// window is all sets of jobs that a machine can run in a schedule within the capacity.
type window struct {
	*model.Problem
	capacity int64
	sets     []set
}

// leastLoad returns the load that a machine needs for the others to manage the rest. It is positive,
// since an empty machine needs no set.
func (w *window) leastLoad() int64 {
	return max(w.capacity-model.Slack(w.Machines, w.capacity, w.Total), 1)
}

// narrow moves the capacity halfway down to low, and drops the sets that leave the window.
func (w *window) narrow(low int64) {
	w.capacity = low + (w.capacity-low)/2
	least := w.leastLoad()
	w.sets = slices.DeleteFunc(w.sets, func(s set) bool { return s.Value < least || s.Value > w.capacity })
}

// listing is the state of one pass over the sums.
type listing struct {
	*quarters
	window
	meter *model.Meter
	low   int64 // the least capacity that is of use
	most  int   // sets

	// The slice holds the sums of the first half from start up to, but without, end.
	start, end  int64
	slice       []set
	next, first []int32 // a chain for each cell, by position in the slice from 1
	shift       uint    // a cell spans 1<<shift sums

	// For each sum of the first quarter, how many of the second have been in a slice. For each of the
	// third, how many of the fourth are still small enough.
	taken, kept []int32
}

// list returns the window of the greatest capacity from low to high that it finds to hold at most so
// many sets. It reports false if even that of low holds more, or if the meter stops.
func (q *quarters) list(m *model.Meter, low, high int64, most int) (*window, bool) {
	l := listing{quarters: q, window: window{Problem: q.Problem, capacity: high}, meter: m, low: low, most: most}
	l.slice, l.next = make([]set, 0, 2*q.sliceLength()), make([]int32, 2*q.sliceLength())
	l.first = make([]int32, 1<<bits.Len(uint(cellsPerSum*q.sliceLength()-1)))
	l.taken, l.kept = make([]int32, len(q.sums[0])), slices.Repeat([]int32{int32(len(q.sums[3]))}, len(q.sums[2]))
	for width := high/int64(len(q.sums[1])) + 1; l.start <= l.capacity; {
		l.end = min(l.start+width, l.capacity+1)
		if !l.fillSlice() {
			width /= 2
			if width == 0 || !m.Running() {
				return nil, false
			}
			continue
		}
		if !l.matchSlice() {
			return nil, false
		}
		l.start = l.end
		if len(l.slice) < q.sliceLength()*2/3 {
			width += width/2 + 1
		}
	}
	w := l.window
	return &w, true
}

// fillSlice reports false, and takes no sums, if there are too many.
func (l *listing) fillSlice() bool {
	slice, seconds := l.slice[:0], l.sums[1]
	taken := l.next[:len(l.taken)] // the chains are built only afterwards
	for i, a := range l.sums[0] {
		k := int(l.taken[i])
		for limit := l.end - a.Value; k < len(seconds) && seconds[k].Value < limit; k++ {
			if len(slice) == cap(slice) {
				l.meter.Spend(stepsPerSum / 2 * int64(len(slice)))
				return false
			}
			slice = append(slice, set{Value: a.Value + seconds[k].Value, Items: a.Items | seconds[k].Items})
		}
		taken[i] = int32(k)
	}
	copy(l.taken, taken)
	l.slice = slice
	return l.index()
}

// index builds the hash table of the slice. A cell is wider than the window, so a look-up needs at
// most two.
func (l *listing) index() bool {
	span := l.end - l.start - 1
	l.shift = uint(bits.Len64(uint64(max(span/int64(len(l.first)), l.capacity-l.leastLoad()))))
	clear(l.first[:span>>l.shift+1])
	for i, s := range l.slice {
		cell := (s.Value - l.start) >> l.shift
		l.next[i], l.first[cell] = l.first[cell], int32(i+1)
	}
	return l.meter.Spend(stepsPerSum * int64(len(l.slice)+len(l.taken)))
}

// matchSlice adds the sets whose first half is in the slice. It reports false if the listing fails.
func (l *listing) matchSlice() bool {
	fourths, least, visited := l.sums[3], l.leastLoad(), len(l.kept)
	for i := 0; i < len(l.kept) && len(l.slice) > 0; i++ {
		c, k := l.sums[2][i], l.kept[i]-1
		for k >= 0 && l.start+c.Value+fourths[k].Value > l.capacity {
			k--
		}
		l.kept[i] = k + 1
		for ; k >= 0 && l.end+c.Value+fourths[k].Value > least; k-- {
			value := c.Value + fourths[k].Value
			if l.start+value > l.capacity {
				continue // the window has narrowed
			}
			from, to := max(least-value-l.start, 0)>>l.shift, (min(l.capacity-value, l.end-1)-l.start)>>l.shift
			visited++
			if l.first[from]|l.first[to] == 0 {
				continue
			}
			if !l.match(set{Value: value, Items: c.Items | fourths[k].Items}, from, to, least) {
				return false
			}
			least = l.leastLoad()
		}
	}
	return l.meter.Spend(stepsPerSum * int64(visited))
}

// match adds the sets in the window that join a second half with a first one in a range of cells.
func (l *listing) match(second set, from, to, least int64) bool {
	var visited int64
	for cell := from; cell <= to; cell++ {
		for i := l.first[cell]; i != 0; i = l.next[i-1] {
			visited++
			if load := l.slice[i-1].Value + second.Value; least <= load && load <= l.capacity {
				l.sets = append(l.sets, set{Value: load, Items: l.slice[i-1].Items | second.Items})
			}
		}
	}
	if len(l.sets) <= l.most {
		return l.meter.Spend(stepsPerSum * visited)
	}
	for len(l.sets) > l.most {
		if l.capacity <= l.low || !l.meter.Spend(stepsPerSum*int64(len(l.sets))) {
			return false
		}
		l.narrow(l.low)
	}
	return l.index()
}
