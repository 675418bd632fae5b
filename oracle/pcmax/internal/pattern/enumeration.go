package pattern

// An enumeration lists patterns depth first, and leaves a branch as soon as the knapsack table shows that it
// cannot reach the weight that is needed.

import (
	"sort"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// enumeration visits the patterns that weigh at least minWeight, until visit returns false.
type enumeration struct {
	*knapsack
	meter     *model.Meter
	minWeight int64
	visit     func(entries []entry, weight, room int64) bool
	path      []entry
}

// all visits the patterns that hold any job, and reports whether it saw them all.
func (w *enumeration) all() bool {
	for i := range w.items {
		if !w.from(i) {
			return false
		}
	}
	return true
}

// from visits the patterns whose longest job is item i, and reports whether it saw them all.
func (w *enumeration) from(i int) bool { return w.take(i, w.capacity, 0) }

// take goes on with each number of copies of item i.
func (w *enumeration) take(i int, room, weight int64) bool {
	it := &w.items[i]
	count := it.copies
	if count > 1 {
		count = min(count, room/it.duration)
	}
	for ; count > 0; count-- {
		room, weight := room-count*it.duration, weight+count*it.weight
		if !w.meter.Spend(4) {
			return false
		}
		if weight+w.most(i+1, room) < w.minWeight {
			continue
		}
		w.path = append(w.path, entry{Row: it.row, Count: int32(count)})
		goOn := w.extend(i+1, room, weight)
		w.path = w.path[:len(w.path)-1]
		if !goOn {
			return false
		}
	}
	return true
}

func (w *enumeration) extend(i int, room, weight int64) bool {
	w.meter.Spend(30)
	i += sort.Search(len(w.items)-i, func(skip int) bool { return w.items[i+skip].duration <= room })
	for ; i < len(w.items) && weight+w.most(i, room) >= w.minWeight; i++ {
		if !w.take(i, room, weight) {
			return false
		}
	}
	return weight < w.minWeight || w.visit(w.path, weight, room)
}
