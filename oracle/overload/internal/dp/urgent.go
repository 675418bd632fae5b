package dp

// Urgent first, for one machine (Jackson, 1955). Of the fragments in a continuation, take the one
// that must end first. If it could start now, it may as well: the fragments that it overtakes end no
// later than it did, and none of them had to end sooner.
//
// Call a job urgent if its next fragment can start now and must end before any that cannot. Then an
// optimal continuation either begins with an urgent job and leaves all more urgent ones late, or
// leaves all urgent jobs late. In the first case the no-idling rule keeps its first move, which starts
// now; in the second that rule's exchange only reorders it. Where all jobs are released together,
// this turns the search into the dynamic programme of Lawler and Moore (1969).

import (
	"cmp"
	"slices"
)

// rankUrgent puts the moves of urgent jobs first, the most urgent leading, and counts them.
func (w *worker) rankUrgent() int {
	deadline := func(p progress) int64 { return w.Jobs[p.job].Latest(p.step + 1) }
	barrier := w.firstLate[w.layout.entered]
	for _, p := range w.live {
		if p.step == 0 && w.earliest(p.job) > w.time {
			barrier = min(barrier, deadline(p))
		}
	}
	urgent := 0
	for k, m := range w.moves {
		if deadline(m) < barrier {
			w.moves[k], w.moves[urgent] = w.moves[urgent], m
			urgent++
		}
	}
	slices.SortFunc(w.moves[:urgent], func(a, b progress) int { return cmp.Or(cmp.Compare(deadline(a), deadline(b)), a.job-b.job) })
	return urgent
}

// skipUrgent makes an urgent job late in the children that follow. It returns false if that leaves no such
// children: the job has started, or the bound is too low without its reduced profit.
func (w *worker) skipUrgent(m progress) bool {
	w.live[w.place[m.job]].ready = w.Horizon + 1
	if m.step > 0 {
		return false
	}
	w.parent.bound -= w.multipliers.ReducedProfit(m.job, w.time)
	return w.parent.bound >= w.needed
}
