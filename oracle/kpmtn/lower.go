package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
)

// rootBudget is the work that the pattern bound may spend on one makespan.
const rootBudget = 1 << 23

// freeOptimum is the optimum under free preemption (McNaughton 1959).
func (e *engine) freeOptimum() int64 {
	m := int64(e.jobs.Machines)
	return max(e.jobs.Longest(), (e.jobs.Total+m-1)/m)
}

// span returns the makespans that are still of interest, from low to high inclusive. An empty board
// is no obstacle: a list schedule ends within the longest job of the average load.
func (e *engine) span(b *oracle.Board) (low, high int64) {
	return max(b.Lower(), e.freeOptimum()), min(b.Upper()-1, e.freeOptimum()+e.jobs.Longest())
}

func (e *engine) mcNaughton(_ context.Context, b *oracle.Board) {
	b.Raise(e.freeOptimum(), byMcNaughton)
}

func (e *engine) counting(_ context.Context, b *oracle.Board) {
	scratch := make([]int64, len(e.jobs.IDs)+1)
	b.Raise(fill.CountingBound(e.jobs.Durations, e.jobs.Machines, e.jobs.K, scratch), byCounting)
}

// patterns raises the board to the least makespan that the pattern LP allows. That is seldom far
// above the other bounds, so it probes upwards in growing steps before it bisects.
func (e *engine) patterns(ctx context.Context, b *oracle.Board) {
	low, high := e.span(b)
	if e.jobs.Total == 0 || !e.jobs.Guided(low) {
		return
	}
	search := fill.New(e.jobs, fill.Config{Rules: fill.Rules{Patterns: true}, Stop: stopper(ctx, b)})
	for step := int64(0); low <= high && ctx.Err() == nil; step = 2*step + 1 {
		probe := low + min(step/2, (high-low)/2)
		if verdict, _ := search.Run(probe, fill.Root, rootBudget); verdict == fill.Refuted {
			low = probe + 1
		} else {
			high = probe - 1
		}
		b.Raise(low, byPatterns)
	}
}
