package local

// The proposals of the annealing. Most take an operation from a critical path of a late job, and move it
// a few places along a chain, next to others of its family, or to another machine. Some move a whole job
// to another time, which single moves would reach only across a ridge of worse plans.
//
// A proposal reads the times from before its first move. They only guide it: a move that would close a
// cycle is left out.

import (
	"math"
	"sort"

	"github.com/schedsat/schedsat/problem"
)

// Chances in percent, each among the proposals that get as far.
const (
	jobChance        = 3  // of moving a whole job
	lateJobChance    = 6  // the same for the late weight
	offPathChance    = 15 // of taking any operation, rather than a critical one
	stepChance       = 33 // of changing the order within a job
	optionChance     = 40 // of changing the machine
	exchangeChance   = 50 // that another operation then takes its place
	familyChance     = 30 // of joining others of the family
	batchChance      = 30 // that the neighbours of the same family come along
	furtherChance    = 40 // of passing one more neighbour
	dragChance       = 30 // that the rest of the job comes along
	newMachineChance = 30 // that an operation of a job that moves also draws its machine anew
	evenChance       = 50
)

// Limits on the reach of a proposal.
const (
	maxPath     = 100 // nodes of a critical path, from its end
	familyReach = 24  // places on a machine
	maxDragged  = 8   // operations of a job or a batch
	maxJobMoves = 32  // operations of a job that moves as a whole
	optionReach = 4   // mean lengths, by which a change of machine may shift an operation
	maxDelay    = 12  // mean lengths, by which a job is put off unless it goes to the very end
)

func (a *annealer) propose() {
	chance := jobChance
	if a.jobs.objective == problem.LateWeight {
		chance = lateJobChance
	}
	if a.random.chance(chance) {
		a.proposeJob()
		return
	}
	switch u := a.pick(); {
	case u >= a.ops:
	case a.shop.Jobs[a.job[u]].AnyOrder && a.random.chance(stepChance):
		a.proposeStep(u)
	case len(a.shop.Ops[u].Options) > 1 && a.random.chance(optionChance):
		a.proposeOption(u)
	case a.shop.HasChangeovers && a.random.chance(familyChance):
		a.proposeFamily(u)
	default:
		a.proposeShift(u, machineSide)
	}
}

// pick draws a node, mostly from a critical path.
func (a *annealer) pick() int32 {
	if len(a.jobs.late) == 0 || a.random.chance(offPathChance) {
		return int32(a.random.below(int(a.ops)))
	}
	if a.pathUses <= 0 {
		a.tracePath(a.lateJob())
		a.pathUses = 1 + len(a.path)/2
	}
	a.pathUses--
	return a.path[a.random.below(len(a.path))]
}

func (a *annealer) lateJob() int32 { return a.jobs.late[a.random.below(len(a.jobs.late))] }

// tracePath follows the predecessors that end last, from the end of a job.
func (a *annealer) tracePath(j int32) {
	nodes := a.nodes
	u := a.first[j]
	for nodes[u].next[jobSide] != a.none {
		u = nodes[u].next[jobSide]
		a.work++
	}
	a.path = a.path[:0]
	for u != a.none && len(a.path) < maxPath {
		a.path = append(a.path, u)
		n := &nodes[u]
		if nodes[n.prev[machineSide]].end+a.clocks[u].changeover > nodes[n.prev[jobSide]].end {
			u = n.prev[machineSide]
		} else {
			u = n.prev[jobSide]
		}
	}
	a.work += int64(len(a.path))
}

// proposeShift moves an operation past one or a few of its neighbours on a chain.
func (a *annealer) proposeShift(u int32, s side) {
	forward := a.random.chance(evenChance)
	v := a.neighbour(u, s, forward)
	if v >= a.ops {
		return
	}
	for a.neighbour(v, s, forward) < a.ops && a.random.chance(furtherChance) {
		v = a.neighbour(v, s, forward)
	}
	a.pass(u, v, s, forward)
}

func (a *annealer) pass(u, v int32, s side, forward bool) {
	if s == machineSide && a.random.chance(dragChance) {
		a.dragPast(u, v, forward)
	} else {
		a.try(a.past(u, v, s, forward))
	}
}

// proposeFamily moves an operation, or its whole batch, up to the next batch of its family.
func (a *annealer) proposeFamily(u int32) {
	forward := a.random.chance(evenChance)
	related := func(v int32) bool { return v != a.none && a.clocks[v].family == a.clocks[u].family }
	v := u
	for reach := familyReach; related(v) || !related(a.neighbour(v, machineSide, forward)); reach-- {
		if v = a.neighbour(v, machineSide, forward); v == a.none || reach == 0 {
			return
		}
	}
	if !a.random.chance(batchChance) {
		a.pass(u, v, machineSide, forward)
		return
	}
	w := u
	for i := 0; i < maxDragged && related(a.neighbour(w, machineSide, !forward)); i++ {
		w = a.neighbour(w, machineSide, !forward)
	}
	for i := 0; i < maxDragged && related(w); i++ {
		next := a.neighbour(w, machineSide, forward)
		a.dragPast(w, v, forward)
		w = next
	}
}

// dragPast moves u past v on their machine, and the rest of its job along as far as that is in the way.
func (a *annealer) dragPast(u, v int32, forward bool) {
	if forward {
		a.drag(u, a.nodes[v].end, true, maxDragged)
	} else {
		a.drag(u, -a.nodes[v].start(), false, maxDragged)
	}
}

// drag moves u along its machine so that it reaches up to the given time. Backwards, times are negated.
func (a *annealer) drag(u int32, time int64, forward bool, depth int) {
	near := func(v int32) int64 {
		if forward {
			return a.nodes[v].start()
		}
		return -a.nodes[v].end
	}
	if w := a.neighbour(u, jobSide, forward); depth > 0 && w < a.ops && near(w) < time {
		a.drag(w, time+a.nodes[w].length, forward, depth-1)
	}
	v := u
	for w := a.neighbour(u, machineSide, forward); w < a.ops && near(w)+a.nodes[w].length/2 < time; w = a.neighbour(w, machineSide, forward) {
		v = w
	}
	if v != u {
		a.try(a.past(u, v, machineSide, forward))
	}
}

// proposeStep changes the order within a job. Often the operation also moves on the machine side, to
// the time of another of its job or past a neighbour.
func (a *annealer) proposeStep(u int32) {
	if a.random.chance(stepChance) {
		a.proposeShift(u, jobSide)
		return
	}
	job := &a.shop.Jobs[a.job[u]]
	v := job.First + int32(a.random.below(int(job.End-job.First)))
	forward := a.nodes[v].end > a.nodes[u].end
	a.try(a.leavingJob(u))
	switch {
	case v == u:
		a.proposeShift(u, machineSide)
	case forward:
		a.try(a.at(u, a.someOption(u), a.nodes[v].end))
	default:
		a.try(a.at(u, a.someOption(u), a.nodes[v].start()-a.nodes[u].length))
	}
	if v != u && a.try(a.past(u, v, jobSide, forward)) {
		return
	}
	if !a.try(a.rejoiningJob(u)) {
		a.rollBack()
	}
}

// at returns the move of u to an option, behind the operations there that are half done at the given time.
func (a *annealer) at(u, option int32, time int64) move {
	line := a.lines[a.shop.Ops[u].Options[option].Machine]
	index := sort.Search(len(line), func(i int) bool { n := &a.nodes[line[i]]; return n.end-n.length/2 > time })
	a.work += 4
	m := a.into(u, option, index)
	if m.prev == u || m.next == u {
		return a.staying(u, machineSide)
	}
	return m
}

// proposeOption moves an operation to another machine, at a time that suits its job. Sometimes a
// neighbour there takes its place.
func (a *annealer) proposeOption(u int32) {
	n, options := &a.nodes[u], len(a.shop.Ops[u].Options)
	option := (a.option[u] + 1 + int32(a.random.below(options-1))) % int32(options)
	reach := int64(optionReach * a.jobs.meanLength)
	from, until := max(a.nodes[n.prev[jobSide]].end, n.start()-reach), n.end
	if next := n.next[jobSide]; next != a.none {
		until = min(a.nodes[next].start(), n.end+reach)
	}
	old, machine := a.staying(u, machineSide), a.machine[u]
	if !a.try(a.at(u, option, from+int64(a.random.fraction()*float64(until-from-n.length/2)))) || !a.random.chance(exchangeChance) {
		return
	}
	v := a.neighbour(u, machineSide, a.random.chance(evenChance))
	if v == a.none {
		return
	}
	for k, o := range a.shop.Ops[v].Options {
		if o.Machine == machine {
			a.try(move{op: v, prev: old.prev, next: old.next, option: int32(k), side: machineSide})
		}
	}
}

// proposeJob runs a job without waiting from a new time on: a late job earlier, or a job that is in the
// way of one later.
func (a *annealer) proposeJob() {
	countsJobs := a.jobs.objective == problem.LateWeight
	if len(a.jobs.late) > 0 && a.random.chance(evenChance) {
		j := a.lateJob()
		from, until := a.nodes[a.front[j]].end, a.jobs.ends[j]-a.shop.Jobs[j].Work
		if countsJobs {
			until = max(from, a.jobs.due[j]-a.shop.Jobs[j].Work)
		}
		x := a.random.fraction()
		a.runEarlier(j, until-int64(x*x*float64(until-from)))
		return
	}
	j := a.job[a.pick()]
	delay := int64(a.jobs.meanLength * math.Pow(maxDelay, a.random.fraction()))
	if countsJobs && a.random.chance(evenChance) {
		delay = a.shop.Horizon
	}
	a.runLater(j, a.jobs.ends[j]+delay)
}

// runEarlier moves the first operations of a job so that it may start at the given time.
func (a *annealer) runEarlier(j int32, time int64) {
	for u := a.firstOp(j); u < a.ops && len(a.undoMoves) < maxJobMoves; u = a.nodes[u].next[jobSide] {
		a.work++
		if time >= a.nodes[u].start() {
			time = a.nodes[u].end
			continue
		}
		m := a.at(u, a.someOption(u), time)
		a.try(m)
		time = max(time, a.nodes[m.prev].end) + a.nodes[u].length
	}
}

// runLater moves the last operations of a job so that it ends at the given time.
func (a *annealer) runLater(j int32, time int64) {
	u := a.firstOp(j)
	for u < a.ops && a.nodes[u].next[jobSide] < a.ops {
		u = a.nodes[u].next[jobSide]
		a.work++
	}
	for ; u < a.ops && time > a.nodes[u].end && len(a.undoMoves) < maxJobMoves; u = a.nodes[u].prev[jobSide] {
		time -= a.nodes[u].length
		a.try(a.at(u, a.someOption(u), time+a.nodes[u].length/2))
	}
}

func (a *annealer) someOption(u int32) int32 {
	if a.random.chance(newMachineChance) {
		return int32(a.random.below(len(a.shop.Ops[u].Options)))
	}
	return a.option[u]
}
