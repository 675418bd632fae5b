// Package overload holds the bounds, heuristics and exact searches of the overload problem. Programs use
// schedsat.Solve; Oracle serves its registry.
//
// An instance is split into independent parts (parts.go). Each is bounded by a Lagrangian relaxation
// (internal/lagrange) and searched by a dynamic programme forward in time (internal/dp), in ever wider beams
// until one is exact (subproblem.go). Small parts with wide windows take turns with a
// second exact search (internal/selection). Within a part, the engine maximises the weight on time. So the parts'
// upper bounds on that add up to a lower bound on the late weight.
package overload

import (
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// The names that results and flags use. Prices are the Lagrangian multipliers, and a sweep is one run of the
// dynamic programme.
const (
	byWindows     = "windows"
	byCapacity    = "capacity"
	byLagrangian  = "prices"
	byEarliestDue = "earliest-due"
	byDensest     = "densest"
	byBeam        = "beam"
	bySweep       = "sweep"
	byDepthFirst  = "depth-first"
	byInsertion   = "insertion"

	ruleParts       = "parts"
	ruleLazy        = "lazy-dependencies"
	ruleReoptimise  = "repricing"
	ruleBackward    = "outlook"
	ruleDominance   = "dominance"
	ruleNoIdling    = "no-idling"
	ruleUrgentFirst = "urgent-first"
	ruleBacklog     = "backlog"
	ruleSymmetry    = "symmetry"
	ruleSelection   = "selection"
)

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle {
	return oracle.Oracle{
		Methods: []oracle.Choice{
			{Name: bySweep, Summary: "dynamic programming forward in time, in ever wider beams until one is exact"},
			{Name: byDepthFirst, Summary: "branch-and-bound over the same moves, in little memory"},
		},
		Rules: []oracle.Choice{
			{Name: ruleParts, Summary: "solve groups of jobs whose windows do not meet apart"},
			{Name: ruleLazy, Summary: "join two parts only when a schedule breaks a dependency between them"},
			{Name: byLagrangian, Summary: "bound each state by Lagrangian multipliers on machine time"},
			{Name: ruleReoptimise, Summary: "optimise the multipliers again for the states of wide layers"},
			{Name: ruleBackward, Summary: "tighten each bound by the reduced costs that a backward pass shows to lie ahead"},
			{Name: ruleDominance, Summary: "drop a state if another has more weight on time and less work left"},
			{Name: ruleNoIdling, Summary: "leave no gap that other work could fill"},
			{Name: ruleUrgentFirst, Summary: "on one machine, run the most urgent fragment now or never"},
			{Name: ruleBacklog, Summary: "drop a state whose started jobs cannot all finish"},
			{Name: ruleSymmetry, Summary: "of equal jobs that are equally far, move only the first"},
			{Name: ruleSelection, Summary: "in small parts with wide windows, also choose the jobs first and schedule them afterwards"},
		},
		New: func(in *problem.Instance, o oracle.Options) oracle.Engine {
			jobs, lost := taskwindows.Narrow(in)
			return &engine{in: in, options: o, jobs: jobs, lost: lost}
		},
	}
}

type engine struct {
	in      *problem.Instance
	options oracle.Options
	jobs    taskwindows.Set // that can be on time
	lost    int64           // the weight of the others
	solver  *solver         // shared by Tighten and Search; made on first use
}

func (e *engine) shared() *solver {
	if e.solver == nil {
		e.solver = newSolver(e)
	}
	return e.solver
}

// offer hands the board a schedule whose starts are listed by position in e.jobs.
func (e *engine) offer(b *oracle.Board, starts taskwindows.Starts, by string) {
	byIndex := make(taskwindows.Starts, e.in.Jobs())
	for j, own := range starts {
		byIndex[e.jobs[j].Index] = own
	}
	b.Offer(taskwindows.Schedule(e.in, byIndex), by)
}
