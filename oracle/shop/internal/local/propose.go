package local

// The proposals of the annealing. Most take an operation from a critical path of a late job, and move it
// a few places along a chain or to another machine. Some move a whole job to another time, which single
// moves would reach only across a ridge of worse plans.

import (
	"math"

	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

func (a *annealer) propose() int {
	dice := a.random.below(100)
	if dice < P[23] {
		return a.proposeJob()
	}
	u := a.pick()
	if u >= a.ops {
		return 0
	}
	switch op := &a.shop.Ops[u]; {
	case a.shop.Jobs[op.Job].AnyOrder && a.random.below(3) == 0:
		a.proposeStep(u)
		return 1
	case len(op.Options) > 1 && a.random.below(100) < P[24]:
		return a.proposeOption(u)
	default:
		a.proposeShift(u, machineSide)
		return 0
	}
}

// pick draws a node, mostly from a critical path.
func (a *annealer) pick() int32 {
	if len(a.late) == 0 || a.random.below(100) < P[25] {
		return int32(a.random.below(int(a.ops)))
	}
	if a.pathUses <= 0 {
		a.tracePath(a.lateJob())
		a.pathUses = 1 + len(a.path)/2
	}
	a.pathUses--
	return a.path[a.random.below(len(a.path))]
}

func (a *annealer) lateJob() int32 { return a.late[a.random.below(len(a.late))] }

// tracePath follows the predecessors that end last, from the end of a job.
func (a *annealer) tracePath(j int32) {
	nodes := a.nodes
	u := a.first[j]
	for nodes[u].next[jobSide] != a.none {
		u = nodes[u].next[jobSide]
	}
	a.path = a.path[:0]
	for u != a.none && len(a.path) < P[26] {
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
	forward := a.random.below(2) == 0
	v := u
	for {
		next := a.nodes[v].prev[s]
		if forward {
			next = a.nodes[v].next[s]
		}
		if next >= a.ops {
			break
		}
		if v = next; a.random.below(100) >= P[27] {
			break
		}
	}
	switch {
	case v == u:
	case P[28] > 0 && a.random.below(100) < P[28]:
		a.drag(u, v, s, forward)
	case forward:
		a.try(a.behind(u, v, s))
	default:
		a.try(a.ahead(u, v, s))
	}
}

// drag moves u past v, and the neighbours of u on the other side along with it as far as they are in the way.
func (a *annealer) drag(u, v int32, s side, forward bool) {
	if forward {
		a.pushLater(u, a.nodes[v].end, s, 0)
	} else {
		a.pullEarlier(u, a.nodes[v].start(), s, 0)
	}
}

// pushLater puts u behind the operations on its chain that start before it would end at the given time.
func (a *annealer) pushLater(u int32, end int64, s side, depth int) {
	n := &a.nodes[u]
	if w := n.next[s.other()]; s == machineSide && w < a.ops && a.nodes[w].start() < end && depth < 8 {
		a.pushLater(w, end+a.nodes[w].length, s, depth+1)
	}
	v := u
	for w := n.next[s]; w < a.ops && a.nodes[w].end-a.nodes[w].length/2 <= end; w = a.nodes[w].next[s] {
		v = w
	}
	if v != u {
		a.try(a.behind(u, v, s))
	}
}

func (a *annealer) pullEarlier(u int32, start int64, s side, depth int) {
	n := &a.nodes[u]
	if w := n.prev[s.other()]; s == machineSide && w < a.ops && a.nodes[w].end > start && depth < 8 {
		a.pullEarlier(w, start-a.nodes[w].length, s, depth+1)
	}
	v := u
	for w := n.prev[s]; w < a.ops && a.nodes[w].end-a.nodes[w].length/2 >= start; w = a.nodes[w].prev[s] {
		v = w
	}
	if v != u {
		a.try(a.ahead(u, v, s))
	}
}

// proposeStep changes the order within a job. Often the operation also moves on the machine side, to
// the time of another of its job or past a neighbour.
func (a *annealer) proposeStep(u int32) {
	if a.random.below(3) == 0 {
		a.proposeShift(u, jobSide)
		return
	}
	job := &a.shop.Jobs[a.job[u]]
	v := job.First + int32(a.random.below(int(job.End-job.First)))
	a.try(a.leavingJob(u))
	switch n, w := &a.nodes[u], &a.nodes[v]; {
	case v == u:
		a.proposeShift(u, machineSide)
	case w.end > n.end:
		a.try(a.at(u, a.someOption(u), w.end))
	default:
		a.try(a.at(u, a.someOption(u), w.start()-n.length))
	}
	back := a.rejoiningJob(u)
	if v != u && a.nodes[v].end > a.nodes[u].end {
		back = a.behind(u, v, jobSide)
	} else if v != u {
		back = a.ahead(u, v, jobSide)
	}
	if !a.try(back) && !a.try(a.rejoiningJob(u)) {
		a.rollBack()
	}
}

// at returns the move of u to an option, behind the operations there that are half done at the given time.
func (a *annealer) at(u, option int32, time int64) move {
	line := a.lines[a.shop.Ops[u].Options[option].Machine]
	low, high := 0, len(line)
	for low < high {
		mid := int(uint(low+high) / 2)
		if n := &a.nodes[line[mid]]; n.end-n.length/2 <= time {
			low = mid + 1
		} else {
			high = mid
		}
	}
	a.work += 3
	m := a.into(u, option, low)
	if m.prev == u || m.next == u {
		return a.staying(u, machineSide)
	}
	return m
}

// proposeOption moves an operation to another machine, at a time that suits its job. Sometimes the
// operation that runs there takes its place.
func (a *annealer) proposeOption(u int32) int {
	n, options := &a.nodes[u], len(a.shop.Ops[u].Options)
	option := (a.option[u] + 1 + int32(a.random.below(options-1))) % int32(options)
	from, until := max(a.nodes[n.prev[jobSide]].end, n.start()-int64(4*a.meanLength)), n.end
	if next := n.next[jobSide]; next != a.none {
		until = min(a.nodes[next].start(), n.end+int64(4*a.meanLength))
	}
	old, machine := a.staying(u, machineSide), a.machine[u]
	m := a.at(u, option, from+int64(a.random.fraction()*float64(until-from-n.length/2)))
	if !a.try(m) || a.random.below(100) >= P[29] {
		return 2
	}
	v := m.prev
	if a.random.below(2) == 0 {
		v = m.next
	}
	if v == a.none {
		return 2
	}
	for k, o := range a.shop.Ops[v].Options {
		if o.Machine == machine {
			a.try(move{op: v, prev: old.prev, next: old.next, option: int32(k), side: machineSide})
			return 3
		}
	}
	return 2
}

// proposeJob runs a job without waiting from a new time on: a late job earlier, or a job that is in the
// way of one later.
func (a *annealer) proposeJob() int {
	if len(a.late) > 0 && a.random.below(2) == 0 {
		j := a.lateJob()
		job := &a.shop.Jobs[j]
		from := a.nodes[a.front[j]].end
		until := a.jobEnds[j] - job.Work
		if a.objective == problem.LateWeight {
			until = max(from, a.due[j]-job.Work)
		}
		x := a.random.fraction()
		a.runEarlier(j, until-int64(x*x*float64(until-from)))
		return 4
	}
	j := a.job[a.pick()]
	delay := int64(a.meanLength * math.Exp(a.random.fraction()*float64(P[30])/10))
	if a.objective == problem.LateWeight && a.random.below(2) == 0 {
		delay = model.NoDue
	}
	a.runLater(j, a.jobEnds[j]+min(delay, a.shop.Horizon))
	return 5
}

func (a *annealer) runEarlier(j int32, time int64) {
	for u := a.firstOp(j); u < a.ops; u = a.nodes[u].next[jobSide] {
		if time >= a.nodes[u].start() {
			time = a.nodes[u].end
			continue
		}
		m := a.at(u, a.someOption(u), time)
		a.try(m)
		time = max(time, a.nodes[m.prev].end) + a.nodes[u].length
	}
}

func (a *annealer) runLater(j int32, time int64) {
	job := &a.shop.Jobs[j]
	u := job.First
	if u == job.End {
		return
	}
	for a.nodes[u].next[jobSide] < a.ops {
		u = a.nodes[u].next[jobSide]
	}
	for ; u < a.ops && time > a.nodes[u].end; u = a.nodes[u].prev[jobSide] {
		time -= a.nodes[u].length
		a.try(a.at(u, a.someOption(u), time+a.nodes[u].length/2))
	}
}

func (a *annealer) someOption(u int32) int32 {
	if a.random.below(100) >= P[31] {
		return a.option[u]
	}
	return int32(a.random.below(len(a.shop.Ops[u].Options)))
}
