package exact

// An operation runs on exactly one of its options, so its end lies after its start by at least the
// shortest length that is left and at most the longest. Two options share one variable, which already
// says that exactly one is chosen.

import (
	"math"

	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
)

type choice struct {
	*operation
	op *model.Op
}

// The tags of a choice. The first four say which time moved; the lower bit is the direction of time.
const (
	byShortest = 0 // the end, from the start
	byLongest  = 2 // the start, from the end
	byLastLeft = 4
	byChosen   = 5 // and the number of the chosen option
)

func (c *choice) reads() (sides []learn.Side) {
	for _, l := range c.chosen {
		sides = append(sides, l.Side)
		if len(c.chosen) > 2 {
			sides = append(sides, l.Side.Other())
		}
	}
	if c.start.side != c.end.side {
		sides = append(sides, c.start.side, c.start.side.Other(), c.end.side, c.end.side.Other())
	}
	return sides
}

// times returns the start and the end in a direction of time.
func (c *choice) times(direction int32) (start, end point) {
	if direction == 0 {
		return c.start, c.end
	}
	return c.end.mirror(), c.start.mirror()
}

func (c *choice) Propagate(s *learn.Solver, lower []int64) bool {
	if !c.chooseOne(s, lower) {
		return false
	}
	if c.start.side == c.end.side {
		return true
	}
	var shortest, longest int64 = math.MaxInt64, 0
	for k, l := range c.chosen {
		if !holds(lower, l.Not()) {
			shortest, longest = min(shortest, c.op.Options[k].Length), max(longest, c.op.Options[k].Length)
		}
	}
	for direction := range int32(2) {
		start, end := c.times(direction)
		if !s.Deduce(end.atLeast(start.lower(lower)+shortest), byShortest+direction) ||
			!s.Deduce(start.atLeast(end.lower(lower)-longest), byLongest+direction) {
			return false
		}
	}
	return true
}

func (c *choice) chooseOne(s *learn.Solver, lower []int64) bool {
	left, last := 0, 0
	for k, l := range c.chosen {
		if holds(lower, l) {
			for other, o := range c.chosen {
				if other != k && !s.Deduce(o.Not(), byChosen+int32(k)) {
					return false
				}
			}
			return true
		}
		if !holds(lower, l.Not()) {
			left, last = left+1, k
		}
	}
	return left > 1 || s.Deduce(c.chosen[last], byLastLeft)
}

func (c *choice) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	switch {
	case d.Tag >= byChosen:
		return append(lits, c.chosen[d.Tag-byChosen]), d.Deduced
	case d.Tag == byLastLeft:
		for _, l := range c.chosen {
			if l.Side != d.Side {
				lits = append(lits, l.Not())
			}
		}
		return lits, d.Deduced
	}
	// The time that moved is at least the other plus sign × length. An option for which that falls short was
	// ruled out, and the worst of the rest says how much of the other time is needed.
	from, to := c.times(d.Tag & 1)
	sign := int64(1)
	if d.Tag >= byLongest {
		from, to, sign = to, from, -1
	}
	enough, gap := d.Needed+to.shift-from.was(&d), int64(math.MaxInt64)
	for k, o := range c.op.Options {
		if sign*o.Length < enough {
			lits = append(lits, c.chosen[k].Not())
		} else {
			gap = min(gap, sign*o.Length)
		}
	}
	return append(lits, from.atLeast(d.Needed+to.shift-gap)), d.Needed
}
