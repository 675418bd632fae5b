package pcmax

import (
	"context"
	"fmt"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/branch"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/pattern"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/upper"
)

// Search implements oracle.Engine.
func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	l := e.ledger(b)
	if l.Open() {
		workers, err := e.workers(l, method)
		if err != nil {
			return err
		}
		model.Share(ctx, e.options.Threads, workers...)
	}
	// A bound from elsewhere may lie between two multiples of the common divisor.
	l.Raise(l.Lower(), "common divisor")
	return nil
}

func (e *engine) workers(l model.Ledger, method string) ([]model.Worker, error) {
	memory := e.options.MemoryLimit
	switch method {
	case "":
		return e.portfolio(l), nil
	case pattern.Name:
		if s := e.patternSolver(l); s != nil {
			return e.patterns(s), nil
		}
		return nil, fmt.Errorf("method %s takes at most %d distinct durations, and fewer under a low memory limit", method, pattern.MaxRows)
	case "dm", "hj", "cdsm":
		if len(l.Durations) > branch.MaxJobs {
			return nil, fmt.Errorf("method %s takes at most %d jobs", method, branch.MaxJobs)
		}
		return []model.Worker{e.branching(l, method, memory)}, nil
	}
	return nil, fmt.Errorf("unknown method %q", method)
}

func (e *engine) branching(l model.Ledger, method string, memory int64) model.Worker {
	s := e.newSearch(l.Board, l.Problem, branch.Classic, memory)
	decide := s.ByJob
	switch method {
	case "hj":
		decide = s.ByMachine
	case "cdsm":
		s.Rules = e.rules
	}
	return func(m *model.Meter) { l.Descend(m, decide, method) }
}

// patterns returns a worker that dives and one that searches completely.
func (e *engine) patterns(s *pattern.Solver) []model.Worker {
	return []model.Worker{favoured(s.Explore), favoured(s.Fork(e.random(2)).Prove)}
}

// portfolio returns everything that can take the instance. The pattern LP settles most hard
// instances, and ejection search most of the rest, so they get most of the time.
func (e *engine) portfolio(l model.Ledger) []model.Worker {
	memory := e.options.MemoryLimit / 6
	exchange := func(m *model.Meter) { upper.SingleStart(m, l, e.random(3)) }
	eject := func(m *model.Meter) { upper.Eject(m, l, e.random(4)) }
	workers := []model.Worker{exchange, deferred(eject)}
	if s := e.patternSolver(l); s != nil && s.Promising() {
		workers = append(e.patterns(s), deferred(exchange), eject)
	}
	if len(l.Durations) <= branch.MaxJobs {
		workers = append(workers, deferred(e.branching(l, "hj", memory)), deferred(e.branching(l, "cdsm", memory)),
			deferred(func(m *model.Meter) { e.liftExactly(m, l, memory) }))
	}
	return workers
}

// favoured gives a worker a large share of the time.
func favoured(work model.Worker) model.Worker {
	return func(m *model.Meter) {
		m.Favour(3)
		work(m)
	}
}

// deferred gives a worker a small share of the time.
func deferred(work model.Worker) model.Worker {
	return func(m *model.Meter) {
		m.Defer(6)
		work(m)
	}
}
