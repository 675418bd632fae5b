package selection

// Bin completion (Korf, 2002), for jobs that share one window. It fills one machine at a time, beginning
// each with the longest item that is left, and never wastes more than a limit in all. A completion is
// skipped if a free item could be added to it or could replace a shorter one, because that change turns any
// packing into one that wastes no more.

import "slices"

// free is the bin of an item that is in none.
const free = -1

type packer struct {
	*meter
	sizes    []int64 // falling
	bins     int
	capacity int64
	optional bool  // items may be left out
	allowed  int64 // the limit on the waste; the search ends once it is negative
	// found hears of each packing within the limit, and returns the next limit.
	found func(waste int64) int64

	bin   []int       // by item
	lists []remainder // by bin
}

// A remainder lists the items that were free when a bin was begun.
type remainder struct {
	items []int
	sizes []int64
	tails []int64 // the sum of the sizes from each on, and a final 0
}

func (p *packer) run() {
	p.bin, p.lists = slices.Repeat([]int{free}, len(p.sizes)), make([]remainder, p.bins)
	p.begin(0, 0, 0)
}

// begin fills the bins from b on with the free items from the given one on.
func (p *packer) begin(b, from int, waste int64) {
	if b == p.bins {
		p.allowed = p.found(waste)
		return
	}
	if !p.step(len(p.sizes)) {
		return
	}
	r := p.remainder(b, from)
	room := int64(p.bins-b) * p.capacity
	if !p.optional && tooMany(r.sizes, p.bins-b, p.capacity) {
		return
	}
	if len(r.items) == 0 && waste+room <= p.allowed {
		p.allowed = p.found(waste + room)
	}
	for k, item := range r.items {
		if waste+max(0, room-r.tails[k]) > p.allowed || k > 0 && !p.optional {
			return
		}
		if r.sizes[k] <= p.capacity && (k == 0 || r.sizes[k] < r.sizes[k-1]) {
			p.bin[item] = b
			p.complete(b, k, k+1, p.capacity-r.sizes[k], waste)
			p.bin[item] = free
		}
	}
}

func (p *packer) remainder(b, from int) *remainder {
	r := &p.lists[b]
	r.items, r.sizes = r.items[:0], r.sizes[:0]
	for item := from; item < len(p.sizes); item++ {
		if p.bin[item] == free {
			r.items, r.sizes = append(r.items, item), append(r.sizes, p.sizes[item])
		}
	}
	r.tails = append(append(r.tails[:0], r.sizes...), 0)
	for k, size := range slices.Backward(r.sizes) {
		r.tails[k] = r.tails[k+1] + size
	}
	return r
}

// complete adds items from the next place on to bin b, whose longest is at the place first.
func (p *packer) complete(b, first, next int, room, waste int64) {
	r := &p.lists[b]
	n := len(r.sizes)
	if !p.step(n - next) {
		return
	}
	if next == n || r.sizes[n-1] > room {
		if waste+room <= p.allowed && !p.improvable(r, first, room) {
			p.begin(b+1, r.items[first], waste+room)
		}
		return
	}
	most := 1 // of the items, that fit into the room together
	for most < n-next && r.tails[n-most-1] <= room {
		most++
	}
	for k := next; k < n && waste+max(0, room-r.tails[k]+r.tails[min(n, k+most)]) <= p.allowed; k++ {
		if r.sizes[k] <= room && (k == next || r.sizes[k] < r.sizes[k-1]) {
			p.bin[r.items[k]] = b
			p.complete(b, first, k+1, room-r.sizes[k], waste)
			p.bin[r.items[k]] = free
		}
	}
}

// improvable reports whether a free item fits into the room of the last bin, beside its items or in place
// of a shorter one.
func (p *packer) improvable(r *remainder, first int, room int64) bool {
	var shorter, current int64 // the two longest sizes in the bin so far that differ
	for k := len(r.items) - 1; k > first; k-- {
		size := r.sizes[k]
		if size > current {
			shorter = current
		}
		if p.bin[r.items[k]] != free {
			current = size
		} else if size-shorter <= room {
			return true
		}
	}
	return false
}

// tooMany reports whether falling sizes cannot fit for their number alone. If they do not divide evenly, the
// bins that hold most of them hold at least their even share, and at best the shortest.
func tooMany(sizes []int64, bins int, capacity int64) bool {
	each, fuller := len(sizes)/bins, len(sizes)%bins
	var total int64
	for _, size := range sizes[len(sizes)-fuller*(each+1):] {
		total += size
	}
	return total > int64(fuller)*capacity
}
