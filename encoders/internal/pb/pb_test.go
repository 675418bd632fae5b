package pb_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
)

func weigh(weights []int64, mask int) (total int64) {
	for i, w := range weights {
		total += w * int64(mask>>i&1)
	}
	return total
}

func TestAtMostOnEveryAssignment(t *testing.T) {
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, high := r.IntN(7), []int64{3, 12, 12, 100, 12, 3, 40, 1 << 60}[seed%8]
		weights := make([]int64, n+2) // the last two belong to the constants
		for i := range weights {
			weights[i] = r.Int64N(high)
		}
		limit := weigh(weights, r.IntN(1<<n)|1<<n) - r.Int64N(2)
		for name, atMost := range pb.Methods {
			var lits []formats.Lit
			f := enctest.Build(t, func(b *formats.Builder) {
				lits = append(b.NewLits(n), formats.True, formats.False)
				atMost(b, lits, weights, limit)
			})
			for mask := range 1 << n {
				if got := f.Solve(enctest.Assignment(lits[:n], mask)...) != nil; got != (weigh(weights, mask|1<<n) <= limit) {
					t.Fatalf("seed %d, %s: %v <= %d under %b gives %t", seed, name, weights, limit, mask, got)
				}
			}
		}
	}
}

func TestAtMostStaysModerate(t *testing.T) {
	const n = 20_000
	for _, high := range []int64{1, 10, 1 << 40} {
		r := rand.New(rand.NewPCG(1, 0))
		weights := make([]int64, n)
		for i := range weights {
			weights[i] = 1 + r.Int64N(high)
		}
		for _, limit := range []int64{5 * high, n * high / 4} {
			_, err := formats.NewClauses(t.Context(), formats.CNF, 400*n, func(b *formats.Builder) { pb.AtMost(b, b.NewLits(n), weights, limit) })
			if err != nil {
				t.Errorf("weights to %d, limit %d: %v", high, limit, err)
			}
		}
	}
}

func TestComparisonsOfSums(t *testing.T) {
	for name, c := range map[string]struct {
		require func(*formats.Builder, formats.Lit, pb.Number, pb.Number)
		holds   func(x, y int) bool
	}{
		"<=": {pb.LessOrEqual, func(x, y int) bool { return x <= y }},
		"=":  {pb.Equal, func(x, y int) bool { return x == y }},
	} {
		for constant := range 6 {
			var lits []formats.Lit
			f := enctest.Build(t, func(b *formats.Builder) {
				lits = b.NewLits(8)
				c.require(b, lits[7], pb.Add(b, lits[:2], lits[2:4], pb.Constant(int64(constant))), lits[4:7])
			})
			for mask := range 1 << 8 {
				x, y, guarded := mask&3+mask>>2&3+constant, mask>>4&7, mask>>7 == 1
				if got := f.Solve(enctest.Assignment(lits, mask)...) != nil; got != (!guarded || c.holds(x, y)) {
					t.Fatalf("%d %s %d with guard %t gives %t", x, name, y, guarded, got)
				}
			}
		}
	}
}
