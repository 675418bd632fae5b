package merge

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// packing is a small bin packing, tried for a few steps with the longest item first.
type packing struct {
	items problem.Schedule // a solution sets each Machine to an index of rooms
	rooms []int64          // and leaves here the room that is left
	steps int
}

func (p *packing) solve() bool {
	slices.SortFunc(p.items, func(a, b problem.Piece) int { return cmp.Or(cmp.Compare(length(b), length(a)), a.Job-b.Job) })
	var work int64
	for _, item := range p.items {
		work += length(item)
	}
	return p.pack(0, work)
}

// pack places the items from the i-th on, which add up to work.
func (p *packing) pack(i int, work int64) bool {
	if i == len(p.items) {
		return true
	}
	var usable int64
	for _, room := range p.rooms {
		if room >= length(p.items[len(p.items)-1]) {
			usable += room
		}
	}
	p.steps++
	if p.steps > packingSteps || usable < work {
		return false
	}
	size := length(p.items[i])
	for bin, room := range p.rooms {
		if room < size || slices.Contains(p.rooms[:bin], room) {
			continue
		}
		p.items[i].Machine, p.rooms[bin] = bin, room-size
		if p.pack(i+1, work-size) {
			return true
		}
		p.rooms[bin] = room
	}
	return false
}
