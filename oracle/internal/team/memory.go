package team

// A team stays within its memory by giving solvers to fewer threads, and then by using fewer threads. The
// threads without a solver search locally.

import "github.com/schedsat/schedsat/oracle"

// Estimates for each variable of a problem, with room for slices to grow.
const (
	solverBytes = 2048 // bounds, links, propagators and the trail, before anything is learned
	walkBytes   = 256  // a local search and the schedules that it offers
	leastMemory = 1 << 25
)

// allotment says what fits.
type allotment struct {
	threads int
	solvers int   // thread i has a descent if 2i is less, and a probe if 2i + 1 is
	memory  int64 // for what one solver learns
}

// allot leaves at least a quarter of the memory for learning.
func allot(variables int, o oracle.Options) allotment {
	memory, size := max(o.MemoryLimit, leastMemory), int64(max(variables, 1))
	threads := min(int64(o.Threads), max(memory/4/(size*walkBytes), 1))
	solvers := min(2*threads, memory/2/(size*solverBytes))
	left := o.MemoryLimit - size*(threads*walkBytes+solvers*solverBytes)
	return allotment{int(threads), int(solvers), left / max(solvers, 1)}
}
