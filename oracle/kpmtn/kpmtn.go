// Package kpmtn holds the bounds, heuristics and exact search for P|k-pmtn|Cmax: identical
// machines, where every piece of a job but its last lasts at least k.
//
// Most instances end with a bound and a heuristic that meet: McNaughton's bound and his wrap-around
// rule where machines run many jobs (wrap.go), and P||Cmax on the first pieces with a local search where
// they run few (firstpieces.go, internal/local). The others go to an exact search that decides one
// makespan at a time: bin completion under a pattern LP (internal/completion, internal/pattern), or for
// a few jobs of very fine durations, a search that leaves the lengths of pieces to a flow (internal/flow).
// Every bound is computed in integers, and all but those from a search come with a certificate.
//
// Programs use schedsat.Solve. The one name here, Oracle, serves its registry.
package kpmtn

import (
	"context"
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// The names that results and flags use.
const (
	byMcNaughton    = "mcnaughton"
	byCounting      = "counting"
	byFirstPieces   = "bodies"
	byLocalSearch   = "tails"
	byPatterns      = "patterns"
	byLPT           = "lpt"
	byModifiedLPT   = "lpt-modified"
	byWrapAround    = "wrap-around"
	byNonPreemptive = "non-preemptive"
	byFill          = "fill"
	byFlow          = "flow"
	byMerge         = "rejoin"

	ruleFull    = "full"
	ruleOrder   = "order"
	ruleAnchor  = "anchor"
	ruleMaximal = "maximal"
	ruleMemo    = "memo"
)

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Methods: []oracle.Choice{
			{Name: byFill, Summary: "fill one machine at a time, pruned and guided by the pattern LP"},
		},
		Rules: []oracle.Choice{
			{Name: ruleFull, Summary: "a machine that preempts a job has no idle time"},
			{Name: ruleOrder, Summary: "neighbouring pieces that can swap stand in one order only"},
			{Name: ruleAnchor, Summary: "among machines that do not preempt, the next takes the longest job"},
			{Name: ruleMaximal, Summary: "a machine that does not preempt leaves no room for another job"},
			{Name: ruleMemo, Summary: "remember the states that have failed"},
			{Name: byCounting, Summary: "apply the counting bound at every node"},
			{Name: byPatterns, Summary: "solve the pattern LP at every node"},
		},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine { return newEngine(in, o) },
	}
}

// engine works on one instance. Its schedules leave out the jobs of length 0 until they are offered.
type engine struct {
	in      *problem.Instance
	jobs    *model.Jobs
	options oracle.Options
	packing packing // of the first pieces, which Tighten leaves for Search
}

func newEngine(in *problem.Instance, o oracle.Options) *engine {
	return &engine{in: in, jobs: model.NewJobs(in), options: o}
}

// offer completes a schedule with the jobs of length 0, and hands it to the board.
func (e *engine) offer(b *oracle.Board, s problem.Schedule, by string) {
	for j, p := range e.in.Durations {
		if p == 0 {
			s = append(s, problem.Piece{Job: j})
		}
	}
	b.Offer(s, by)
}

// random returns the source of chance for one task or thread.
func (e *engine) random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(e.options.Seed, uint64(stream)))
}

func over(ctx context.Context, b *oracle.Board) bool { return b.Closed() || ctx.Err() != nil }

func makespan(s problem.Schedule) int64 {
	var end int64
	for _, p := range s {
		end = max(end, p.End)
	}
	return end
}
