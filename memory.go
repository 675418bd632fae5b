package schedsat

// How Options.MemoryLimit is shared out. The instance, its model and a few schedules come first. Up to
// half of the rest goes to the threads' own copies of the search state, and of what is then left, half
// goes to the engine's tables and half to the garbage collector.

import (
	"cmp"
	"fmt"
	"math"
	"runtime/debug"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// A footprint is the memory that a solve takes apart from its tables, in bytes.
type footprint struct{ shared, thread int64 }

// stepFootprints gives it for one operation, fragment or plain job. The figures are rounded from the
// peaks of runs with 40,000 steps or more under a limit that left no room for tables.
var stepFootprints = map[problem.JobData]footprint{
	problem.JobDurations: {shared: 100, thread: 25},
	problem.JobTasks:     {shared: 400, thread: 50},
	problem.JobRoutes:    {shared: 450, thread: 700},
	problem.JobWorkshop:  {shared: 400, thread: 400},
}

const (
	defaultTables  = 1 << 30
	defaultChecker = 4 << 30
	// negligible is about what the program takes before it reads anything. No instance that needs
	// less is refused, however low the limit.
	negligible = 12 << 20
)

func footprintOf(in *problem.Instance) footprint {
	var steps int64
	for j := range in.Jobs() {
		steps += int64(max(1, in.Steps(j)))
	}
	each := stepFootprints[in.Kind.Description().Jobs]
	return footprint{steps * each.shared, steps * each.thread}
}

// checkMemory refuses an instance that does not fit even with one thread and no tables.
func (o *Options) checkMemory(in *problem.Instance) error {
	if o.MemoryLimit == 0 {
		return nil
	}
	if f := footprintOf(in); f.shared+f.thread > max(o.MemoryLimit, negligible) {
		return usageError{fmt.Errorf("this instance alone needs about %d MiB, which does not fit in the memory limit of %d MiB",
			(f.shared+f.thread+negligible)>>20, o.MemoryLimit>>20)}
	}
	return nil
}

// memory returns the lower of MemoryLimit and the garbage collector's limit.
func (o *Options) memory() int64 {
	return min(cmp.Or(o.MemoryLimit, math.MaxInt64), debug.SetMemoryLimit(-1))
}

// engineShare returns the threads and the tables that the native engine may have.
func (o *Options) engineShare(in *problem.Instance) oracle.Options {
	f := footprintOf(in)
	left := o.memory() - f.shared
	threads := max(1, min(int64(o.threads()), left/2/max(f.thread, 1)))
	tables := (left - threads*f.thread) / 2
	if o.MemoryLimit == 0 {
		tables = min(tables, defaultTables)
	}
	return oracle.Options{Threads: int(threads), MemoryLimit: max(1, tables)}
}

// checkerMemory is what the checker of proofs may use.
func (o *Options) checkerMemory() int64 {
	return min(cmp.Or(o.MemoryLimit, defaultChecker), o.memory())
}
