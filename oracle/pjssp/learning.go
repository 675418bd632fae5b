package pjssp

// The preemptive job shop as a problem for clause learning. There is one variable for each boundary,
// a link for each operation, and an edge-finder for each machine.

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/problem"
)

// The larger the shop, the more of its progress comes from the local search.
const (
	largeShop     = 500 // operations that earn it one more share
	maxWalkFactor = 6
)

func (e *engine) searchWithLearning(ctx context.Context, b *oracle.Board, threads int) {
	walk := int64(min(1+len(e.shop.Ops)/largeShop, maxWalkFactor))
	pace := team.Pace{
		Opening:   team.Shares{Walk: 5 * walk, Guided: 5, Proof: 10},
		ProofFar:  team.Shares{Walk: 16 * walk, Guided: 8, Probe: 16},
		Stalled:   team.Shares{Walk: 6 * walk, Guided: 2, Probe: 32},
		ProofNear: team.Shares{Walk: 3 * walk, Guided: 3, Proof: 31, Probe: 3},
	}
	o := e.options
	o.Threads = threads
	team.Search(ctx, b, learner{e}, pace, o)
}

// learner implements team.Problem.
type learner struct{ *engine }

func (l learner) Solver(ctx context.Context, limit int64, o learn.Options) *learn.Solver {
	w := l.shop.Windows(ctx, limit)
	if w == nil {
		return nil
	}
	w.Lower[boundaries.Early(boundaries.Horizon)] = 0 // so that the limit can drop
	return l.withMachines(l.linkedSolver(w.Lower, o))
}

func (l learner) Variables() int { return l.shop.Boundaries }

func (learner) Objective() int { return boundaries.Horizon }

func (l learner) Values(s problem.Schedule) []int64 { return l.shop.Times(s) }

func (l learner) Offer(ctx context.Context, b *oracle.Board, s *learn.Solver, by string) {
	l.offer(ctx, b, l.times(s.Value), by)
}

func (l learner) Walk(rng *rand.Rand) team.Walk { return l.newWalk(rng).run }

// linkedSolver returns a solver that knows the windows and the order of each job, but no machine.
func (e *engine) linkedSolver(lower []int64, o learn.Options) *learn.Solver {
	s := learn.New(lower, o)
	for _, op := range e.shop.Ops {
		arc := op.Arcs()[0]
		s.Separate(learn.Side(arc.From), learn.Side(arc.To), arc.Duration)
	}
	return s
}

func (e *engine) withMachines(s *learn.Solver) *learn.Solver {
	for _, m := range e.machines() {
		s.Add(m, m.reads())
	}
	return s
}

// Refute implements prooffiles.Refuter. It searches afresh on one thread, from the windows that job order
// alone gives, so that every other step stands in the proof.
func (e *engine) Refute(ctx context.Context, limit int64, files prooffiles.Files) error {
	if widest := e.shop.Widest(); widest > boundaries.MaxWidth {
		return fmt.Errorf("%w: it takes at most %d operations on a machine, not %d", prooffiles.ErrUnsupported, boundaries.MaxWidth, widest)
	}
	lower, ending := make([]int64, 2*e.shop.Boundaries), make([]*boundaries.Op, e.shop.Boundaries)
	lower[boundaries.Early(boundaries.Horizon)], lower[boundaries.Late(boundaries.Horizon)] = limit, -limit
	for i := range e.shop.Ops {
		// The window of a job that is too long stays open, and linking it fails.
		if op := &e.shop.Ops[i]; op.End != boundaries.Horizon {
			earliest := op.Head + op.Duration
			lower[boundaries.Early(op.End)], lower[boundaries.Late(op.End)], ending[op.End] = earliest, -max(limit-op.Tail, earliest), op
		}
	}
	s := e.withMachines(e.linkedSolver(lower, learn.Options{Seed: e.options.Seed, Memory: e.options.MemoryLimit, Proof: true}))
	return s.Prove(ctx, files, func(v int, bound int64) string {
		return fmt.Sprint("end ", ending[v].Job+1, ending[v].Step+1, bound)
	})
}
