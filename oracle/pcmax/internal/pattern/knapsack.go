package pattern

// Pricing asks for heavy patterns under integer weights: a bounded knapsack problem. One table
// holds the most weight that the classes from each one on can put into each amount of room. It yields
// the heaviest pattern for every choice of longest job at once, and guides the listing of all
// patterns above a weight.
//
// A row of the table starts at the duration of its class, since less room is of no use to that class
// or a longer one, and ends at the room that the class before it leaves. With three jobs on a
// machine, that is about a third of the capacity.
//
// If the capacity is too large for that, the table counts room in coarser cells and rounds durations
// down. Its entries are then upper bounds, and pricing is a branch-and-bound search on top of them.

import (
	"slices"
	"sort"

	"github.com/schedsat/schedsat/oracle/internal/vector"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// fullWeight bounds the entries of the table.
const fullWeight = 1 << 30

type item struct {
	row      int32
	copies   int64 // the most that a pattern can hold
	duration int64
	weight   int64
	size     int     // the duration in cells
	most     []int32 // by cells of room beyond its size: the most weight of it and the later items
}

type knapsack struct {
	maxCells int64
	items    []item // the classes that have jobs left, longest first
	capacity int64
	shift    uint    // a cell is 1<<shift units of room
	all      []int32 // by cells of room: the most weight of any items but the first
	cells    []int32 // holds all and the rows of the items
	chosen   []entry
}

// setItems sets the jobs and the capacity.
func (k *knapsack) setItems(classes []model.Class, left []int, capacity int64) {
	const finest, coarse = 4, 1 << 12
	k.items, k.capacity = slices.Grow(k.items[:0], len(classes)), capacity
	for row, class := range classes {
		if left[row] > 0 && class.Duration <= capacity {
			k.items = append(k.items, item{row: int32(row), copies: min(int64(left[row]), capacity/class.Duration), duration: class.Duration})
		}
	}
	width := k.maxCells / int64(len(k.items)+1)
	if capacity>>finest >= width {
		width = min(width, coarse)
	}
	for k.shift = 0; capacity>>k.shift >= max(width, 1); {
		k.shift++
	}
}

// scale returns a factor that keeps the table within fullWeight when it turns prices into weights.
func (k *knapsack) scale(prices []float64) float64 {
	var all, roomless, density float64
	for _, it := range k.items {
		price := prices[it.row]
		all += price * float64(it.copies)
		if size := it.duration >> k.shift; size == 0 {
			roomless += price * float64(it.copies)
		} else {
			density = max(density, price/float64(size))
		}
	}
	return fullWeight / max(min(all, roomless+density*float64(k.capacity>>k.shift)), 1)
}

// fill computes the table for weights by row.
func (k *knapsack) fill(m *model.Meter, weights []int64) {
	k.layOut()
	clear(k.all)
	for i := len(k.items) - 1; i >= 0; i-- {
		it := &k.items[i]
		it.weight = weights[it.row]
		if len(it.most) == 0 {
			continue
		}
		all := k.all[:it.size+len(it.most)]
		for bundle, left := int64(1), it.copies; left > 0 && it.weight > 0; bundle, left = 2*bundle, left-bundle {
			count := min(bundle, left)
			size := min(int(count)*it.size, len(all))
			vector.MaxPlus(all[size:], all[size:], all, int32(count*it.weight))
			m.Spend(int64(len(it.most)/8 + 20))
		}
		copy(it.most, all[it.size:])
	}
}

// layOut gives each item its row of the table.
func (k *knapsack) layOut() {
	width := int(k.capacity>>k.shift) + 1
	length := func(i int) int {
		if i == 0 {
			return 0
		}
		return max(width-k.items[i-1].size-k.items[i].size, 0)
	}
	total := width
	for i := range k.items {
		k.items[i].size = int(k.items[i].duration >> k.shift)
		total += length(i)
	}
	if total > len(k.cells) {
		k.cells = make([]int32, total+total/4) // with room for the next few capacities
	}
	k.all = k.cells[:width]
	for i, rest := 0, k.cells[width:]; i < len(k.items); i++ {
		k.items[i].most, rest = rest[:length(i)], rest[length(i):]
	}
}

// most bounds the weight that the items from i on can put into the room that an earlier item leaves.
func (k *knapsack) most(i int, room int64) int64 {
	if i == len(k.items) {
		return 0
	}
	it, cells := &k.items[i], int(room>>k.shift)
	if cells < it.size {
		return int64(k.all[cells])
	}
	return int64(it.most[cells-it.size])
}

// heaviest bounds the weight of every pattern.
func (k *knapsack) heaviest() (weight int64) {
	for i := range k.items {
		_, w := k.bestCount(i, k.capacity)
		weight = max(weight, w)
	}
	return weight
}

// price calls found with some patterns that weigh at least minWeight, if there are any, and returns a
// bound on the weight of every pattern. The entries are valid during the call.
func (k *knapsack) price(m *model.Meter, minWeight int64, found func([]entry)) (heaviest int64) {
	if k.shift > 0 {
		return k.priceBySearch(m, minWeight, found)
	}
	for i := range k.items {
		it := &k.items[i]
		if count, weight := k.bestCount(i, k.capacity); weight >= minWeight {
			k.chosen = append(k.chosen[:0], entry{Row: it.row, Count: int32(count)})
			k.trace(i+1, k.capacity-count*it.duration)
			found(k.chosen)
			m.Spend(400)
		}
	}
	return k.heaviest()
}

// bestCount returns how many copies of item i, at least one, start the heaviest filling of the room.
func (k *knapsack) bestCount(i int, room int64) (count, weight int64) {
	it := &k.items[i]
	for c := int64(1); c <= it.copies && c*it.duration <= room; c++ {
		if w := c*it.weight + k.most(i+1, room-c*it.duration); w >= weight {
			count, weight = c, w
		}
	}
	return count, weight
}

// trace appends the heaviest filling of the room from item i on. The table must be exact.
func (k *knapsack) trace(i int, room int64) {
	for weight := k.most(i, room); weight > 0; weight = k.most(i, room) {
		i += sort.Search(len(k.items)-i, func(skip int) bool { return k.most(i+skip+1, room) < weight })
		count, _ := k.bestCount(i, room)
		k.chosen = append(k.chosen, entry{Row: k.items[i].row, Count: int32(count)})
		room -= count * k.items[i].duration
		i++
	}
}

// priceBySearch gives each choice of longest job a short search, and searches to the end only if
// that finds nothing.
func (k *knapsack) priceBySearch(m *model.Meter, minWeight int64, found func([]entry)) (heaviest int64) {
	const briefSearch = 20 * model.Kilostep
	for _, work := range []int64{briefSearch, model.Unlimited} {
		complete, improved := true, false
		for i := range k.items {
			var best []entry
			w := enumeration{knapsack: k, meter: m.Within(work), minWeight: minWeight}
			w.visit = func(entries []entry, weight, _ int64) bool {
				best = append(best[:0], entries...)
				w.minWeight = weight + 1
				w.meter = m.Within(briefSearch)
				return true
			}
			complete = w.from(i) && complete
			heaviest = max(heaviest, w.minWeight-1)
			if best != nil {
				found(best)
				improved, work = true, briefSearch
			}
		}
		if complete {
			return min(heaviest, k.heaviest())
		}
		if improved {
			break
		}
	}
	return k.heaviest()
}
