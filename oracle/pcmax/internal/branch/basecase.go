package branch

// Base cases decide a node without branching (Akram et al. 2025, rules 3 and 5 and appendix B).

import (
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// baseCase returns Unknown if none applies. The jobs left range from class first to class last.
func (b *byJob) baseCase(first, last int, usable []machine) model.Verdict {
	switch {
	case first == last && b.rules.has(OneDuration):
		return b.oneDuration(first, usable)
	case b.jobs == 3 && b.rules.has(LastThree):
		if b.listFrom(first, 0) || len(usable) > 1 && b.listFrom(first, 1) {
			return model.Fits
		}
		return model.Refuted
	case first != last && b.left[first]+b.left[last] == b.jobs && b.rules.has(TwoDurations):
		return b.twoDurations(first, last, usable)
	}
	return model.Unknown
}

// listFrom gives the longest job to the machine at a position, and each further job to the least
// loaded one. For three jobs, one of the first two positions is optimal.
func (b *byJob) listFrom(class, position int) bool {
	if b.jobs == 0 {
		return true
	}
	class = b.next(class)
	if b.machines[position].free < b.duration(class) {
		return false
	}
	moved := b.assign(class, position)
	if b.listFrom(class, 0) {
		return true
	}
	b.retract(class, position, moved)
	return false
}

// oneDuration counts the places for jobs of the only class left.
func (b *byJob) oneDuration(class int, usable []machine) model.Verdict {
	missing := int64(b.jobs)
	for _, m := range usable {
		missing = max(0, missing-m.free/b.duration(class))
	}
	if missing > 0 {
		return model.Refuted
	}
	for _, m := range usable {
		b.takeMany(class, m.free/b.duration(class), m.number)
	}
	return model.Fits
}

// twoDurations finds, by dynamic programming, the most short jobs that fit on the first x machines
// beside k long ones, for each x and k. It stands aside if that table is too large.
func (b *byJob) twoDurations(long, short int, usable []machine) model.Verdict {
	const maxCells, maxWork = 1 << 20, 50 * model.Megastep
	longs, shorts := b.left[long], int64(b.left[short])
	most := func(m machine) int { return int(min(m.free/b.duration(long), int64(longs))) }
	beside := func(m machine, k int) int32 {
		return int32(min((m.free-int64(k)*b.duration(long))/b.duration(short), shorts))
	}
	cells := (len(usable) + 1) * (longs + 1)
	work := int64(cells) * int64(most(usable[0])+1)
	if cells > maxCells || work > maxWork {
		return model.Unknown
	}
	b.meter.Spend(work)
	b.table = slices.Grow(b.table[:0], cells)[:cells]
	row := func(x int) []int32 { return b.table[x*(longs+1):][:longs+1] }
	for i := range b.table {
		b.table[i] = -1
	}
	b.table[0] = 0
	for x, m := range usable {
		for here := range most(m) + 1 {
			extend(row(x + 1)[here:], row(x), beside(m, here), int32(shorts))
		}
	}
	if int64(row(len(usable))[longs]) < shorts {
		return model.Refuted
	}
	for x := len(usable) - 1; x >= 0; x-- {
		m, k, here := usable[x], b.left[long], 0
		for row(x)[k-here] < 0 || row(x)[k-here]+beside(m, here) < row(x + 1)[k] {
			here++
		}
		b.takeMany(long, int64(here), m.number)
		b.takeMany(short, int64(beside(m, here)), m.number)
	}
	return model.Fits
}

// extend raises each entry of to by way of the possible entry of from at the same index.
func extend(to, from []int32, gain, limit int32) {
	for k := range to {
		if from[k] >= 0 {
			to[k] = max(to[k], min(from[k]+gain, limit))
		}
	}
}
