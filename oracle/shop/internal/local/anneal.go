package local

// Simulated annealing for every shop that the tabu search does not take. Each proposal is timed
// exactly, and judged by the penalties of the jobs. A small charge on machine time favours short
// options and changeovers where no job gains from them yet.
//
// Since the time limit is unknown, the search cools down again and again from its best plan. Each cycle
// is twice as long as the last, and a longer one starts hotter. A cycle that finds nothing makes the
// next hotter still, so that the search leaves any valley in the end.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Temperatures and penalties here are in units of the typical penalty.
const (
	firstCycleSteps     = 100 // for each operation
	stepsPerTemperature = 64
	firstHeat           = 0.3 // at the start of the first cycle; it grows with the root of a cycle's length
	maxHeat             = 1.5
	cooling             = 10  // the factor by which the temperature falls in a cycle
	maxBoost            = 16  // the factor by which failures may raise it
	machineCharge       = 0.1 // for a mean length of machine time
	despair             = 1.5 // the excess of penalties at which a proposal is given up half timed

	stepWork  = 6 // of a proposal, beside its moves and its timing
	visitWork = 2 // of timing one node
)

// heatFactor scales the temperatures to an objective.
func heatFactor(objective problem.Objective) float64 {
	switch objective {
	case problem.Makespan:
		return 0.2
	case problem.LateWeight:
		return 0.07
	case problem.Tardiness:
	}
	return 1
}

type annealer struct {
	*timedGraph
	jobs    ledger
	random  *random
	limit   int64       // on jobs.sum
	unit    float64     // the typical penalty
	newEnds []loggedEnd // of jobs, under the change on trial

	record   int64
	recorded model.Plan

	path     []int32 // a critical path of a late job, which may be out of date
	pathUses int     // how many more operations may be drawn from it

	step, cycleSteps int64 // in this cycle
	cycleRecord      int64 // when this cycle began
	boost, heat      float64
}

func newAnnealer(shop *model.Shop, r *random, start model.Plan, objective problem.Objective) *annealer {
	a := &annealer{timedGraph: newTimedGraph(shop), jobs: newLedger(shop, objective), random: r, limit: math.MaxInt64,
		record: math.MaxInt64, recorded: shop.NewPlan(), cycleSteps: firstCycleSteps * int64(len(shop.Ops)), boost: 1}
	a.unit = a.jobs.typicalPenalty()
	a.adopt(start)
	return a
}

func (a *annealer) spent() int64 { return a.work }

func (a *annealer) bestPlan() (model.Plan, int64) { return a.recorded, a.record }

func (a *annealer) adopt(p model.Plan) {
	a.loadPlan(p)
	a.retime()
	a.sortByEnd()
	for u := range a.none {
		if n := &a.nodes[u]; n.next[jobSide] == a.none {
			a.jobs.setEnd(a.job[u], n.end)
		}
	}
	a.pathUses = 0
	a.keepRecord()
}

func (a *annealer) keepRecord() {
	if cost, better := a.jobs.beats(a.record); better {
		a.record = cost
		a.writePlan(a.recorded)
	}
}

func (a *annealer) run(until, goal int64) {
	charge := machineCharge * a.unit / a.jobs.meanLength
	for a.work < until && a.record > goal {
		if a.step%stepsPerTemperature == 0 {
			a.cool()
		}
		a.step++
		a.work += stepWork
		busy := a.busy
		a.propose()
		if len(a.undoMoves) == 0 {
			continue
		}
		allowance := -a.heat*math.Log(a.random.fraction()) - charge*float64(a.busy-busy)
		if a.sweep(allowance) && a.withinLimit() {
			a.accept()
		} else {
			a.rollBack()
		}
	}
}

// cool sets the temperature, which falls geometrically through a cycle.
func (a *annealer) cool() {
	if a.step >= a.cycleSteps {
		if a.record == a.cycleRecord {
			a.boost *= 2
		}
		if a.boost > maxBoost {
			a.boost = 1
		}
		a.step, a.cycleSteps, a.cycleRecord = 0, 2*a.cycleSteps, a.record
		a.adopt(a.recorded)
	}
	hot := min(maxHeat, firstHeat*math.Sqrt(float64(a.cycleSteps)/float64(a.ops)/firstCycleSteps))
	progress := float64(a.step) / float64(a.cycleSteps)
	a.heat = a.unit * heatFactor(a.jobs.objective) * hot * a.boost * math.Pow(a.boost*cooling, -progress)
	if a.step/stepsPerTemperature%int64(2+a.ops/stepsPerTemperature) == 1 {
		a.sortByEnd()
	}
}

// sortByEnd makes the topological order that of the ends, so that a move between two operations that
// are close in time spans few nodes. Equal ends keep their order, as nodes of length 0 need.
func (a *annealer) sortByEnd() {
	slices.SortFunc(a.order, func(u, v int32) int {
		if c := cmp.Compare(a.nodes[u].end, a.nodes[v].end); c != 0 {
			return c
		}
		return int(a.nodes[u].place - a.nodes[v].place)
	})
	for i, u := range a.order {
		a.nodes[u].place = int32(i)
	}
	a.work += sortWork * int64(len(a.order))
}

// sweep times the change under trial, and reports whether the penalties rise by at most the allowance.
// It gives up once they have risen much further, or further and no node is left that may end earlier.
func (a *annealer) sweep(allowance float64) bool {
	nodes, dirty, hopeless := a.nodes, a.dirty, -despair*a.unit
	touched := a.markTouched()
	hope := touched.high
	a.newEnds = a.newEnds[:0]
	for word := int(touched.low >> 6); word < len(dirty); word++ {
		for dirty[word] != 0 {
			place := int32(word<<6 + bits.TrailingZeros64(dirty[word]))
			if allowance < 0 && (place > hope || allowance < hopeless) {
				clear(dirty[word:])
				return false
			}
			dirty[word] &= dirty[word] - 1
			a.work += visitWork
			u := a.order[place]
			n, c := &nodes[u], &a.clocks[u]
			end := a.ready(n, c) + n.length
			if !c.holds(end, n.length) {
				end = a.lookUpEnd(u)
			}
			if n.next[jobSide] == a.none {
				allowance -= a.endJob(a.job[u], end)
			}
			if end == n.end && !c.pairwise {
				continue
			}
			if end <= n.end {
				hope = max(hope, nodes[n.next[0]].place, nodes[n.next[1]].place)
			}
			a.undoEnds = append(a.undoEnds, loggedEnd{u, n.end})
			n.end = end
			a.mark(n.next[0])
			a.mark(n.next[1])
		}
	}
	return allowance >= 0
}

// endJob notes the end of a job under the change on trial, and returns the rise of its penalty.
func (a *annealer) endJob(j int32, end int64) float64 {
	if end == a.jobs.ends[j] {
		return 0
	}
	a.newEnds = append(a.newEnds, loggedEnd{j, end})
	return a.jobs.penalty(j, end) - a.jobs.penalty(j, a.jobs.ends[j])
}

func (a *annealer) withinLimit() bool {
	sum := a.jobs.sum
	for _, e := range a.newEnds {
		sum += a.jobs.share(e.index, e.end) - a.jobs.share(e.index, a.jobs.ends[e.index])
	}
	return sum <= a.limit
}

func (a *annealer) accept() {
	a.commit()
	for _, e := range a.newEnds {
		a.jobs.setEnd(e.index, e.end)
	}
	if len(a.newEnds) > 0 {
		a.pathUses -= 2
		a.keepRecord()
	}
}
