package kpmtn

// The search runs in rounds of growing budget (worker.go). After the first few, the engine for P||Cmax
// settles the bodies, or the whole instance if that allows no preemption. Its search has no budget,
// but no schedule can be found without a packing of the bodies either.

import (
	"context"
	"fmt"
	"sync"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
)

const (
	maxSearchJobs = 100_000 // the search recurses once a piece
	bytesPerJob   = 2 << 10 // of stack and state, on each thread
	firstBudget   = 1 << 17
	briefBudget   = 1 << 21
	lastBudget    = 1 << 56
)

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	switch {
	case method != "" && method != byFill:
		return fmt.Errorf("unknown method %q", method)
	case over(ctx, b):
	case method == "" && e.rigid():
		e.searchOn(ctx, b, e.searchThreads(), briefBudget)
		return e.solveWhole(ctx, b, toTheEnd)
	case method == "" && e.searchThreads() == 0:
		e.keepTightening(ctx, b)
	case method == "":
		e.searchOn(ctx, b, e.searchThreads(), briefBudget)
		if err := e.searchBodies(ctx, b); err != nil {
			return err
		}
		e.searchOn(ctx, b, e.searchThreads(), lastBudget)
	case e.searchThreads() == 0:
		return fmt.Errorf("%d jobs are too many for the method %s", len(e.jobs.IDs), byFill)
	default:
		e.searchOn(ctx, b, 1, lastBudget)
	}
	return nil
}

// searchThreads returns how many searches fit in memory, which may be none.
func (e *engine) searchThreads() int {
	const small = 1000 // jobs that are searched whatever the limit
	n := int64(len(e.jobs.IDs))
	switch {
	case n <= small:
		return e.options.Threads
	case n > maxSearchJobs:
		return 0
	}
	return int(min(int64(e.options.Threads), e.options.MemoryLimit/2/(n*bytesPerJob)))
}

// keepTightening is all that is left for an instance beyond the search.
func (e *engine) keepTightening(ctx context.Context, b *oracle.Board) {
	for again := *e; !over(ctx, b); {
		again.options.Seed++
		again.Tighten(ctx, b)
	}
}

// searchOn runs rounds of growing budget, up to a last one. The threads share their failed states.
func (e *engine) searchOn(ctx context.Context, b *oracle.Board, threads int, budgetLimit int64) {
	failed := fill.NewMemo(e.options.MemoryLimit / 4)
	var group sync.WaitGroup
	for thread := range threads {
		group.Go(func() {
			w := e.newWorker(b, fill.Config{Rules: e.rules(), Failed: failed, Rand: e.random(thread), Share: thread, Shares: threads, Stop: stopper(ctx, b)})
			for budget := int64(firstBudget); budget <= budgetLimit && !over(ctx, b); budget *= 2 {
				w.round(ctx, budget)
			}
		})
	}
	group.Wait()
}

func (e *engine) rules() fill.Rules {
	off := e.options.Off
	return fill.Rules{
		Full: !off[ruleFull], Order: !off[ruleOrder], Anchor: !off[ruleAnchor], Maximal: !off[ruleMaximal],
		Memo: !off[ruleMemo], Counting: !off[byCounting], Patterns: !off[byPatterns],
	}
}

// stopper ends a run whose makespan the board has settled.
func stopper(ctx context.Context, b *oracle.Board) func(int64) bool {
	return func(makespan int64) bool { return makespan < b.Lower() || makespan >= b.Upper() || ctx.Err() != nil }
}
