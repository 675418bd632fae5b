package sweep

// Dominance. State A can replay any continuation of state B of the same layer, leaving out the
// fragments that it has already run, if its clocks are no later. That goes wrong for two kinds of job:
//
//   - one that is fresh in B but not in A, which B may yet gain and A may have to give up;
//   - one that A has started and has more left of than B, which A has to give up.
//
// Charge A their weights. If it is still ahead, a real schedule beats every continuation of B, so B
// is not good. If it is level and gave up no started job, the replay continues A and is no longer.
//
// A job with successors must be no further behind in A. If A has lost such a job, its successors are
// late in A and are charged in turn; lateness is passed on only once the job has arrived, so before
// that the two states must agree on it.

import (
	"math/bits"
	"slices"
)

// leaders is the number of top candidates that are compared with all others.
const leaders = 24

// A lineup is the gains and the words of a layer's candidates, in their order and close together.
type lineup struct {
	*frame
	gains  []int64
	packed []uint64
}

func (u *lineup) state(k int) []uint64 { return u.packed[k*len(u.words):][:len(u.words)] }

func (s *sweep) lineUp(l *layer) *lineup {
	u, n := &s.lineup, len(l.kept)
	u.frame, u.gains, u.packed = l.frame, slices.Grow(u.gains[:0], n)[:n], slices.Grow(u.packed[:0], n*len(l.words))[:n*len(l.words)]
	s.share(n, 256, func(_ *worker, from, to int) {
		for k := from; k < to; k++ {
			u.gains[k] = l.node(l.kept[k].index).gain
			copy(u.state(k), l.state(l.kept[k].index))
		}
	})
	return u
}

// dropDominated removes the candidates that an earlier one dominates. A narrow layer compares all
// pairs. In a wide one, the rivals are the leaders and those that the index finds.
func (s *sweep) dropDominated(l *layer) {
	u, indexed := s.lineUp(l), len(l.kept) > 4*leaders
	if s.stopped() {
		return // the lineup may have gaps
	}
	if indexed {
		s.index.build(u, &s.crew)
	}
	s.share(len(l.kept), 16, func(w *worker, from, to int) {
		for k := from; k < to; k++ {
			dominated, rivals := false, k
			if indexed {
				w.rows = s.index.rows(w.rows[:0], k)
				dominated, rivals = s.index.finds(k, w.rows), min(k, leaders)
			}
			for rival := 0; rival < rivals && !dominated; rival++ {
				dominated = u.beats(rival, k)
			}
			if dominated {
				l.kept[k].bound = none
			}
		}
	})
	l.kept = slices.DeleteFunc(l.kept, func(c candidate) bool { return c.bound == none })
}

// beats reports whether one candidate dominates another.
func (u *lineup) beats(rival, k int) bool {
	lead := u.gains[rival] - u.gains[k]
	if lead < 0 {
		return false
	}
	a, b := u.state(rival), u.state(k)
	var abandoned uint64
	for k := range u.words {
		// A guard survives a subtraction where the first field is at least the second.
		w := &u.words[k]
		guardedA, guardedB := a[k]|w.guards, b[k]|w.guards
		higher, lower := ^(guardedB - a[k]), ^(guardedA - b[k])
		if higher&w.noHigher|lower&w.noLower != 0 {
			return false
		}
		charged := w.jobs &^ (guardedA - w.fresh) & ((guardedB - w.fresh) | higher)
		abandoned |= charged & (guardedA - w.ones)
		for ; charged != 0; charged &= charged - 1 {
			if lead -= w.weights[bits.TrailingZeros64(charged)/2%32]; lead < 0 {
				return false
			}
		}
	}
	return lead > 0 || abandoned == 0
}
