package shop

// The shop as a problem for the team of clause-learning solvers, and its proofs.

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/schedsat/schedsat/internal/prooffiles"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/internal/team"
	"github.com/schedsat/schedsat/oracle/shop/internal/exact"
	"github.com/schedsat/schedsat/problem"
)

// Clause learning takes shops up to these sizes. Its propagators are quadratic in the first.
const (
	maxTasks   = 2048   // options and downtimes of one machine, or options of one job in any order
	maxOptions = 20_000 // in all
)

// The larger the shop, the more of its progress comes from the local search.
const (
	largeShop     = 350 // operations that earn it one more share
	maxWalkFactor = 8
)

// learner implements team.Problem.
type learner struct {
	*engine
	model *exact.Model
}

// newLearner fails if the shop is too large.
func (e *engine) newLearner() (learner, error) {
	var options, widest int
	for _, m := range e.shop.Machines {
		options, widest = options+len(m.Ops), max(widest, len(m.Ops)+len(m.Downtime))
	}
	for _, job := range e.shop.Jobs {
		tasks := 0
		for i := job.First; i < job.End && job.AnyOrder; i++ {
			tasks += len(e.shop.Ops[i].Options)
		}
		widest = max(widest, tasks)
	}
	if options > maxOptions || widest > maxTasks {
		return learner{}, fmt.Errorf("it takes at most %d options, and %d on a machine or a job in any order; this instance has %d and %d",
			maxOptions, maxTasks, options, widest)
	}
	return learner{e, exact.New(e.shop)}, nil
}

func (l learner) search(ctx context.Context, b *oracle.Board, threads int) {
	walk := int64(min(1+len(l.shop.Ops)/largeShop, maxWalkFactor))
	pace := team.Pace{
		Opening:   team.Shares{Walk: 8 * walk, Guided: 4, Proof: 8},
		ProofFar:  team.Shares{Walk: 20 * walk, Guided: 6, Probe: 12},
		Stalled:   team.Shares{Walk: 12 * walk, Guided: 4, Probe: 24},
		ProofNear: team.Shares{Walk: 8 * walk, Guided: 3, Proof: 28, Probe: 1},
	}
	o := l.options
	o.Threads = threads
	team.Search(ctx, b, l, pace, o)
}

func (l learner) Solver(_ context.Context, limit int64, o learn.Options) *learn.Solver {
	return l.model.Solver(limit, o)
}

func (l learner) Variables() int { return l.model.Variables() }

func (learner) Objective() int { return exact.Objective }

func (l learner) Values(s problem.Schedule) []int64 { return l.model.Values(l.shop.Plan(s)) }

func (l learner) Offer(_ context.Context, b *oracle.Board, s *learn.Solver, by string) {
	l.offer(b, l.model.Plan(s), by)
}

func (l learner) Walk(rng *rand.Rand) team.Walk {
	w := l.newWalk(rng.Uint64())
	if ops := len(l.shop.Ops); ops == 0 || ops > maxNeighbourhoodOps || !l.on(neighbourhoods) {
		return w.run
	}
	n := l.newNeighbourhoodSearch(rng)
	return func(ctx context.Context, b *oracle.Board, work int64) { w.run(ctx, b, n.run(ctx, b, work)) }
}

// Refute implements prooffiles.Refuter. It searches afresh on one thread.
func (e *engine) Refute(ctx context.Context, limit int64, files prooffiles.Files) error {
	l, err := e.newLearner()
	if err != nil {
		return fmt.Errorf("%w: %w", prooffiles.ErrUnsupported, err)
	}
	s := l.model.Solver(limit, learn.Options{Seed: e.options.Seed, Memory: e.options.MemoryLimit, Proof: true})
	return s.Prove(ctx, files, l.model.Atom)
}
