package shop

// Preemptive edge-finding (Baptiste, Le Pape and Nuijten, 1999). If a set of operations cannot start
// before a, one of them ends at a + (their work) or later. So when all but one have an earlier
// deadline, it is that one. With time reversed, the same rule lowers latest starts. Together they
// leave only bounds that some schedule of the machine attains.
//
// The sweep adds operations in order of deadline, and keeps for each release date the time until
// which the added work occupies the machine from then on. Only the operations that are not added
// yet need that time, so the cost is the number of pairs whose windows overlap.

import "math"

// MaxWidth is the most operations on one machine that edge-finding, which is quadratic, should take.
const MaxWidth = 4096

// Side is a boundary or its negation, so that an upper bound is a lower bound on the other side.
// A slice of lower bounds, indexed by side, holds the windows of all boundaries.
type Side int32

// Early is the side of a boundary whose lower bound is its earliest time.
func Early(boundary int) Side { return Side(2 * boundary) }

// Late is the side of a boundary whose lower bound is its negated latest time.
func Late(boundary int) Side { return Side(2*boundary + 1) }

// Other returns the negation of a side.
func (s Side) Other() Side { return s ^ 1 }

// Arc is an operation in one direction of time: To ≥ From + Duration.
type Arc struct {
	From, To Side
	Duration int64
}

// Arcs returns the operation with time running forward, and backward.
func (op *Op) Arcs() [2]Arc {
	return [2]Arc{{Early(op.Start), Early(op.End), op.Duration}, {Late(op.End), Late(op.Start), op.Duration}}
}

// Edge is a deduction: the To side of Arcs[Arc] is at least Bound.
type Edge struct {
	Arc   int
	Bound int64
}

// EdgeFinder serves one machine in one direction of time.
type EdgeFinder struct {
	Arcs []Arc

	byRelease, byDeadline []keyed // kept between calls, as they change little
	place                 []int32 // of each arc in byRelease
	slots                 []slot  // in the order of byRelease
	edges                 []Edge
}

type keyed struct {
	key  int64
	side Side
	arc  int32
}

type slot struct {
	busy     int64 // the added work that cannot be done before this release ends no earlier
	duration int64
	end      int64 // the best lower bound on the end, or added
}

const added = math.MaxInt64

// EdgeFinders returns the finders of all machines: 2m runs forward on machine m, and 2m+1 backward.
func (s *Shop) EdgeFinders() []EdgeFinder {
	finders := make([]EdgeFinder, 2*len(s.Machines))
	for k := range finders {
		f, ops := &finders[k], s.Machines[k/2]
		f.place, f.slots = make([]int32, len(ops)), make([]slot, len(ops))
		for a, i := range ops {
			arc := s.Ops[i].Arcs()[k%2]
			f.Arcs = append(f.Arcs, arc)
			f.byRelease = append(f.byRelease, keyed{side: arc.From, arc: int32(a)})
			f.byDeadline = append(f.byDeadline, keyed{side: arc.To.Other(), arc: int32(a)})
		}
		if k%2 == 1 { // one direction's releases are the other's deadlines, so each sorts for both
			f.byRelease, f.byDeadline = finders[k-1].byDeadline, finders[k-1].byRelease
		}
	}
	return finders
}

// Find returns the bounds that edge-finding raises, valid until the next call. If the machine is
// overloaded it returns one edge, which lies past the deadline of its arc. The windows must respect
// the order of each job.
func (f *EdgeFinder) Find(lower []int64) []Edge {
	resort(f.byRelease, lower)
	resort(f.byDeadline, lower)
	slots := f.slots
	for k, r := range f.byRelease {
		arc := &f.Arcs[r.arc]
		f.place[r.arc], slots[k] = int32(k), slot{r.key, arc.Duration, lower[arc.To]}
	}
	f.edges = f.edges[:0]
	first := 0 // the slots before it are all added
	for k := len(slots) - 1; k >= 0; k-- {
		a, deadline := f.byDeadline[k].arc, -f.byDeadline[k].key
		at := int(f.place[a])
		own := slots[at]
		busy := own.busy + own.duration
		if busy > deadline {
			f.edges = append(f.edges[:0], Edge{int(a), busy})
			break
		}
		if own.end > lower[f.Arcs[a].To] {
			f.edges = append(f.edges, Edge{int(a), own.end})
		}
		slots[at].end = added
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
	return f.edges
}

// delay notes that work with the given deadline occupies the machine until busy.
func (s *slot) delay(busy, deadline int64) {
	end := busy + s.duration
	if end <= deadline {
		end = s.end
	}
	s.busy, s.end = busy, max(end, s.end)
}

// resort refreshes the keys and restores their ascending order.
func resort(list []keyed, lower []int64) {
	for i := range list {
		e := list[i]
		e.key = lower[e.side]
		k := i
		for ; k > 0 && list[k-1].key > e.key; k-- {
			list[k] = list[k-1]
		}
		list[k] = e
	}
}
