package local

// Tabu search with path relinking (Peng, Lü and Cheng, 2015). A pool holds good solutions. Each walk
// of the tabu search starts halfway between two of them, and its best solution joins the pool.
//
// Of two solutions that are too close, the worse leaves, and the distance that counts as too close
// shrinks to nothing in the course of a round (Constantino and Segura, 2022). Since the time limit is
// unknown, each round is longer than the last, and inherits only its best solution.

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

const (
	firstPoolSize  = 4
	maxPoolSize    = 30
	firstPatience  = 5  // steps for each operation
	walksPerMember = 20 // in a round

	// In percent.
	roundGrowth  = 150 // of the pool and the patience, from one round to the next
	recordReturn = 60  // how far into a round the best solution of all joins the pool
	crowding     = 30  // the part of the spread that is too close when a round begins
)

type pool struct {
	*tabuSearch
	dispatcher *dispatcher
	record     solution // the best of all
	recorded   model.Plan

	members   []*solution
	distances [][]int // between members; row i has i entries
	size      int
	patience  int64 // steps without a new best that end a walk
	walks     int   // from between two members, in this round
	spread    int   // the mean distance when the pool was first full
	rank      []int32
}

func newPool(shop *model.Shop, r *random, start model.Plan) *pool {
	g := newGraph(shop, shop.HasOptions)
	p := &pool{tabuSearch: newTabuSearch(g, r), dispatcher: newDispatcher(shop), rank: make([]int32, g.none),
		size: firstPoolSize, patience: int64(firstPatience * len(shop.Ops))}
	p.record.cost = math.MaxInt64
	p.adopt(start)
	return p
}

func (p *pool) spent() int64 { return p.work }

func (p *pool) adopt(plan model.Plan) {
	if p.best.order != nil {
		p.admit()
	}
	p.loadPlan(plan)
	p.begin()
	p.keepRecord()
}

func (p *pool) keepRecord() {
	if p.makespan < p.record.cost {
		p.store(&p.record, p.makespan)
		if p.recorded.Start == nil {
			p.recorded = p.shop.NewPlan()
		}
		p.writePlan(p.recorded)
	}
}

func (p *pool) bestPlan() (model.Plan, int64) { return p.recorded, p.record.cost }

func (p *pool) run(until, goal int64) {
	for p.work < until && p.record.cost > goal {
		if p.step-p.improved > p.patience || !p.advanceWalk() {
			p.admit()
			p.nextWalk()
		}
		p.keepRecord()
	}
}

func (p *pool) roundLength() int { return p.size * walksPerMember }

func (p *pool) nextWalk() {
	if p.walks >= p.roundLength() {
		p.size = min(p.size*roundGrowth/100, maxPoolSize)
		p.patience = p.patience * roundGrowth / 100
		p.members, p.distances, p.walks = p.members[:0], p.distances[:0], 0
	}
	if p.walks == p.roundLength()*recordReturn/100 && len(p.members) == p.size {
		p.walks++
		p.load(p.record.order, p.record.option)
		p.begin()
		return
	}
	if len(p.members) < p.size {
		p.dispatchAtRandom()
	} else {
		a := p.random.below(len(p.members))
		b := (a + 1 + p.random.below(len(p.members)-1)) % len(p.members)
		p.load(p.members[a].order, p.members[a].option)
		p.relink(p.members[b], p.distances[max(a, b)][min(a, b)]/2)
		p.walks++
	}
	p.begin()
}

// dispatchAtRandom loads the plan of a rule that gives each job a random head start. An open shop gets
// a dense plan, since the tabu search is slow to close idle time there.
func (p *pool) dispatchAtRandom() {
	spread, r := float64(p.record.cost), mostWorkLeft(p.shop, 1)
	if p.shop.HasAnyOrder {
		spread, r = spread/100, mostWorkLeft(p.shop, dense)
	}
	lead := make([]int64, len(p.shop.Jobs))
	for j := range lead {
		lead[j] = int64(p.random.fraction() * spread)
	}
	p.dispatcher.shuffle(p.random)
	p.dispatcher.run(func(j int32, now, workLeft int64) int64 { return r(j, now, workLeft) - lead[j] })
	p.loadPlan(p.dispatcher.table.Plan)
	p.work += dispatchWork * int64(p.ops)
}

// dispatchWork is the work of a dispatching rule, for each operation.
const dispatchWork = 12

// admit adds the best solution of the walk to the pool, and drops a member if the pool is then too large.
func (p *pool) admit() {
	p.load(p.best.order, p.best.option)
	row := make([]int, len(p.members))
	for i, m := range p.members {
		row[i] = p.distanceTo(m)
	}
	newcomer := &solution{}
	p.store(newcomer, p.best.cost)
	p.members, p.distances = append(p.members, newcomer), append(p.distances, row)
	if len(p.members) == p.size {
		p.spread = 0
		for _, row := range p.distances {
			for _, d := range row {
				p.spread += d
			}
		}
		p.spread /= p.size * (p.size - 1) / 2
	}
	if len(p.members) > p.size {
		p.drop(p.weakest())
	}
}

// weakest returns the worst member that is too close to a better one, or else the worst of all.
func (p *pool) weakest() int {
	tooClose := p.spread * crowding / 100 * (p.roundLength() - p.walks) / p.roundLength()
	worst, crowded := 0, -1
	for i, row := range p.distances {
		if p.members[i].cost > p.members[worst].cost {
			worst = i
		}
		for k, d := range row {
			if d > tooClose {
				continue
			}
			if p.members[i].cost > p.members[k].cost {
				k = i
			}
			if crowded < 0 || p.members[k].cost > p.members[crowded].cost {
				crowded = k
			}
		}
	}
	if crowded >= 0 {
		return crowded
	}
	return worst
}

func (p *pool) drop(i int) {
	p.members, p.distances = slices.Delete(p.members, i, i+1), slices.Delete(p.distances, i, i+1)
	for k := i; k < len(p.distances); k++ {
		p.distances[k] = slices.Delete(p.distances[k], i, i+1)
	}
}
