package team

// The ladder chooses the limits that probes try to refute. The cost of a refutation grows about
// exponentially with the limit, so the ladder adapts its step until each rung costs a few times
// as much as the one before. All earlier rungs together then cost less than the last, whatever the
// unit of the objective.

import (
	"sync"

	"github.com/schedsat/schedsat/oracle"
)

const (
	firstRungs   = 8       // the first step divides the gap into this many
	cheapRung    = 1 << 20 // work below which costs are not compared
	slowGrowth   = 2       // from rung to rung; below it, the step widens
	fastGrowth   = 5       // above it, the step narrows
	failedGrowth = 16      // above it, the rung is given up for a lower one
	nearRungs    = 3       // a proof within this many rungs is near
)

// ladder is safe for concurrent use.
type ladder struct {
	mu          sync.Mutex
	limit, step int64 // the limit on trial, and how many are settled by refuting it; no step at first
	spent, last int64 // work on this rung, and on the one before
}

// rung returns the limit to refute, unless only the one just below the best schedule is left.
func (l *ladder) rung(b *oracle.Board) (limit int64, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	lower, upper := b.Lower(), b.Upper()
	switch {
	case l.step == 0:
		l.step, l.last = (upper-lower)/firstRungs, cheapRung
	case l.limit < lower:
		if l.spent < slowGrowth*l.last {
			l.step += (l.step + 1) / 2
		} else if l.spent > fastGrowth*l.last {
			l.step -= l.step / 3
		}
		l.last = max(l.spent, l.last)
	case l.limit >= upper-1 || l.step > 1 && l.spent > failedGrowth*l.last:
		l.step, l.last = l.step/2, max(l.last, l.spent/fastGrowth)
	default:
		return l.limit, true
	}
	l.step = max(1, min(l.step, (upper-lower)/2))
	l.limit, l.spent = lower+l.step-1, 0
	return l.limit, l.limit < upper-1
}

// charge counts work on the present rung.
func (l *ladder) charge(work int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.spent += work
}

// far reports whether many rungs lie between the bounds.
func (l *ladder) far(b *oracle.Board) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return (b.Upper()-b.Lower())/nearRungs > l.step
}
