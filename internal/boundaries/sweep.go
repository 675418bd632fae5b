package boundaries

// Edge-finding in plain Go. The sweep adds operations in order of deadline, and keeps for each release
// date the time until which the added work occupies the machine from then on. An operation that does
// not fit between that time and the deadline must end after all that work. Only the operations that
// are not added yet need the time, so the cost is the number of pairs whose windows overlap.

import "math"

type sweep struct {
	arcs []Arc
	// byRelease orders the arcs of each direction, and is kept between calls as it changes little. Read
	// from its end, it gives the other direction's order of deadlines.
	byRelease [2][]keyed
	place     []int32 // of each arc in byRelease
	slots     []slot  // in the order of byRelease
	ends      []int64 // by arc
}

type keyed struct {
	release int64
	arc     int32
}

type slot struct {
	busy     int64 // the added work that cannot be done before this release ends no earlier
	duration int64
	end      int64 // the best lower bound on the end, or added
}

const added = math.MaxInt64

func newSweep(arcs []Arc) sweep {
	s := sweep{arcs: arcs, place: make([]int32, len(arcs)), slots: make([]slot, len(arcs)/2), ends: make([]int64, len(arcs))}
	for a := range arcs {
		s.byRelease[a%2] = append(s.byRelease[a%2], keyed{arc: int32(a)})
	}
	return s
}

func (s *sweep) find(lower []int64, edges []Edge) []Edge {
	s.resort(s.byRelease[0], lower)
	s.resort(s.byRelease[1], lower)
	for direction := range s.byRelease {
		if overload, found := s.pass(direction); found {
			return append(edges, overload)
		}
	}
	for a, end := range s.ends {
		if end > lower[s.arcs[a].To] {
			edges = append(edges, Edge{a, end})
		}
	}
	return edges
}

// pass fills ends for one direction, or stops at the first overload.
func (s *sweep) pass(direction int) (overload Edge, found bool) {
	slots, mirrored := s.slots, s.byRelease[1-direction]
	for k, r := range s.byRelease[direction] {
		s.place[r.arc], slots[k] = int32(k), slot{r.release, s.arcs[r.arc].Duration, r.release}
	}
	first := 0 // the slots before it are all added
	for k := len(slots) - 1; k >= 0; k-- {
		a, deadline := mirrored[k].arc^1, -mirrored[k].release
		at := int(s.place[a])
		own := slots[at]
		busy := own.busy + own.duration
		if busy > deadline {
			return Edge{int(a), busy}, true
		}
		s.ends[a], slots[at].end = own.end, added
		for first < at && slots[first].end == added {
			first++
		}
		for i := first; i < at; i++ {
			slots[i].delay(slots[i].busy+own.duration, deadline)
		}
		for i := at; i < len(slots) && slots[i].busy < busy; i++ {
			slots[i].delay(busy, deadline)
		}
	}
	return Edge{}, false
}

// delay notes that work with the given deadline occupies the machine until busy.
func (s *slot) delay(busy, deadline int64) {
	end := busy + s.duration
	if end <= deadline {
		end = s.end
	}
	s.busy, s.end = busy, max(end, s.end)
}

// resort refreshes the releases and restores their ascending order, with the later arc first in a tie.
func (s *sweep) resort(list []keyed, lower []int64) {
	for i, e := range list {
		e.release = lower[s.arcs[e.arc].From]
		k := i
		for ; k > 0 && (list[k-1].release > e.release || list[k-1].release == e.release && list[k-1].arc < e.arc); k-- {
			list[k] = list[k-1]
		}
		list[k] = e
	}
}
