// Package multiway solves instances of a few dozen long jobs as multiway number partitioning, by the
// cached iterative weakening of Schreiber and Korf (2014).
//
// If m machines of capacity C run work W, each has a load in the window [W − (m−1)·C, C]. When the
// durations have many digits, the optimum is so near W/m that only thousands of the 2^n sets of jobs
// lie in that window. They are listed once (window.go). A search for m of them that partition the jobs
// (cover.go) then decides one rising capacity after another, and the list is made anew, for a wider
// window, only when it is used up. A refutation is sound because the list holds every set in the window.
//
// The paper weakens the bound by one set at a time and keeps the sets in trees. We raise the capacity in
// geometric steps, and filter plain lists.
package multiway

import (
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	// Name is how results credit this package.
	Name = "multiway"

	maxJobs = 64 // a set of jobs is one word

	// leastCapacity is the makespan below which tables over all loads do better.
	leastCapacity = 1 << 15

	// A list is first made as long as its making is worth, and then grows by a factor.
	leastFirstList = 1 << 10
	sumsPerSet     = 1 << 11
	listGrowth     = 4
	maxList        = 1 << 22
	// A listing may miss the widest window that fits by half, so one of the greatest length is repeated.
	longestListings = 3

	// bytesPerSet is the size of an entry, in the list or in a node's copy of it.
	bytesPerSet = 16
	// listCopies is the room that a list needs for each entry, to grow and for the nodes' copies.
	listCopies = 3
)

// Suits reports whether the method is worth trying.
func Suits(bounds model.Bounds) bool {
	return bounds.Lower() >= leastCapacity && len(bounds.Relevant(bounds.Lower()).Durations) <= maxJobs
}

// Share returns how many turns the method deserves for each of another worker. With about three jobs
// a machine or fewer, the pattern LP does better. With many jobs, even one listing takes long.
func Share(bounds model.Bounds) int64 {
	const quickJobs, high = 54, 12
	if n := len(bounds.Durations); n > quickJobs || n <= 3*bounds.Machines {
		return 1
	}
	return high
}

// Solve searches an instance that it suits until the bounds meet or the meter stops. It gives up when
// the window holds more sets than fit into this many bytes.
func Solve(m *model.Meter, bounds model.Bounds, memory int64) {
	m = m.While(bounds.Open)
	p := bounds.Relevant(bounds.Lower())
	if len(p.Durations) <= p.Machines {
		bounds.Offer(bounds.Extend(nil), Name)
		return
	}
	quarters := newQuarters(m, p, bounds.Upper())
	if quarters.bytes() > memory/2 {
		return
	}
	memory -= quarters.bytes()
	most := min(maxList, memory/bytesPerSet/listCopies)
	size := min(max(leastFirstList, quarters.halfSums()/sumsPerSet), most)
	for tries := longestListings; tries > 0 && m.Running(); size = min(size*listGrowth, most) {
		w, complete := quarters.list(m, bounds.Lower(), bounds.Upper()-1, int(size))
		if complete && !weaken(m, bounds, w, memory/bytesPerSet-int64(cap(w.sets))) {
			return
		}
		if size == most {
			tries--
		}
	}
}

// weaken decides the capacities up to that of a window. The number of partitions grows with the
// (m−1)th power of the distance from the average load, so a step of 1/m of that distance makes a
// search no more than about three times dearer than the last. It reports false if the nodes of the
// search come to hold more sets than there is room for.
func weaken(m *model.Meter, bounds model.Bounds, w *window, room int64) bool {
	const mostSteps = 64
	search, leastStep := newCover(bounds, w), (w.capacity-bounds.Lower())/mostSteps
	m = m.While(func() bool { return search.held <= room })
	for bounds.Lower() <= w.capacity && m.Running() {
		step := max((bounds.Lower()-w.Average())/int64(w.Machines), leastStep)
		search.run(m, min(bounds.Lower()+step, w.capacity))
	}
	return search.held <= room
}
