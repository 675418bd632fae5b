// Package unary narrows the windows of tasks that share one machine and may not be interrupted. It
// applies two rules, in both directions of time. ECT(Ω), the earliest completion of a set of tasks, is
// the greatest sum of a release and the work of Ω that is released no earlier.
//
//   - Edge-finding (Carlier and Pinson, 1989): if ECT(Ω ∪ {i}) lies past every deadline in Ω, then i is
//     the task that ends so late.
//   - Detectable precedences (Vilím, 2004): every task that must start before i can end runs before i,
//     so i starts at the earliest completion of these tasks or later.
//
// The usual stronger form of edge-finding, that i starts after all of Ω, follows from the two rules in the
// next call. Not-first and not-last are left out, since beside clause learning they save no conflicts.
//
// The rules take quadratic time, but eight tasks fit one vector instruction. Two versions give the same
// bounds: plain.go for any processor and any times, and lanes.go with vector instructions.
package unary

// Task is work that must run within [Release, Deadline), which are not negative.
type Task struct{ Release, Deadline, Duration int64 }

// Cut is a deduction: the task starts at Bound or later. Direction is 1 if that holds with time reversed,
// where a start is a negated end, and otherwise 0.
type Cut struct {
	Task, Direction int32
	Bound           int64
}

// Finder keeps the memory for the rules. It is not for concurrent use.
type Finder struct {
	plain plain
	lanes lanes
	cuts  []Cut
}

// Find returns the cuts, in the order of tasks and valid until the next call. Only the first sure tasks
// are known to run on the machine. Each of the others gets cuts only if it cannot join them, and such a
// cut empties its window. If the sure tasks overload the machine, the only cut empties one of theirs.
func (f *Finder) Find(tasks []Task, sure int) []Cut {
	if f.lanes.load(tasks) {
		f.cuts = f.lanes.find(tasks, sure, f.cuts[:0])
	} else {
		f.cuts = f.plain.find(tasks, sure, f.cuts[:0])
	}
	return f.cuts
}

// report appends the cuts of one task, given the start that the rules leave it in each direction.
func report(cuts []Cut, i int, t *Task, forward, backward int64, sure bool) []Cut {
	var slack int64
	if !sure {
		slack = t.Deadline - t.Duration - t.Release
	}
	if forward > t.Release+slack {
		cuts = append(cuts, Cut{int32(i), 0, forward})
	}
	if backward > slack-t.Deadline {
		cuts = append(cuts, Cut{int32(i), 1, backward})
	}
	return cuts
}
