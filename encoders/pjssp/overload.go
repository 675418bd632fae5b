package pjssp

// The overload clause. For a set of operations on one machine with total work p, and a time a:
//
//	one of them starts before a, or one of them ends at a + p or later.
//
// By Horn (1974) the operations of a machine fit between their boundaries exactly if no such clause
// is false, and unit propagation on all of them is preemptive edge-finding. Most times a need no
// clause: the windows make it true, or the clause of a neighbouring time or a larger set implies it.

import (
	"iter"
	"math"

	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

// subset says which operations of a machine are in a set.
type subset []bool

// overloadTimes calls visit with the work of the set and each range of times that needs clauses.
func (ops machine) overloadTimes(set subset, visit func(work, from, to int64)) {
	var work, minEnd, maxEnd int64                              // the last end is from minEnd to maxEnd
	var minStart, maxStart int64 = math.MaxInt64, math.MaxInt64 // and the first start likewise
	for k := range ops {
		if op := &ops[k]; set[k] {
			work += op.duration
			minStart, maxStart = min(minStart, op.start.Low), min(maxStart, op.start.High)
			minEnd, maxEnd = max(minEnd, op.end.Low), max(maxEnd, op.end.High)
		}
	}
	from := max(minStart, minEnd-work+1)
	to := min(maxStart, max(from, maxEnd-work+1))
	// At the times when another operation's own literals would be false, the set with it says more.
	for k := 0; k < len(ops) && from <= to; k++ {
		coveredFrom, coveredTo := ops[k].latestStart()-work+1, ops[k].start.Low
		if set[k] || coveredFrom > coveredTo {
			continue
		}
		if from < coveredFrom {
			visit(work, from, min(to, coveredFrom-1))
		}
		from = max(from, coveredTo+1)
	}
	if from <= to {
		visit(work, from, to)
	}
}

// overloadSize returns the number of overload clauses of a set.
func (ops machine) overloadSize(set subset) (size int64) {
	ops.overloadTimes(set, func(_, from, to int64) { size += to - from + 1 })
	return size
}

// forbidOverloads writes the overload clauses of the sets with at most so many holes.
func (ops machine) forbidOverloads(b *formats.Builder, holes int) {
	var members machine
	var clause []formats.Lit
	for h := range holes + 1 {
		for set := range withHoles(len(ops), h) {
			b.Add(formats.True) // lets the builder notice the end of its context among sets without clauses
			ops.overloadTimes(set, func(work, from, to int64) {
				members = ops.appendMembers(members[:0], set)
				for a := from; a <= to; a++ {
					clause = members.appendEscapes(clause[:0], a, a+work)
					b.Add(clause...)
				}
			})
		}
	}
}

// appendMembers names the makespan only once, so that no clause repeats a literal.
func (ops machine) appendMembers(members machine, set subset) machine {
	makespanNamed := false
	for k, op := range ops {
		if !set[k] {
			continue
		}
		if op.last && makespanNamed {
			op.end = order.Constant(0)
		}
		members, makespanNamed = append(members, op), makespanNamed || op.last
	}
	return members
}

// appendEscapes appends the literals for starting before start and for ending at end or later.
// Those most often true come first, since a solver begins by watching the first two.
func (ops machine) appendEscapes(clause []formats.Lit, start, end int64) []formats.Lit {
	for k := range ops {
		clause = append(clause, ops[k].start.AtLeast(start).Not(), ops[len(ops)-1-k].end.AtLeast(end))
	}
	return clause
}

// withHoles yields the sets of two or more of n operations that leave out exactly so many between
// their first and their last. It reuses one slice.
func withHoles(n, holes int) iter.Seq[subset] {
	return func(yield func(subset) bool) {
		set := make(subset, n)
		for first := range n {
			clear(set)
			set[first] = true
			for last := first + 1; last < n; last++ {
				if set[last] = true; !set.punch(first+1, last, holes, yield) {
					return
				}
			}
		}
	}
}

// punch yields the set without each choice of so many of its members in [from, to), and restores it.
func (set subset) punch(from, to, holes int, yield func(subset) bool) bool {
	if holes == 0 {
		return yield(set)
	}
	more := true
	for k := from; k+holes <= to && more; k++ {
		set[k] = false
		more = set.punch(k+1, to, holes-1, yield)
		set[k] = true
	}
	return more
}
