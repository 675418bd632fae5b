package pcmax

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/lower"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/multiway"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
)

// Search implements oracle.Engine.
func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	if method == "" && !b.Closed() {
		e = e.compressed()
	}
	bounds := e.globalBounds(b)
	if bounds.Open() {
		workers, err := e.workers(bounds, method)
		if err != nil {
			return err
		}
		model.Interleave(ctx, e.options.Threads, workers...)
	}
	e.settle(b)
	return nil
}

// settle raises a bound from elsewhere to the next value that the problem can express, since it may
// lie between two multiples of the common divisor or two clusters of loads.
func (e *engine) settle(b *oracle.Board) {
	bounds := e.globalBounds(b)
	bounds.Raise(bounds.Lower(), "common divisor")
}

func (e *engine) workers(bounds model.Bounds, method string) ([]model.Worker, error) {
	memory := e.options.MemoryLimit
	switch method {
	case "":
		return e.portfolio(bounds), nil
	case pattern.Name:
		if s := e.patternSolver(bounds); s != nil {
			return e.patterns(s), nil
		}
		return nil, fmt.Errorf("method %s takes at most %d distinct durations, and fewer under a low memory limit", method, pattern.MaxRows)
	case "dm", "hj", "cdsm":
		if len(bounds.Durations) > e.mostBranchingJobs() {
			return nil, fmt.Errorf("method %s takes at most %d jobs, and fewer under a low memory limit", method, branch.MaxJobs)
		}
		return []model.Worker{e.branching(bounds, method, memory)}, nil
	}
	return nil, fmt.Errorf("unknown method %q", method)
}

func (e *engine) branching(bounds model.Bounds, method string, memory int64) model.Worker {
	s := e.newSearch(bounds.Board, bounds.Problem, branch.Classic, memory)
	decide := s.ByJob
	switch method {
	case "hj":
		decide = s.ByMachine
	case "cdsm":
		s.Rules = e.rules
	}
	return func(m *model.Meter) { bounds.SearchDownwards(m, decide, method) }
}

// patterns returns a worker that dives and one that searches completely.
func (e *engine) patterns(s *pattern.Solver) []model.Worker {
	return []model.Worker{withHighShare(s.DiveRepeatedly), withHighShare(s.Fork(e.random(2)).Prove)}
}

// portfolio returns everything that can take the instance. The pattern LP settles most hard
// instances, and ejection search most of the rest, so they get most of the time.
func (e *engine) portfolio(bounds model.Bounds) []model.Worker {
	memory := e.options.MemoryLimit / searchParts
	exchange := func(m *model.Meter) { upper.SingleStart(m, bounds, e.random(3)) }
	eject := func(m *model.Meter) { upper.Eject(m, bounds, e.random(4)) }
	if len(bounds.Durations) > e.mostJobs(heuristicBytes) {
		return []model.Worker{exchange}
	}
	workers := []model.Worker{exchange, withLowShare(eject)}
	if s := e.patternSolver(bounds); s != nil && s.Promising() {
		workers = append(e.patterns(s), withLowShare(exchange), eject)
	}
	workers = append(workers, func(m *model.Meter) { lower.Residues(m.Within(residueWork), bounds) })
	if multiway.Suits(bounds) {
		workers = append(workers, func(m *model.Meter) {
			m.RaiseShare(multiway.Share(bounds))
			multiway.Solve(m, bounds, e.options.MemoryLimit/multiwayParts)
		})
	}
	if len(bounds.Durations) <= e.mostBranchingJobs() {
		workers = append(workers, withLowShare(e.branching(bounds, "hj", memory)), withLowShare(e.branching(bounds, "cdsm", memory)),
			withLowShare(func(m *model.Meter) { e.liftExactly(m, bounds, memory) }))
	}
	return workers
}

// withHighShare gives a worker a large share of the time.
func withHighShare(work model.Worker) model.Worker {
	return func(m *model.Meter) {
		m.RaiseShare(3)
		work(m)
	}
}

// withLowShare gives a worker a small share of the time.
func withLowShare(work model.Worker) model.Worker {
	return func(m *model.Meter) {
		m.LowerShare(6)
		work(m)
	}
}
