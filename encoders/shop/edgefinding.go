package shop

// The rules of a resource that does one thing at a time: a machine, or a job whose operations may
// run in any order. Each is written for earliest starts, and runs on the mirror image for latest ends.
//
// Edge-finding (Carlier and Pinson, 1994), in quadratic time after Nuijten (1994): if a set of tasks
// and one more cannot all be done by the set's latest end, that task comes after the whole set.
//
// Pairs: if a task cannot end, with its changeover, by another's latest start, it comes after it.

import (
	"cmp"
	"math"
	"slices"
)

// task is an option on its machine, or an operation within its job.
type task struct {
	interval
	id      int
	length  int64
	certain bool  // it is there whenever any of the others is
	start   int64 // the earliest start that the rules have found
	setEnd  int64 // the earliest end of the set's tasks from this one on
}

// never is earlier than any time, in the mirror image too.
const never = math.MinInt64 / 2

func (n *narrower) narrowMachine(k int) {
	n.stale[k], n.tasks = false, n.tasks[:0]
	for _, o := range n.machines[k].options {
		if op := n.options[o].op; n.possible(o) {
			certain := n.presence[n.ops[op].job] == required && n.choices(op) == 1
			n.tasks = append(n.tasks, task{interval: n.window[o], id: o, length: n.options[o].length, certain: certain})
		}
	}
	var changeover func(a, b int) int64
	if n.machines[k].longestChangeover > 0 {
		changeover = n.changeover
	}
	if !n.narrowTasks(changeover) {
		n.refuted = true
		return
	}
	for _, t := range n.tasks {
		n.confineOption(t.id, t.interval)
	}
}

func (n *narrower) narrowOpenJob(j int) {
	n.tasks = n.tasks[:0]
	for op := n.jobs[j].firstOp; op < n.jobs[j].endOp; op++ {
		window := interval{n.startOf(op).low, n.endOf(op).high}
		n.tasks = append(n.tasks, task{interval: window, id: op, length: n.lengthOf(op).low, certain: true})
	}
	if !n.narrowTasks(nil) {
		n.drop(j)
		return
	}
	slices.SortFunc(n.tasks, byEarliestStart)
	var end int64
	for _, t := range n.tasks {
		n.confine(t.id, t.interval)
		end = max(end, t.low) + t.length
	}
	n.confineEnd(j, interval{end, math.MaxInt64})
}

func byEarliestStart(a, b task) int {
	return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.id, b.id))
}

// What the rules spend, in both directions together.
const (
	sortSteps       = 20 // on a task
	pairSteps       = 4  // on a pair of tasks
	changeoverSteps = 32 // more on a pair, if the machine has changeovers
)

// narrowTasks narrows the windows of n.tasks, and reports whether the certain ones may still fit.
// A nil changeover stands for none. It does nothing if it cannot pay for all of the work.
func (n *narrower) narrowTasks(changeover func(a, b int) int64) bool {
	var pairs int64
	for _, t := range n.tasks {
		if t.certain {
			pairs += int64(len(n.tasks))
		}
	}
	n.steps -= pairs*pairSteps + int64(len(n.tasks))*sortSteps
	if changeover != nil {
		n.steps -= pairs * changeoverSteps
	}
	if n.steps < 0 {
		return true
	}
	for _, mirrored := range [...]bool{false, true} {
		slices.SortFunc(n.tasks, byEarliestStart)
		for i := range n.tasks {
			n.tasks[i].start = n.tasks[i].low
		}
		for i := range n.tasks {
			if !n.tasks[i].certain {
				continue
			}
			if !findEdges(n.tasks, n.tasks[i].high) {
				return false
			}
			followTask(n.tasks, &n.tasks[i], changeover, mirrored)
		}
		for i, t := range n.tasks {
			n.tasks[i].interval = interval{-t.high, -t.start}
		}
	}
	return true
}

// findEdges looks at the set of the certain tasks that must end by the deadline, and reports whether
// they can. The tasks are in order of earliest start.
func findEdges(tasks []task, deadline int64) bool {
	var work int64
	end := int64(never)
	for i := len(tasks) - 1; i >= 0; i-- {
		t := &tasks[i]
		if t.certain && t.high <= deadline {
			work += t.length
			end = max(end, t.low+work)
		}
		t.setEnd = end
	}
	if end > deadline {
		return false
	}
	earlierEnd := int64(never) // of the subsets that can begin before the task at hand
	for i := range tasks {
		switch t := &tasks[i]; {
		case t.certain && t.high <= deadline:
			earlierEnd = max(earlierEnd, t.low+work)
			work -= t.length
		case earlierEnd+t.length > deadline:
			t.start = max(t.start, end)
		case t.low+work+t.length > deadline:
			t.start = max(t.start, t.setEnd)
		}
	}
	return true
}

// followTask puts after a certain task those that cannot come before it.
func followTask(tasks []task, a *task, changeover func(a, b int) int64, mirrored bool) {
	for i := range tasks {
		b := &tasks[i]
		if b == a {
			continue
		}
		var ab, ba int64
		if changeover != nil {
			ab, ba = changeover(a.id, b.id), changeover(b.id, a.id)
		}
		if mirrored {
			ab, ba = ba, ab
		}
		if b.low+b.length+ba > a.high-a.length {
			b.start = max(b.start, a.low+a.length+ab)
		}
	}
}
