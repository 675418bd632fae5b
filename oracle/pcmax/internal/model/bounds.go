package model

import (
	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// Bounds holds the global lower bound and the incumbent. It is the board as a Problem sees it, with
// times in the problem's unit and schedules as assignments. It is safe for concurrent use.
type Bounds struct {
	*Source
	Board *oracle.Board
}

// Lower returns the least makespan that may still be possible.
func (b Bounds) Lower() int64 { return max(b.fromTicks(b.Board.Lower()), b.LoadBound()) }

// Upper returns the makespan to beat.
func (b Bounds) Upper() int64 { return min(b.fromTicks(b.Board.Upper()), b.Total+1) }

// fromTicks rounds up.
func (b Bounds) fromTicks(ticks int64) int64 { return b.grid.compress(arith.CeilDiv(ticks, b.unit)) }

// Open reports whether a better schedule may exist.
func (b Bounds) Open() bool { return b.Lower() < b.Upper() }

// Undecided reports whether it is still unknown if the jobs fit within the capacity.
func (b Bounds) Undecided(capacity int64) bool { return b.Lower() <= capacity && capacity < b.Upper() }

// Best returns a copy of the best assignment so far, or that of LPT if there is none.
func (b Bounds) Best() Assignment {
	if best := b.Board.Best(); best != nil {
		return b.Assignment(best)
	}
	return b.Extend(nil)
}

// Offer hands an assignment to the board, unless the board has no use for it.
func (b Bounds) Offer(a Assignment, by string) {
	if b.Board.Best() == nil || b.Makespan(a) < b.Upper() {
		b.Board.Offer(b.schedule(a), by)
	}
}

// Raise records a proof that no makespan is below bound.
func (b Bounds) Raise(bound int64, by string) { b.Board.Raise(b.grid.expand(bound)*b.unit, by) }

// Certify is Raise with a certificate whose bound is in the problem's unit. One that speaks of
// compressed durations is of no use to the checker.
func (b Bounds) Certify(c problem.Certificate, by string) {
	if b.grid.step > 0 {
		b.Raise(c.Bound, by)
		return
	}
	c.Bound *= b.unit
	b.Board.Certify(&c, by)
}
