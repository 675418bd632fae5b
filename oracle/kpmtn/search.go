package kpmtn

// The search runs in rounds of growing budget (worker.go). After the first few, the engine for P||Cmax
// settles the first pieces, or the whole instance if that allows no preemption. Its search has no budget,
// but no schedule can be found without a packing of the first pieces either.

import (
	"context"
	"fmt"
	"sync"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/flow"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
)

// The budgets of the first round, of the last one before the engine for P||Cmax, and of the last of all.
const (
	firstBudget = 1 << 17
	briefBudget = 1 << 21
	lastBudget  = 1 << 56
)

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	switch {
	case method != "" && method != byFill:
		return fmt.Errorf("unknown method %q", method)
	case over(ctx, b):
	case method == "" && e.allowsNoPreemption() && e.hasRoomForHeuristics():
		e.searchOn(ctx, b, e.searchThreads(), briefBudget, method)
		return e.solveNonPreemptive(ctx, b, toTheEnd)
	case method == "" && e.searchThreads() == 0:
		e.keepTightening(ctx, b)
	case method == "":
		e.searchOn(ctx, b, e.searchThreads(), briefBudget, method)
		if err := e.searchFirstPieces(ctx, b); err != nil {
			return err
		}
		e.searchOn(ctx, b, e.searchThreads(), lastBudget, method)
	case e.searchThreads() == 0:
		return fmt.Errorf("%d jobs are too many for the method %s", len(e.jobs.IDs), byFill)
	default:
		e.searchOn(ctx, b, 1, lastBudget, method)
	}
	return nil
}

// keepTightening is all that is left for an instance beyond the search.
func (e *engine) keepTightening(ctx context.Context, b *oracle.Board) {
	for again := *e; !over(ctx, b); {
		again.options.Seed++
		again.Tighten(ctx, b)
	}
}

// searchOn runs rounds of growing budget, up to a last one. The threads share their failed states.
func (e *engine) searchOn(ctx context.Context, b *oracle.Board, threads int, budgetLimit int64, method string) {
	failed := model.NewMemo(e.options.MemoryLimit / memoParts)
	var group sync.WaitGroup
	for thread := range threads {
		group.Go(func() {
			w := e.newWorker(b, completion.Config{Rules: e.rules(), Failed: failed, Rand: e.random(thread), Thread: thread, Threads: threads, Stop: stopper(ctx, b)})
			if method == "" && flow.Takes(e.jobs) {
				w.flow = flow.New(e.jobs, failed, stopper(ctx, b))
			}
			for budget := int64(firstBudget); budget <= budgetLimit && !over(ctx, b); budget *= 2 {
				w.round(ctx, budget)
			}
		})
	}
	group.Wait()
}

func (e *engine) rules() completion.Rules {
	off := e.options.Off
	return completion.Rules{
		Full: !off[ruleFull], Order: !off[ruleOrder], Anchor: !off[ruleAnchor], Maximal: !off[ruleMaximal],
		Memo: !off[ruleMemo], Counting: !off[byCounting], Patterns: !off[byPatterns],
	}
}

// stopper ends a run whose makespan the board has settled.
func stopper(ctx context.Context, b *oracle.Board) func(int64) bool {
	return func(makespan int64) bool { return makespan < b.Lower() || makespan >= b.Upper() || ctx.Err() != nil }
}
