package pcmax

// How Options.MemoryLimit is shared out. The two solvers of the pattern LP may take a quarter each,
// number partitioning half, and each other search a sixth. They never all fill their parts: an instance
// that makes one table large is beyond most of the others.
// A worker whose state grows with the jobs stays out if that would not fit.

import "github.com/schedsat/schedsat/oracle/pcmax/internal/branch"

const (
	programParts  = 4
	multiwayParts = 2
	searchParts   = 6
	bitsetParts   = 8 // up to three workers hold a set of subset sums at once

	// The memory of workers, for each job.
	branchingBytes = 2 << 10 // two recursions, whose stacks grow by doubling
	heuristicBytes = 80      // a second assignment with its weights, and the schedule that it offers

	// fewJobs take next to no memory, so every worker takes them whatever the limit.
	fewJobs = 2000
)

// mostJobs returns how many jobs fit into the memory at so many bytes each.
func (e *engine) mostJobs(bytes int64) int { return int(max(fewJobs, e.options.MemoryLimit/bytes)) }

func (e *engine) mostBranchingJobs() int { return min(branch.MaxJobs, e.mostJobs(branchingBytes)) }
