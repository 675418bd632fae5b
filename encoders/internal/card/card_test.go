package card_test

import (
	"math/bits"
	"testing"

	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/formats"
)

// checkCounts requires that exactly the assignments with from low to high true literals extend.
func checkCounts(t *testing.T, n, low, high int, constrain func(*formats.Builder, []formats.Lit)) {
	t.Helper()
	var lits []formats.Lit
	f := enctest.Build(t, func(b *formats.Builder) {
		lits = b.NewLits(n)
		constrain(b, lits)
	})
	for mask := range 1 << n {
		count := bits.OnesCount(uint(mask))
		if got := f.Solve(enctest.Assignment(lits, mask)...) != nil; got != (low <= count && count <= high) {
			t.Fatalf("from %d to %d of %d: assignment %b gives %t", low, high, n, mask, got)
		}
	}
}

func TestOne(t *testing.T) {
	for n := range 9 {
		checkCounts(t, n, 0, 1, card.AtMostOne)
		checkCounts(t, n, 1, 1, card.ExactlyOne)
	}
}

func TestBetween(t *testing.T) {
	for n := range 7 {
		for low := -1; low <= n+1; low++ {
			for high := -2; high <= n+1; high++ {
				checkCounts(t, n, low, high, func(b *formats.Builder, lits []formats.Lit) {
					card.Between(b, append([]formats.Lit{formats.True, formats.False}, lits...), low+1, high+1)
				})
			}
		}
	}
}

func TestTotalizerForcesEachOutput(t *testing.T) {
	for n := range 7 {
		for limit := range n + 2 {
			for k := 1; k <= limit; k++ {
				checkCounts(t, n, 0, k-1, func(b *formats.Builder, lits []formats.Lit) {
					b.Add(card.Totalizer(b, lits, limit, card.Up).AtLeast(k).Not())
				})
				checkCounts(t, n, k, n, func(b *formats.Builder, lits []formats.Lit) {
					b.Add(card.Totalizer(b, lits, limit, card.Down).AtLeast(k))
				})
			}
		}
	}
}

func TestSizesAreClose(t *testing.T) {
	for _, c := range [][3]int{{10, 3, 4}, {100, 0, 7}, {100, 95, 100}, {333, 100, 200}, {65, 20, 65}} {
		f := enctest.Build(t, func(b *formats.Builder) { card.Between(b, b.NewLits(c[0]), c[1], c[2]) })
		if size := card.BetweenSize(c[0], c[1], c[2]); 2*size < f.Size.Clauses || size > 2*f.Size.Clauses {
			t.Errorf("%v: estimated %d clauses and built %d", c, size, f.Size.Clauses)
		}
	}
}
