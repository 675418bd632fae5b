package kpmtn

// How Options.MemoryLimit is shared out. The memo takes a quarter, and the threads of the search take
// half. The engine for P||Cmax runs only while they do not, and has it all. A heuristic whose state
// grows with the jobs stays out if that would not fit.

import (
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"
)

const (
	memoParts   = 4
	threadParts = 2

	// The memory for each job.
	searchBytes    = 2 << 10 // of stack and state, on each thread
	heuristicBytes = 200     // for a second instance with its schedules, or for a copy of a schedule by machine

	// fewJobs take next to no memory, so every step takes them whatever the limit.
	fewJobs = 1000
	// maxSearchJobs bounds the depth of the search, which recurses once a piece.
	maxSearchJobs = 100_000
)

// hasRoomForHeuristics reports whether there is memory for more than the list schedule and the
// wrap-around rule.
func (e *engine) hasRoomForHeuristics() bool {
	return int64(len(e.jobs.IDs)) <= max(fewJobs, e.options.MemoryLimit/heuristicBytes)
}

// searchThreads returns how many searches fit in memory, which may be none. Each has a pattern LP at
// both ends of the makespans.
func (e *engine) searchThreads() int {
	n := int64(len(e.jobs.IDs))
	if n > maxSearchJobs {
		return 0
	}
	if n == 0 {
		return 1
	}
	bytes := n * searchBytes
	if makespan := e.freeOptimum(); completion.Guided(e.jobs, makespan) {
		bytes += 2 * pattern.Bytes(e.jobs.Distinct, e.jobs.K, makespan)
	}
	threads := int(min(int64(e.options.Threads), e.options.MemoryLimit/threadParts/bytes))
	if n <= fewJobs {
		return max(threads, 1)
	}
	return threads
}
