package dp

// Dominance. State A can replay any continuation of state B of the same layer, leaving out the fragments that
// it has already run, if its clocks are no later. The replay may lose two kinds of job: one that is fresh in B
// but not in A, and one that A has started and has more work left of than B.
//
// Subtract their weights from A's value. If that is still above B's, a real schedule beats every continuation
// of B, so B is not good. If it is equal and no started job was lost, the replay continues A and is no longer.
//
// A job with successors must be no further behind in A. If such a job is late in A, so are its successors,
// whose weights are subtracted in turn. Lateness is passed on only once the job has arrived, so before that
// the two states must agree on it.

import (
	"math/bits"
	"slices"
)

// leaders is the number of top candidates that are compared with all others.
const leaders = 24

// A denseLayer is the values and the words of a layer's candidates, in their order and close together.
type denseLayer struct {
	*layout
	values []int64
	packed []uint64
}

func (u *denseLayer) state(k int) []uint64 { return u.packed[k*len(u.words):][:len(u.words)] }

func (s *search) compactLayer(l *layer) *denseLayer {
	u, n := &s.denseLayer, len(l.kept)
	u.layout, u.values, u.packed = l.layout, slices.Grow(u.values[:0], n)[:n], slices.Grow(u.packed[:0], n*len(l.words))[:n*len(l.words)]
	s.parallel(n, 256, func(_ *worker, from, to int) {
		for k := from; k < to; k++ {
			u.values[k] = l.node(l.kept[k].index).value
			copy(u.state(k), l.state(l.kept[k].index))
		}
	})
	return u
}

// dropDominated removes the candidates that an earlier one dominates. A narrow layer compares all pairs. A
// wide one compares each candidate with the leaders and with those that the index finds.
func (s *search) dropDominated(l *layer) {
	u, indexed := s.compactLayer(l), len(l.kept) > 4*leaders
	if s.stopped() {
		return // The dense layer may have gaps.
	}
	if indexed {
		s.index.build(u, &s.pool, s.Memory/overhead/2)
	}
	s.parallel(len(l.kept), 16, func(w *worker, from, to int) {
		for k := from; k < to; k++ {
			dominated, others := false, k
			if indexed {
				w.rows = s.index.rows(w.rows[:0], k)
				dominated, others = s.index.finds(k, w.rows), min(k, leaders)
			}
			for other := 0; other < others && !dominated; other++ {
				dominated = u.dominates(other, k)
			}
			if dominated {
				l.kept[k].bound = none
			}
		}
	})
	l.kept = slices.DeleteFunc(l.kept, func(c candidate) bool { return c.bound == none })
}

// dominates reports whether one candidate dominates another.
func (u *denseLayer) dominates(other, k int) bool {
	surplus := u.values[other] - u.values[k]
	if surplus < 0 {
		return false
	}
	a, b := u.state(other), u.state(k)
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
			surplus -= w.weights[bits.TrailingZeros64(charged)/2%32]
			if surplus < 0 {
				return false
			}
		}
	}
	return surplus > 0 || abandoned == 0
}
