package model

import (
	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// Ledger is a board as a Problem sees it: bounds are in the problem's unit and schedules are
// assignments. It is safe for concurrent use.
type Ledger struct {
	*Source
	Board *oracle.Board
}

// Lower returns the least makespan that may still be possible.
func (l Ledger) Lower() int64 { return max(arith.CeilDiv(l.Board.Lower(), l.unit), l.Floor()) }

// Upper returns the makespan to beat.
func (l Ledger) Upper() int64 { return min(arith.CeilDiv(l.Board.Upper(), l.unit), l.Total+1) }

// Open reports whether a better schedule may exist.
func (l Ledger) Open() bool { return l.Lower() < l.Upper() }

// Undecided reports whether it is still unknown if the jobs fit within the capacity.
func (l Ledger) Undecided(capacity int64) bool { return l.Lower() <= capacity && capacity < l.Upper() }

// Best returns a copy of the best assignment so far, or that of LPT if there is none.
func (l Ledger) Best() Assignment {
	if best := l.Board.Best(); best != nil {
		return l.Assignment(best)
	}
	return l.Extend(nil)
}

// Offer hands an assignment to the board, unless the board has no use for it.
func (l Ledger) Offer(a Assignment, by string) {
	if l.Board.Best() == nil || l.Makespan(a) < l.Upper() {
		l.Board.Offer(l.schedule(a), by)
	}
}

// Raise records a proof that no makespan is below bound.
func (l Ledger) Raise(bound int64, by string) { l.Board.Raise(bound*l.unit, by) }

// Certify is Raise with a certificate whose bound is in the problem's unit.
func (l Ledger) Certify(c problem.Certificate, by string) {
	c.Bound *= l.unit
	l.Board.Certify(&c, by)
}
