package local

// Simulated annealing for every shop that the tabu search does not take. Each proposal is timed exactly.
//
// What is annealed is not the objective but a sum of penalties, one for each job, which has fewer
// plateaus. For tardiness the two agree. For the late weight, a job that is only just late pays only a
// part of its weight. For the makespan, every job is due a little before the best end so far. A small
// charge on machine time favours short options and changeovers where no job gains from them yet.
//
// Since the time limit is unknown, the search cools down again and again, each time more slowly.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const stepsPerTemperature = 64

type annealer struct {
	*timedGraph
	random    *random
	objective problem.Objective // the shop's, or the makespan while its own must stay within limit
	limit     int64

	due        []int64 // by job
	weight     []float64
	meanLength float64
	unit       float64 // a typical change of the penalty
	charge     float64 // on a unit of machine time

	jobEnds   []int64
	sum       int64       // the shop's objective, if that is a sum
	late      []int32     // the jobs that pay a penalty
	latePlace []int32     // by job: its index in late, or -1
	newEnds   []loggedEnd // of jobs, under the change on trial

	record      int64
	recorded    model.Plan
	path        []int32 // a critical path of a late job, which may be out of date
	pathUses    int
	step        int64
	cycleStart  int64
	cycleSteps  int64
	cycleRecord int64
	boost       int
	heat        float64
	stats       [8][3]int64
}

func newAnnealer(shop *model.Shop, r *random, start model.Plan, objective problem.Objective) *annealer {
	jobs := len(shop.Jobs)
	a := &annealer{timedGraph: newTimedGraph(shop), random: r, objective: objective, limit: math.MaxInt64, boost: 1,
		due: make([]int64, jobs), weight: make([]float64, jobs), jobEnds: make([]int64, jobs), latePlace: make([]int32, jobs),
		record: math.MaxInt64, recorded: shop.NewPlan(), cycleSteps: int64(P[14] * len(shop.Ops))}
	weights, weighted := 0.0, 0.0
	for j := range shop.Jobs {
		job := &shop.Jobs[j]
		a.due[j], a.weight[j] = job.Due, float64(job.Weight)
		if objective == problem.Makespan {
			a.due[j], a.weight[j] = 0, 1
		}
		if a.due[j] != model.NoDue {
			weights += a.weight[j]
			weighted++
		}
		a.meanLength += float64(job.Work) / float64(len(shop.Ops))
	}
	a.unit = weights / max(weighted, 1)
	if objective != problem.LateWeight {
		a.unit *= a.meanLength
	}
	a.charge = a.unit / a.meanLength * float64(P[17]) / 100
	a.adopt(start)
	return a
}

func (a *annealer) spent() int64 { return a.work }

func (a *annealer) bestPlan() (model.Plan, int64) { return a.recorded, a.record }

func (a *annealer) adopt(p model.Plan) {
	a.loadPlan(p)
	a.retime()
	a.sum = 0
	for u := range a.none {
		if n := &a.nodes[u]; n.next[jobSide] == a.none {
			a.jobEnds[a.job[u]] = n.end
			a.sum += a.jobCost(a.job[u], n.end)
		}
	}
	a.listLateJobs()
	a.keepRecord()
}

// jobCost returns a job's share of the shop's objective, or 0 if that is no sum.
func (a *annealer) jobCost(j int32, end int64) int64 {
	if a.shop.Objective == problem.Makespan {
		return 0
	}
	return a.shop.JobCost(j, end)
}

func (a *annealer) penalty(j int32, end int64) float64 {
	if end <= a.due[j] {
		return 0
	}
	lateness := float64(end - a.due[j])
	if a.objective == problem.LateWeight {
		floor := float64(P[18]) / 100
		lateness = floor + (1-floor)*lateness/(lateness+a.meanLength*float64(P[19])/100)
	}
	return a.weight[j] * lateness
}

func (a *annealer) listLateJobs() {
	a.late = a.late[:0]
	for j := range int32(len(a.jobEnds)) {
		a.latePlace[j] = -1
		a.relist(j)
	}
	a.pathUses = 0
}

func (a *annealer) relist(j int32) {
	switch i, late := a.latePlace[j], a.jobEnds[j] > a.due[j]; {
	case late && i < 0:
		a.latePlace[j], a.late = int32(len(a.late)), append(a.late, j)
	case !late && i >= 0:
		last := a.late[len(a.late)-1]
		a.late[i], a.latePlace[last] = last, i
		a.latePlace[j], a.late = -1, a.late[:len(a.late)-1]
	}
}

func (a *annealer) keepRecord() {
	cost := a.sum
	if a.objective == problem.Makespan {
		cost = 0
		for _, j := range a.late {
			cost = max(cost, a.jobEnds[j])
		}
		if cost == 0 {
			cost = slices.Max(a.jobEnds)
		}
	}
	if cost >= a.record {
		return
	}
	a.record = cost
	a.writePlan(a.recorded)
	if a.objective == problem.Makespan {
		for j := range a.due {
			a.due[j] = cost - 1 - int64(a.meanLength*float64(P[20])/100)
		}
		a.listLateJobs()
	}
}

func (a *annealer) run(until, goal int64) {
	for a.work < until && a.record > goal {
		if a.step%stepsPerTemperature == 0 {
			a.cool()
		}
		a.step++
		a.work += 4
		busy, w := a.busy, a.work
		kind := a.propose()
		if len(a.undoMoves) == 0 {
			continue
		}
		allowance := -a.heat*math.Log(a.random.fraction()) - a.charge*float64(a.busy-busy)
		a.stats[kind][0]++
		if a.sweep(allowance) && a.acceptEnds() {
			a.stats[kind][1]++
			a.commit()
		} else {
			a.rollBack()
		}
		a.stats[kind][2] += a.work - w
	}
}

// cool sets the temperature, which falls geometrically through a cycle.
func (a *annealer) cool() {
	if a.step-a.cycleStart >= a.cycleSteps {
		a.cycleStart, a.cycleSteps = a.step, a.cycleSteps*int64(P[21])/100
		if a.record == a.cycleRecord {
			a.boost = a.boost * 2 % 31
		}
		a.cycleRecord = a.record
		a.adopt(a.recorded)
	}
	progress := float64(a.step-a.cycleStart) / float64(a.cycleSteps)
	a.heat = a.unit * float64(a.boost*P[15]) / 100 * math.Pow(float64(a.boost*P[16]), -progress)
	if a.step%(stepsPerTemperature*int64(1+a.ops/64)) == 0 {
		a.sortByEnd()
	}
}

// sortByEnd makes the topological order that of the ends, so that a move between two operations that
// are close in time spans few nodes. The sort is stable, as nodes of length 0 need.
func (a *annealer) sortByEnd() {
	slices.SortFunc(a.order, func(u, v int32) int {
		if d := a.nodes[u].end - a.nodes[v].end; d != 0 {
			return int(d>>63) | 1
		}
		return int(a.nodes[u].place - a.nodes[v].place)
	})
	for i, u := range a.order {
		a.nodes[u].place = int32(i)
	}
	a.work += sortWork * int64(len(a.order))
}

// sweep times the change under trial, and reports whether the penalties rise by at most the allowance.
// It gives up once they have risen further and no node is left that may end earlier than before.
func (a *annealer) sweep(allowance float64) bool {
	nodes, clocks, dirty := a.nodes, a.clocks, a.dirty
	low, hope := a.none, int32(0)
	for _, u := range a.touched {
		if u != a.none {
			a.mark(u)
			low, hope = min(low, nodes[u].place), max(hope, nodes[u].place)
		}
	}
	a.newEnds = a.newEnds[:0]
	visits := int64(0)
	for word := int(low >> 6); word < len(dirty); word++ {
		for dirty[word] != 0 {
			place := int32(word<<6 + bits.TrailingZeros64(dirty[word]))
			if allowance < 0 && place > hope {
				clear(dirty[word:])
				a.work += visits
				return false
			}
			dirty[word] &= dirty[word] - 1
			visits++
			u := a.order[place]
			n := &nodes[u]
			end := a.earliestEnd(u)
			if j := a.job[u]; n.next[jobSide] == a.none && end != a.jobEnds[j] {
				allowance -= a.penalty(j, end) - a.penalty(j, a.jobEnds[j])
				a.newEnds = append(a.newEnds, loggedEnd{j, end})
			}
			if end == n.end && !clocks[u].pairwise {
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
	a.work += visits + int64(len(dirty)/16)
	return allowance >= 0
}

// acceptEnds takes over the new ends of jobs, unless they break the limit.
func (a *annealer) acceptEnds() bool {
	sum := a.sum
	for _, e := range a.newEnds {
		sum += a.jobCost(e.index, e.end) - a.jobCost(e.index, a.jobEnds[e.index])
	}
	if sum > a.limit {
		return false
	}
	a.sum = sum
	for _, e := range a.newEnds {
		a.jobEnds[e.index] = e.end
		a.relist(e.index)
	}
	if len(a.newEnds) > 0 {
		a.pathUses -= P[22]
		a.keepRecord()
	}
	return true
}
