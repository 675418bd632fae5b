package model

import (
	"context"
	"math"
)

// Amounts of work, in steps. A step is about one simple operation, so a current processor does a
// Gigastep in about a second. No clock is ever read, which lets a run repeat exactly.
const (
	Kilostep int64 = 1000
	Megastep       = 1000 * Kilostep
	Gigastep       = 1000 * Megastep

	// Unlimited is more work than any run does, and can still be added to a count.
	Unlimited = Gigastep << 20

	// turnLength is the work after which a worker lets the next one run.
	turnLength = 250 * Kilostep
)

// Meter counts the work of one worker and tells it when to stop. Meters derived from one another
// share their count.
type Meter struct {
	*counter
	due    int64 // the count at which Spend must look further
	limit  int64
	wanted func() bool
}

type counter struct {
	spent, turnEnds int64
	turn            int64
	nextTurn        func() bool
	scheduler       *scheduler // nil outside Interleave
	ended           bool
}

// NewMeter returns a meter that runs until the context ends.
func NewMeter(ctx context.Context) *Meter {
	return newMeter(func() bool { return ctx.Err() == nil })
}

func newMeter(nextTurn func() bool) *Meter {
	return &Meter{counter: &counter{turn: turnLength, nextTurn: nextTurn}, limit: math.MaxInt64, wanted: func() bool { return true }}
}

// Spend counts work and reports whether to go on. Once false, it stays false.
func (m *Meter) Spend(steps int64) bool {
	m.spent += steps
	return m.spent < m.due || m.check()
}

// Spent returns the work so far.
func (m *Meter) Spent() int64 { return m.spent }

// Running reports whether to go on.
func (m *Meter) Running() bool { return m.check() }

func (m *Meter) check() bool {
	// Long steps cost several turns, so that workers get equal shares.
	for !m.ended && m.spent >= m.turnEnds {
		m.turnEnds += m.turn
		m.ended = !m.nextTurn()
	}
	if m.ended || m.spent >= m.limit || !m.wanted() {
		m.due, m.limit = 0, 0
		return false
	}
	m.due = min(m.turnEnds, m.limit)
	return true
}

// LowerShare gives the worker this many times less work in each turn of [Interleave] than others get.
func (m *Meter) LowerShare(times int64) { m.turn = turnLength / times }

// RaiseShare gives the worker this many times more work in each turn than it had.
func (m *Meter) RaiseShare(times int64) (undo func()) {
	m.turn *= times
	return func() { m.turn /= times }
}

// Within returns a meter that also stops after this much further work.
func (m *Meter) Within(steps int64) *Meter {
	return &Meter{counter: m.counter, limit: min(m.limit, m.spent+steps), wanted: m.wanted}
}

// While returns a meter that also stops soon after the work is no longer wanted.
func (m *Meter) While(wanted func() bool) *Meter {
	return &Meter{counter: m.counter, limit: m.limit, wanted: func() bool { return m.wanted() && wanted() }}
}
