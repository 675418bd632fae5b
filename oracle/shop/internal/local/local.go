// Package local finds good plans for a shop: a first one by dispatching rules, and better ones by
// local search. It proves nothing.
//
// A search counts work rather than time, and a unit of work takes about 10 ns. The same calls with the
// same seed give the same plans.
package local

import (
	"context"
	"math"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// workPerPoll is the work between two looks at the context.
const workPerPoll = 20_000

// method is a local search that can pause after any step.
type method interface {
	// run goes on until spent reaches until, or the best cost is at most goal.
	run(until, goal int64)
	spent() int64
	// bestPlan returns memory that the method will overwrite.
	bestPlan() (model.Plan, int64)
	adopt(model.Plan)
}

func suitsTabuSearch(shop *model.Shop) bool {
	return shop.Objective == problem.Makespan && !shop.HasChangeovers && !shop.HasDowntime
}

// score orders plans by their cost, and then by their end.
type score struct{ cost, end int64 }

func scoreOf(shop *model.Shop, jobEnds []int64) score {
	return score{shop.CostOfEnds(jobEnds), slices.Max(jobEnds)}
}

func (s score) less(t score) bool { return s.cost < t.cost || s.cost == t.cost && s.end < t.end }

// Search is a local search that runs in turns. It is not safe for concurrent use.
type Search struct {
	shop   *model.Shop
	random random
	method method // nil until the first turn
	best   model.Plan
	cost   int64
}

// New returns a search of a shop with at least one job. It starts from the plan that it is given by
// Adopt, or else from that of Dispatch.
func New(shop *model.Shop, seed uint64) *Search {
	r := random(seed)
	return &Search{shop: shop, random: random(r.next()), cost: math.MaxInt64}
}

// Run goes on from where the search has paused. It returns when it has spent about that much work, the
// best cost is at most lowerBound, or the context has ended.
func (s *Search) Run(ctx context.Context, work, lowerBound int64) {
	if _, cost := s.Best(); cost <= lowerBound || len(s.shop.Ops) == 0 || ctx.Err() != nil {
		return
	}
	if s.method == nil {
		if !suitsTabuSearch(s.shop) {
			s.method = newOpening(s.shop, &s.random, s.best)
		} else {
			s.method = newPool(s.shop, &s.random, s.best)
		}
	}
	if plan, cost := runFor(ctx, s.method, work, lowerBound); cost < s.cost {
		s.keep(plan)
	}
}

func runFor(ctx context.Context, m method, work, goal int64) (model.Plan, int64) {
	begin := m.spent()
	plan, cost := m.bestPlan()
	for spent := int64(0); spent < work && cost > goal && ctx.Err() == nil; spent = m.spent() - begin {
		m.run(begin+spent+min(workPerPoll, work-spent), goal)
		plan, cost = m.bestPlan()
	}
	return plan, cost
}

// Compact spends about that much work on a valid plan, and returns a new one that costs no more and
// ends no later, and in which no operation starts later than it has to.
func Compact(ctx context.Context, shop *model.Shop, p model.Plan, work int64) model.Plan {
	p = p.Clone()
	if shop.Objective != problem.Makespan && len(shop.Ops) > 0 && ctx.Err() == nil {
		a := newAnnealer(shop, new(random), p, problem.Makespan)
		a.limit = a.jobs.sum
		earliest := int64(0)
		for j := range shop.Jobs {
			earliest = max(earliest, shop.Jobs[j].Head+shop.Jobs[j].Work)
		}
		p, _ = runFor(ctx, a, work, earliest)
	}
	shop.LeftShift(p)
	return p
}

// Best returns the best plan so far and its cost. No operation in it starts later than it has to.
// The search will not change the plan, and the caller must not.
func (s *Search) Best() (model.Plan, int64) {
	if s.cost == math.MaxInt64 {
		s.best = Dispatch(s.shop)
		s.cost = s.shop.Cost(s.best)
	}
	return s.best, s.cost
}

// Adopt makes the search go on from a copy of a valid plan, if that is better than its own best.
func (s *Search) Adopt(p model.Plan) {
	if s.shop.Cost(p) < s.cost {
		s.keep(p)
	}
}

// keep makes a left-shifted copy of a plan the best, and tells the method if it has none as good.
func (s *Search) keep(p model.Plan) {
	s.best = p.Clone()
	s.shop.LeftShift(s.best)
	s.cost = s.shop.Cost(s.best)
	if s.method == nil {
		return
	}
	if _, known := s.method.bestPlan(); s.cost < known {
		s.method.adopt(s.best)
	}
}
