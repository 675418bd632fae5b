package dp

// The state after a move, and its bound. That is the bound of package lagrange for the problem that remains:
//
//	value so far
//	+ Σ over machines of the multipliers from the time at which the machine is free
//	- Σ over started jobs of the least cost of their other fragments
//	+ Σ over fresh jobs of their reduced profits
//
// The backlog rule: a state is dead if the started jobs that are due by some time have more work left than the
// machines can do by then.

import (
	"math/bits"
	"slices"
	"sort"
)

// child is a state under construction.
type child struct {
	node
	now        int64
	levels     []int64 // by job
	running    []int64 // the ends of its running fragments, rising
	unfinished bool    // a started job has a fragment yet to start
	lost       []int   // jobs found late, whose successors have not been told
	packed     []uint64
	dependents []int // fresh jobs with predecessors
}

// mayImprove bounds a move in constant time, by the parent's bound less the move's reduced cost. It passes the
// first move of a job whose term in that bound is not simply its reduced profit.
func (w *worker) mayImprove(m progress, free int64) bool {
	job, multipliers := &w.Jobs[m.job], w.multipliers
	if job.Work == 0 || m.step == 0 && (len(job.After) > 0 || job.Release > w.cellEnd(w.time)) {
		return true
	}
	end := m.ready + job.Lengths[m.step]
	bound := w.parent.bound - multipliers.Suffix(free) + multipliers.Suffix(end) - multipliers.Cost(m.job, m.step+1, end)
	if m.step == 0 {
		return bound+multipliers.Weights[m.job]-multipliers.ReducedProfit(m.job, w.time) >= w.needed
	}
	return bound+multipliers.Cost(m.job, m.step, w.live[w.place[m.job]].ready) >= w.needed
}

func (w *worker) makeChild(m progress) {
	job := &w.Jobs[m.job]
	moved := progress{m.job, m.step + 1, m.ready + job.Lengths[m.step]}
	w.node = node{value: w.parent.value, last: move{w.id, int32(m.job), m.ready}}
	if m.step == 0 {
		w.value += job.Weight
	}
	w.setClocks(m.ready, moved.ready)
	w.unfinished, w.lost, w.dependents = false, w.lost[:0], w.dependents[:0]
	entered, arrived := w.layout.advance(w.timeline, w.now)
	w.work += int64(len(w.live) + entered - w.layout.entered + stateWork)
	for _, p := range w.live {
		if p.job != m.job && !w.advanceJob(p) {
			return
		}
	}
	for _, j := range w.entrants[w.layout.entered:entered] {
		if j != m.job {
			w.advanceJob(progress{job: j})
		}
	}
	if !w.advanceJob(moved) {
		return
	}
	w.spreadLateness(m.job, arrived)
	w.bound += w.value*w.multipliers.Scale + w.future[entered] + w.dependentTerms()
	if !w.unfinished && w.value > w.best.value {
		w.best = w.node
	}
	if w.bound >= w.needed {
		w.pack()
	}
}

// setClocks moves the time on to when a machine is next free, and sets the bound to the machines' terms. A job
// without work needs no machine, so time stops at the due date of one that is still waiting.
func (w *worker) setClocks(start, end int64) {
	w.running = w.running[:0]
	for _, e := range w.ends {
		if e > start {
			w.running = append(w.running, e)
		}
	}
	if end > start {
		w.running = append(w.running, end)
		for k := len(w.running) - 1; k > 0 && w.running[k-1] > end; k-- {
			w.running[k-1], w.running[k] = end, w.running[k-1]
		}
	}
	w.now = start
	if len(w.running) == w.Machines {
		w.now = w.nextStop(start, w.running[0])
		w.running = slices.DeleteFunc(w.running, func(e int64) bool { return e <= w.now })
	}
	w.bound = int64(w.Machines-len(w.running)) * w.multipliers.Suffix(w.now)
	for _, e := range w.running {
		w.bound += w.multipliers.Suffix(e)
	}
}

// nextStop returns the first due date in [from, to) of a fresh job without work, or else to.
func (w *worker) nextStop(from, to int64) int64 {
	first := sort.Search(len(w.instants), func(k int) bool { return w.Jobs[w.instants[k]].Due >= from })
	for _, j := range w.instants[first:] {
		if w.Jobs[j].Due >= to {
			break
		}
		if j != int(w.last.job) && (w.entry[j] > w.cellEnd(w.time) || w.place[j] != none) {
			return w.Jobs[j].Due
		}
	}
	return to
}

// advanceJob sets a job's level at the child's time and adds its term to the bound. It returns false if a
// started job can no longer finish.
func (w *worker) advanceJob(p progress) bool {
	job := &w.Jobs[p.job]
	ready := max(p.ready, w.now)
	if p.step < len(job.Lengths) && ready > job.Latest(p.step) {
		if p.step > 0 {
			return false
		}
		w.levels[p.job], w.lost = 0, append(w.lost, p.job)
		return true
	}
	w.levels[p.job] = 2 * (job.Tails[p.step] + ready - w.now)
	if p.step == len(job.Lengths) {
		return true
	}
	if ready == w.now {
		w.levels[p.job]++
	}
	switch {
	case p.step > 0:
		w.unfinished = true
		w.bound -= w.multipliers.Cost(p.job, p.step, ready)
	case len(job.After) > 0:
		w.dependents = append(w.dependents, p.job)
	default:
		w.bound += w.multipliers.ReducedProfit(p.job, ready)
	}
	return true
}

// spreadLateness makes the successors of late jobs late. They enter only when their predecessor
// arrives, so a job that is late before it arrives passes that on when it does.
func (w *worker) spreadLateness(moved, arrived int) {
	for j := w.layout.arrived; j < arrived; j++ {
		if w.levels[j] == 0 && j != moved {
			w.lost = append(w.lost, j)
		}
	}
	for k := 0; k < len(w.lost); k++ {
		if w.lost[k] >= arrived {
			continue
		}
		for _, j := range w.Jobs[w.lost[k]].Successors {
			if w.levels[j] != 0 {
				w.levels[j], w.lost = 0, append(w.lost, j)
			}
		}
	}
}

// dependentTerms adds up the reduced profits of the fresh jobs with predecessors.
func (w *worker) dependentTerms() int64 {
	var total int64
	for _, j := range w.dependents {
		if w.levels[j] == 0 {
			continue
		}
		if freshWeight, from := w.freshWeight(j, w.now); from <= w.Jobs[j].Latest(0) {
			total += max(0, freshWeight-w.multipliers.Cost(j, 0, from))
		}
	}
	return total
}

// freshWeight returns the weight of a fresh job in the bound, and when its predecessors could have ended,
// given the levels at some time. The multipliers of predecessors that are no longer fresh drop out.
func (w *worker) freshWeight(j int, time int64) (freshWeight, from int64) {
	freshWeight, from = w.multipliers.Weights[j], time
	for k, i := range w.Jobs[j].After {
		if w.entry[i] > w.cellEnd(time) {
			continue
		}
		var level int64
		if w.Jobs[i].Due >= time {
			level = w.levels[i]
		}
		from = max(from, time+level/2)
		if level != fresh(&w.Jobs[i]) {
			freshWeight += w.multipliers.Lambdas[j][k]
		}
	}
	return freshWeight, from
}

// pack adds the child to its layer, unless its backlog is too large.
func (w *worker) pack() {
	if w.full() {
		w.refused = max(w.refused, w.parent.bound)
		return
	}
	b := w.batch(w.timeline, w.layout, key{w.now >> w.shift << w.shift, len(w.running)})
	w.packed = append(w.packed[:0], make([]uint64, len(b.words))...)
	state := w.packed
	b.clocks[0].put(state, w.now-b.begin)
	for k, end := range w.running {
		b.clocks[k+1].put(state, end-b.begin)
	}
	var backlog int64
	var penalty float32
	for k, j := range b.open {
		level, left := w.levels[j], w.Jobs[j].Due-w.now
		if level == 0 {
			continue
		}
		b.levels[k].put(state, level)
		urgency := float32(level) / float32(2*left+1)
		if level == b.fresh[k] {
			penalty += urgency * w.freshPenalty[j]
			continue
		}
		penalty, backlog = penalty+urgency*w.startedPenalty, backlog+level/2
		if high, room := bits.Mul64(uint64(w.Machines), uint64(left)); w.Backlog && high == 0 && room < uint64(backlog) {
			return
		}
	}
	w.penalty, b.top = penalty, max(b.top, w.parent.bound)
	w.add(b, w.node, state)
}
