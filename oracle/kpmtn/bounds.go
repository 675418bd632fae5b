package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/completion"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// patternBoundWork is the work that the pattern bound may spend on one makespan.
const patternBoundWork = 1 << 23

func (e *engine) Bounds() []oracle.Bound {
	return []oracle.Bound{
		{Name: byMcNaughton, Basic: true, Run: e.mcNaughton},
		{Name: byLPT, Heuristic: true, Basic: true, Run: e.lpt},
		{Name: byCounting, Run: e.counting},
		{Name: byModifiedLPT, Heuristic: true, Run: e.modifiedLPT},
		{Name: byWrapAround, Heuristic: true, Run: e.wrapAround},
		{Name: byFirstPieces, Run: e.firstPieces},
		{Name: byLocalSearch, Heuristic: true, Run: e.localSearch},
		{Name: byNonPreemptive, Heuristic: true, Run: e.nonPreemptive},
		{Name: byPatterns, Run: e.patterns},
	}
}

func (e *engine) Tighten(ctx context.Context, b *oracle.Board) {
	steps := []func(context.Context, *oracle.Board){e.counting, e.wrapAround}
	if !e.allowsNoPreemption() { // or else the first pieces are the jobs
		steps = append(steps, e.localSearch)
	}
	for _, run := range append(steps, e.nonPreemptive, e.patterns) {
		if !over(ctx, b) {
			run(ctx, b)
		}
	}
}

// freeOptimum is the optimum under free preemption (McNaughton 1959).
func (e *engine) freeOptimum() int64 {
	return max(e.jobs.Longest(), arith.CeilDiv(e.jobs.Total, int64(e.jobs.Machines)))
}

// span returns the makespans that are still of interest, from low to high inclusive. An empty board
// is no obstacle: a list schedule ends within the longest job of the average load.
func (e *engine) span(b *oracle.Board) (low, high int64) {
	return max(b.Lower(), e.freeOptimum()), min(b.Upper()-1, e.freeOptimum()+e.jobs.Longest())
}

func (e *engine) mcNaughton(_ context.Context, b *oracle.Board) {
	c := &problem.Certificate{Kind: problem.AverageLoad, Bound: e.freeOptimum()}
	if c.Bound == e.jobs.Longest() {
		c.Kind = problem.LongestJob
	}
	b.Certify(c, byMcNaughton)
}

func (e *engine) counting(_ context.Context, b *oracle.Board) {
	scratch := make([]int64, len(e.jobs.IDs)+1)
	bound, jobs := completion.CountingBound(e.jobs.Durations, e.jobs.Machines, e.jobs.K, scratch)
	b.Certify(&problem.Certificate{Kind: problem.Counting, Bound: bound, Jobs: jobs}, byCounting)
}

// patterns raises the board to the least makespan that the pattern LP allows. That is seldom far
// above the other bounds, so it probes upwards in growing steps before it bisects.
func (e *engine) patterns(ctx context.Context, b *oracle.Board) {
	low, high := e.span(b)
	if e.jobs.Total == 0 || !completion.Guided(e.jobs, low) {
		return
	}
	search := completion.New(e.jobs, completion.Config{Rules: completion.Rules{Patterns: true}, Rand: e.random(0), Stop: stopper(ctx, b)})
	for step := int64(0); low <= high && ctx.Err() == nil; step = 2*step + 1 {
		probe := low + min(step/2, (high-low)/2)
		if verdict, _ := search.Run(probe, completion.Root, patternBoundWork); verdict == model.Refuted {
			low = probe + 1
			if c := search.Certificate(); c != nil {
				b.Certify(c, byPatterns)
			}
		} else {
			high = probe - 1
		}
		b.Raise(low, byPatterns)
	}
}

// bisect tries a heuristic on the lowest of some makespans, and then on a few others by bisection.
// It offers the best schedule.
func (e *engine) bisect(ctx context.Context, b *oracle.Board, low, high int64, by string, within func(makespan int64) problem.Schedule) {
	const probes = 12
	var best problem.Schedule
	for i, probe := 0, low; i < probes && low <= high && (i == 0 || ctx.Err() == nil); i, probe = i+1, low+(high-low)/2 {
		if s := within(probe); s != nil {
			best, high = s, makespan(s)-1
		} else {
			low = probe + 1
		}
	}
	if best != nil {
		e.offer(b, e.polish(ctx, best), by)
	}
}
