package pjssp

// The unit-task decomposition, which Juvin, Hebrard, Houssin and Lopez (2023, definition 10 and
// constraint 4) give as the standard model. Each unit of work has an order-encoded time, the units of
// an operation are in order between its boundaries, and those on one machine all differ. It takes
// O(U) clauses for each unit of work. Since the units of one operation already differ, we keep only
// operations apart, with one variable for each operation and time.

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

func units(ctx context.Context, m *model, _ int64) (int64, func(*formats.Builder, machine)) {
	return m.overMachines(ctx, machine.unitsSize), func(b *formats.Builder, ops machine) {
		uses := make([]use, len(ops))
		for k, op := range ops {
			uses[k] = op.placeUnits(b)
		}
		oneAtATime(b, uses)
	}
}

// use has a variable for each time in [from, to), which is true if an operation runs then.
type use struct {
	from, to int64
	first    formats.Lit
}

func (u use) at(t int64) formats.Lit { return u.first + formats.Lit(t-u.from) }

func (op operation) placeUnits(b *formats.Builder) use {
	u := use{op.start.Low, op.end.High, b.NewBlock(op.end.High - op.start.Low)}
	previous, gap := op.start, int64(0)
	for k := range op.duration {
		unit := order.New(b, op.start.Low+k, op.latestStart()+k)
		order.Precede(b, formats.True, previous, gap, unit)
		for t := unit.Low; t <= unit.High; t++ {
			b.Add(unit.AtLeast(t).Not(), unit.AtMost(t).Not(), u.at(t))
		}
		previous, gap = unit, 1
	}
	order.Precede(b, formats.True, previous, 1, op.end)
	return u
}

// oneAtATime sweeps over the times at which the machine may be in use.
func oneAtATime(b *formats.Builder, uses []use) {
	slices.SortStableFunc(uses, func(u, v use) int { return cmp.Compare(u.from, v.from) })
	var open []use
	var running []formats.Lit
	for t := int64(0); len(uses) > 0 || len(open) > 0; t++ {
		if len(open) == 0 {
			t = uses[0].from
		}
		for ; len(uses) > 0 && uses[0].from == t; uses = uses[1:] {
			open = append(open, uses[0])
		}
		running = running[:0]
		for _, u := range open {
			running = append(running, u.at(t))
		}
		card.AtMostOne(b, running)
		open = slices.DeleteFunc(open, func(u use) bool { return u.to == t+1 })
	}
}

func (ops machine) unitsSize() (size int64) {
	for _, op := range ops {
		slack := op.latestStart() - op.start.Low
		size = estimate.Sum(size, estimate.Product(op.duration+1, 3*slack+1), estimate.Product(2, op.duration+slack))
	}
	return size
}
