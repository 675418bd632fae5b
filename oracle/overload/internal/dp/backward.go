package dp

// The backward pass. Every schedule falls short of the Lagrangian bound by a sum of losses that are not
// negative:
//
//	bound - value = Σ multipliers of its idle machine time + Σ reduced costs of its choices for the jobs
//
// The reduced cost of a choice, a placement or being late, is how much less it adds to the bound than the
// job's best choice. A state's bound counts the losses of the past and of the open jobs, but none that come
// later, so early layers keep states that leave no room for those.
//
// The same dynamic programme on the reversed part, with the same multipliers, runs from the end backwards. The
// highest bound among its states at some time shows a loss that every schedule better than the incumbent has
// in the idle time after it and in the jobs due after it. If all open jobs of a state are due before that
// time, none of this loss is in its bound, so it can be taken off.
//
// The reversed part keeps only the multipliers of the dependencies, which relaxes it, and no choice has a
// higher reduced cost there than in the part. The rules that prune it replace a schedule by one of no lower
// value that uses no dearer machine time beyond the time in question, so they hide no smaller loss.
// Urgent-first can move work to dearer times, and stays off.

import (
	"context"
	"sort"
)

// Losses lists losses in order of falling time. They are scaled like the multipliers that they belong to.
type Losses []loss

type loss struct {
	after  int64 // it concerns only this time and later, and the jobs that are due then or later
	amount int64
}

// Backward searches the reversed part for as long as that shows new losses, and may also lower the incumbent's
// upper bound. It shows none if the multipliers cannot be reversed.
func Backward(ctx context.Context, in Input, o Options) (Losses, Stats) {
	reversed := in.Multipliers.Reversed()
	if reversed == nil {
		return nil, Stats{}
	}
	o.Reoptimise, o.UrgentFirst = false, false
	s := newSearch(ctx, Input{Part: reversed.Part, Multipliers: reversed.Multipliers, Incumbent: in.Incumbent}, o)
	defer s.pool.close()
	s.scale, s.constant = in.Multipliers.Scale, reversed.Constant
	var losses Losses
	var l layer
	for total, known := reversed.Multipliers.Bound(), int64(0); !s.stopped(); {
		// A better schedule is complete, or has a state that is pending or was left out.
		if s.best().value >= s.target() {
			break
		}
		top := max(s.pendingTop(), s.discarded)
		s.incumbent.LowerTo((top + s.constant) / s.scale)
		if !s.nextLayer(&l) {
			break
		}
		if total-top > known {
			known = total - top
			losses = append(losses, loss{s.Horizon - s.cellEnd(l.begin), known})
		}
		if top == s.discarded {
			break
		}
		s.selectStates(&l)
		s.expand(&l)
	}
	return losses, s.stats
}

// pendingTop returns the highest bound of a pending state's parent, or none.
func (s *search) pendingTop() int64 {
	top := int64(none)
	for _, w := range s.workers {
		for _, b := range w.pending {
			top = max(top, b.top)
		}
	}
	return top
}

// beyond returns the loss that concerns only what comes after a time.
func (o Losses) beyond(time int64) int64 {
	k := sort.Search(len(o), func(k int) bool { return o[k].after <= time })
	if k == 0 {
		return 0
	}
	return o[k-1].amount
}
