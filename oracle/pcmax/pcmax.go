// Package pcmax holds the bounds, heuristics and exact searches of P||Cmax: put each job whole on one
// of m identical machines, so that the greatest load is least.
//
// To decide a makespan C, the capacity, is to pack the jobs into m bins of that size. The engine drops
// jobs of length 0, divides by the durations' common divisor, and treats equal durations as one class.
// It then raises a lower bound by refuting capacities, in integers, and lowers an upper bound by
// finding packings, until the two meet.
//
// Tighten runs the cheap steps: combinatorial bounds (internal/lower), constructions and subset-sum
// exchanges (internal/upper), and the pattern LP with a few dives (internal/pattern). Search then
// interleaves the workers of a portfolio: branch and price on that LP, ejection search, multiway number
// partitioning (internal/multiway) and branch and bound (internal/branch). Turns and budgets are counted
// in work, so a finished run on one thread repeats exactly.
//
// Programs use schedsat.Solve. The one name here, Oracle, serves its registry.
package pcmax

import (
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/subset"
	"github.com/schedsat/schedsat/problem"
)

var methods = []oracle.Choice{
	{Name: "dm", Summary: "Dell'Amico and Martello's search, job by job, with the fill-up rule"},
	{Name: "hj", Summary: "Haouari and Jemmali's search, machine by machine, with the fill-up rule"},
	{Name: "cdsm", Summary: "dm with all rules and a table of refuted states (Akram et al.)"},
	{Name: pattern.Name, Summary: "the pattern LP by column generation, with diving and complete search"},
}

var rules = []struct {
	rule          branch.Rules
	name, summary string
}{
	{branch.EqualLoads, "equal-loads", "try one of the machines that have the same load (R1)"},
	{branch.EqualJobs, "equal-jobs", "try one order of the jobs that have the same duration (R2)"},
	{branch.LastThree, "last-three", "place the last three jobs in two ways only (R3)"},
	{branch.FewJobs, "few-jobs", "with k jobs left, try the k least loaded machines only (R4)"},
	{branch.OneDuration, "one-duration", "count places when all jobs left are equal (R5)"},
	{branch.EquivalentLoads, "equivalent-loads", "try one of the machines that can take the same sets of jobs (R6)"},
	{branch.FillUp, "fill-up", "give a machine the job that fills it as well as any set could (R7)"},
	{branch.IrrelevantJobs, "irrelevant-jobs", "set aside short jobs that are sure to fit afterwards"},
	{branch.StateTable, "state-table", "remember refuted states"},
	{branch.TwoDurations, "two-durations", "finish by dynamic programming when two durations are left"},
	{branch.CompressedTable, "compressed-table", "keep the range equivalency table in its compressed form"},
}

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	o := oracle.Oracle{Methods: append([]oracle.Choice(nil), methods...), New: newEngine}
	for _, r := range rules {
		o.Rules = append(o.Rules, oracle.Choice{Name: r.name, Summary: r.summary})
	}
	return o
}

type engine struct {
	source  *model.Source
	options oracle.Options
	rules   branch.Rules

	smaller *engine // what compressed returns, once it has been asked

	// The pattern LP of a board, which Tighten leaves for Search.
	lp      *pattern.Solver
	lpBoard *oracle.Board
}

func newEngine(in *problem.Instance, options oracle.Options) oracle.Engine {
	e := &engine{source: model.Prepare(in), options: options}
	e.source.MaxSum = subset.MaxSumWithin(options.MemoryLimit / bitsetParts)
	for _, r := range rules {
		if !options.Off[r.name] {
			e.rules |= r.rule
		}
	}
	return e
}

// compressed returns the engine of the compressed problem if there is one, and otherwise this one.
func (e *engine) compressed() *engine {
	if e.smaller == nil {
		e.smaller = e
		if source := e.source.Compressed(); source != nil {
			e.smaller = &engine{source: source, options: e.options, rules: e.rules}
			e.lp, e.lpBoard = nil, nil
		}
	}
	return e.smaller
}

func (e *engine) globalBounds(b *oracle.Board) model.Bounds {
	return model.Bounds{Source: e.source, Board: b}
}

// random returns the generator of one worker. Workers share none, as they may run in parallel.
func (e *engine) random(worker uint64) *rand.Rand {
	return rand.New(rand.NewPCG(e.options.Seed, worker))
}

// patternSolver returns the pattern LP of a board, or nil if it would be too large. It leaves memory for a
// fork and for the other searches.
func (e *engine) patternSolver(bounds model.Bounds) *pattern.Solver {
	if e.lpBoard != bounds.Board {
		e.lp, e.lpBoard = pattern.New(bounds, e.random(1), e.options.MemoryLimit/programParts), bounds.Board
	}
	return e.lp
}

// newSearch returns a combinatorial search with those of some rules that are switched on.
func (e *engine) newSearch(b *oracle.Board, p *model.Problem, rules branch.Rules, memory int64) *branch.Search {
	return &branch.Search{Problem: p, Rules: rules & e.rules, Memory: memory, AddNodes: b.AddNodes}
}
