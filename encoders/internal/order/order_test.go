package order_test

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

func TestPrecede(t *testing.T) {
	for gap := int64(-6); gap <= 8; gap++ {
		var x, y order.Int
		var guard formats.Lit
		f := enctest.Build(t, func(b *formats.Builder) {
			guard, x, y = b.NewLit(), order.New(b, 1, 5), order.New(b, 3, 6)
			order.Precede(b, guard, x, gap, y)
		})
		for u := x.Low; u <= x.High; u++ {
			for v := y.Low; v <= y.High; v++ {
				if got := f.Solve(guard, x.AtLeast(u), y.AtMost(v)) != nil; got != (u+gap <= v) {
					t.Errorf("%d + %d <= %d gives %t", u, gap, v, got)
				}
				model, field := f.Solve(guard.Not(), x.AtLeast(u), x.AtMost(u), y.AtMost(v)), x.Field("x", 0, 0)
				fails := func(l formats.Lit) bool { return !model.Holds(l) }
				if model == nil || field.Base+int64(len(slices.DeleteFunc(field.Lits, fails))) != u {
					t.Errorf("x cannot be read as %d without the guard", u)
				}
			}
		}
	}
}

func TestEmptyRangeHasNoModel(t *testing.T) {
	if enctest.Build(t, func(b *formats.Builder) { order.New(b, 3, 2) }).Solve() != nil {
		t.Error("found a value from 3 to 2")
	}
}

func TestMakespanCostsItsValue(t *testing.T) {
	var x order.Int
	f := enctest.Build(t, func(b *formats.Builder) { x = order.Makespan(b, encoders.Goal{Lower: 4, Upper: 9, Minimise: true}) })
	for v := int64(4); v <= 9; v++ {
		if cost := f.Cost(t, f.Solve(x.AtLeast(v), x.AtMost(v))); cost != v {
			t.Errorf("makespan %d costs %d", v, cost)
		}
	}
}
