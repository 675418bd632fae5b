package order_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
)

// TestSumAtMost tries all values of three terms. The smaller budgets make the counter round, or vanish.
func TestSumAtMost(t *testing.T) {
	for seed := range uint64(90) {
		r := rand.New(rand.NewPCG(seed, 0))
		budget, factor := []int64{1000, 30, 0}[seed%3], 1+r.Int64N(2)
		weights, limit := []int64{factor * (1 + r.Int64N(7)), factor * (1 + r.Int64N(3)), factor}, r.Int64N(30)-1
		var terms []order.Term
		f := enctest.Build(t, func(b *formats.Builder) {
			terms = []order.Term{{Weight: weights[0], X: order.New(b, 2, 4)}, {Weight: weights[1], X: order.New(b, 0, 5)}, {Weight: weights[2], X: order.New(b, -1, 2)}}
			order.SumAtMostWithin(b, terms, limit, budget)
		})
		for values := range int64(3 * 6 * 4) {
			var given []formats.Lit
			var sum int64
			rest := values
			for _, term := range terms {
				count := term.X.High - term.X.Low + 1
				excess := rest % count
				given = append(given, term.X.AtLeast(term.X.Low+excess), term.X.AtMost(term.X.Low+excess))
				sum, rest = sum+term.Weight*excess, rest/count
			}
			if got := f.Solve(given...) != nil; got != (sum <= limit) {
				t.Fatalf("seed %d: %d <= %d gives %t", seed, sum, limit, got)
			}
		}
	}
}

func TestSumSize(t *testing.T) {
	for _, c := range []struct{ terms, values, weight, limit int64 }{{10, 100, 3, 150}, {20, 500, 7, 5000}, {30, 1, 1e12, 7e12}, {8, 2000, 1e9, 1e13}} {
		var terms []order.Term
		var own int64
		f, err := formats.NewClauses(t.Context(), formats.CNF, 1e7, func(b *formats.Builder) {
			for i := range c.terms {
				terms = append(terms, order.Term{Weight: c.weight + i, X: order.New(b, 0, c.values)})
			}
			own = b.Size().Clauses
			order.SumAtMost(b, terms, c.limit)
		})
		if err != nil {
			t.Fatal(err)
		}
		if built, estimated := f.Size.Clauses-own, order.SumSize(terms, c.limit); built > 2*estimated || estimated > 2*built {
			t.Errorf("%+v: estimated %d clauses and built %d", c, estimated, built)
		}
	}
}
