package unary

// The rules in plain Go. Edge-finding adds the sure tasks in order of deadline, and keeps for each task
// the time until which the added work occupies the machine, counted from that task's release or an
// earlier one. This busy time never falls from one release to a later one. So when a task of duration p
// is added and its own busy time becomes b, every task's becomes max(busy, min(busy + p, b)).

import (
	"cmp"
	"math"
	"slices"
)

type plain struct {
	tasks      [2][]Task  // by direction of time
	byDeadline [2][]int32 // the sure tasks
	busy       []int64
	starts     [][2]int64 // by task and direction
}

func (p *plain) find(tasks []Task, sure int, cuts []Cut) []Cut {
	p.load(tasks, sure)
	for direction := range p.tasks {
		if overload, found := p.findEdges(direction); found {
			return append(cuts, overload)
		}
		for i := range tasks {
			p.detect(direction, int32(i))
		}
	}
	for i := range tasks {
		cuts = report(cuts, i, &tasks[i], p.starts[i][0], p.starts[i][1], i < sure)
	}
	return cuts
}

func (p *plain) load(tasks []Task, sure int) {
	p.tasks[0], p.tasks[1], p.starts = tasks, p.tasks[1][:0], p.starts[:0]
	for _, t := range tasks {
		p.tasks[1] = append(p.tasks[1], Task{-t.Deadline, -t.Release, t.Duration})
		p.starts = append(p.starts, [2]int64{t.Release, -t.Deadline})
	}
	for direction, tasks := range p.tasks {
		order := p.byDeadline[direction][:0]
		for i := range int32(sure) {
			order = append(order, i)
		}
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(tasks[a].Deadline, tasks[b].Deadline), int(a-b)) })
		p.byDeadline[direction] = order
	}
}

// findEdges applies edge-finding, or stops at the first overload.
func (p *plain) findEdges(direction int) (overload Cut, found bool) {
	tasks, order := p.tasks[direction], p.byDeadline[direction]
	p.busy = p.busy[:0]
	for _, t := range tasks {
		p.busy = append(p.busy, t.Release)
	}
	for _, j := range order {
		added := tasks[j]
		own := p.busy[j] + added.Duration
		if own > added.Deadline {
			return Cut{j, int32(direction), p.busy[j]}, true
		}
		for i := range tasks {
			busy := max(p.busy[i], min(p.busy[i]+added.Duration, own))
			p.busy[i] = busy
			if t := &tasks[i]; busy+t.Duration > added.Deadline && (t.Deadline > added.Deadline || i >= len(order)) {
				p.starts[i][direction] = max(p.starts[i][direction], busy)
			}
		}
	}
	return Cut{}, false
}

// detect applies detectable precedences to one task.
func (p *plain) detect(direction int, i int32) {
	tasks, done := p.tasks[direction], int64(math.MinInt64)
	end := tasks[i].Release + tasks[i].Duration
	for _, j := range slices.Backward(p.byDeadline[1-direction]) { // by release
		if t := &tasks[j]; j != i && t.Deadline-t.Duration < end {
			done = max(done, t.Release) + t.Duration
		}
	}
	p.starts[i][direction] = max(p.starts[i][direction], done)
}
