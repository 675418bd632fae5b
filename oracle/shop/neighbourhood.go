package shop

// Large neighbourhood search (Shaw, 1998). Most operations keep the machine and the order that they have in the
// best plan, and clause learning seeks a better plan among all ways to place the others, on any of their machines.
// A neighbourhood grows whenever it is exhausted and shrinks whenever the work runs out. This search only offers
// schedules, and never raises the lower bound.

import (
	"context"
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
)

const neighbourhoods = "neighbourhoods"

const (
	maxNeighbourhoodOps = 2500    // in a larger shop, propagating the kept order costs too much
	trialWork           = 1 << 21 // for one neighbourhood
	buildWork           = 200     // for each operation, to make its solver
	firstFree           = 50      // operations
	growth, shrinkage   = 1.05, 1.1

	// The search takes this part of the local search's work. It takes the most after a success, and less with
	// each trial that finds nothing.
	mostPart, leastPart, partDecay = 0.4, 0.03, 0.97
)

// neighbourhood frees about a share of the operations.
type neighbourhood struct {
	share float64
	free  func(n *neighbourhoodSearch, share float64)
}

type neighbourhoodSearch struct {
	learner
	rng    *rand.Rand
	kinds  []neighbourhood
	order  []int32 // the operations by their start in the best plan
	free   []bool
	part   float64
	credit int64 // work that it may still do; a trial is never cut short, so this may be negative
}

func (l learner) newNeighbourhoodSearch(rng *rand.Rand) *neighbourhoodSearch {
	ops := len(l.shop.Ops)
	share := min(firstFree/float64(ops), 1.0/3)
	return &neighbourhoodSearch{
		learner: l, rng: rng, order: make([]int32, ops), free: make([]bool, ops), part: mostPart / 4,
		kinds: []neighbourhood{{share, (*neighbourhoodSearch).freeStretch}, {share, (*neighbourhoodSearch).freeJobs}},
	}
}

// freeStretch frees operations that start one after another. The two ends of the plan get their turn as well.
func (n *neighbourhoodSearch) freeStretch(share float64) {
	size := min(int(share*float64(len(n.order)))+1, len(n.order))
	first := min(max(n.rng.IntN(len(n.order))-size/2, 0), len(n.order)-size)
	for _, i := range n.order[first:][:size] {
		n.free[i] = true
	}
}

func (n *neighbourhoodSearch) freeJobs(share float64) {
	jobs := n.shop.Jobs
	for _, j := range n.rng.Perm(len(jobs))[:min(int(share*float64(len(jobs)))+1, len(jobs))] {
		for i := jobs[j].First; i < jobs[j].End; i++ {
			n.free[i] = true
		}
	}
}

// run takes its part of the given work, and returns the rest.
func (n *neighbourhoodSearch) run(ctx context.Context, b *oracle.Board, work int64) int64 {
	own := int64(n.part * float64(work))
	n.credit += own
	for n.credit > 0 && ctx.Err() == nil && !b.Closed() {
		n.try(ctx, b, &n.kinds[n.rng.IntN(len(n.kinds))])
	}
	return work - own
}

func (n *neighbourhoodSearch) try(ctx context.Context, b *oracle.Board, kind *neighbourhood) {
	plan := n.shop.Plan(b.Best())
	plan.ByStart(n.order)
	clear(n.free)
	kind.free(n, kind.share)
	s := n.model.Around(plan, n.order, n.free, max(b.Upper()-1, 0), learn.Options{Seed: n.rng.Uint64()})
	s.Guide(n.model.Values(plan))
	outcome := learn.Paused
	for outcome == learn.Paused && s.Work < trialWork && ctx.Err() == nil {
		outcome = s.Search(ctx, trialWork-s.Work)
	}
	n.credit -= s.Work + buildWork*int64(len(n.order))
	n.part = max(n.part*partDecay, leastPart)
	switch outcome {
	case learn.Solved:
		n.part = mostPart
		n.offer(b, n.model.Plan(s), neighbourhoods)
	case learn.Refuted:
		kind.share = min(kind.share*growth, 1)
	case learn.Paused:
		kind.share /= shrinkage
	}
}
