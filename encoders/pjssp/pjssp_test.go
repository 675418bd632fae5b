package pjssp

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 80, "how many random instances each property is tested on")

// randomShop returns a shop in which each job visits every machine once.
func randomShop(seed uint64, jobs, machines int, longest int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 3))
	in := &problem.Instance{Kind: problem.PJSSP, Name: fmt.Sprint("seed ", seed), Routes: make([][]problem.Operation, jobs)}
	for j := range in.Routes {
		for _, m := range r.Perm(machines) {
			in.Routes[j] = append(in.Routes[j], problem.Operation{Machine: m, Duration: 1 + r.Int64N(longest)})
		}
	}
	return in
}

// anyMakespan returns a goal that every shop meets.
func anyMakespan(minimise bool) encoders.Goal {
	return encoders.Goal{Upper: math.MaxInt64, Minimise: minimise, MaxSize: enctest.MaxSize}
}

// unpropagated is an encoding whose windows come from the jobs alone, so that its clauses have to
// refute what root propagation nearly always settles on a tiny shop.
func unpropagated(name string, e machineEncoding) encoders.Encoding {
	return encoders.Encoding{Name: name, Draft: func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		goal.Plain = true
		return e.draft(ctx, newModel(ctx, in, goal))
	}}
}

func TestEncodingsAgreeWithBruteForce(t *testing.T) {
	for _, e := range Family().Encodings {
		enctest.Seeds(t, e, problem.PJSSP, *seeds)
	}
}

func TestClausesAloneAreExact(t *testing.T) {
	nestedWithin := func(maxSize int64) machineEncoding {
		return func(ctx context.Context, m *model, _ int64) (int64, func(*formats.Builder, machine)) {
			return nested(ctx, m, maxSize)
		}
	}
	for seed := range *seeds / 2 {
		in := brute.Instance(problem.PJSSP, seed)
		if in.Name = fmt.Sprint("seed ", seed); seed%2 == 0 {
			in = randomShop(seed, 4, 3, 2)
		}
		optimum := brute.Optimum(in)
		enctest.CheckOptimum(t, unpropagated("sets", sets), in, optimum)
		if boundaries.New(in).Widest() <= 4 { // the weak encodings refute more only slowly
			enctest.CheckOptimum(t, unpropagated("nested without overload clauses", nestedWithin(0)), in, optimum)
			enctest.CheckOptimum(t, unpropagated("units", units), in, optimum)
		}
	}
}

func TestHolesGiveEverySetOnce(t *testing.T) {
	const n = 7
	var seen [1 << n]int
	for holes := range n - 1 {
		for set := range withHoles(n, holes) {
			mask := 0
			for k, member := range set {
				if member {
					mask |= 1 << k
				}
			}
			seen[mask]++
		}
	}
	for mask, times := range seen {
		if want := min(bits.OnesCount(uint(mask))/2, 1); times != want {
			t.Errorf("set %b comes %d times", mask, times)
		}
	}
}

func TestEstimatesAreClose(t *testing.T) {
	for _, in := range []*problem.Instance{randomShop(1, 6, 6, 30), randomShop(2, 12, 4, 9), randomShop(3, 3, 10, 50)} {
		for _, e := range Family().Encodings {
			enctest.CheckEstimate(t, e, in, anyMakespan(false), 2)
			enctest.CheckEstimate(t, e, in, anyMakespan(true), 2)
		}
	}
}

func TestDefaultPicksBySize(t *testing.T) {
	for want, in := range map[string]*problem.Instance{
		"sets":   randomShop(1, 8, 8, 99),
		"nested": randomShop(2, 30, 5, 20),
		"units":  randomShop(3, 400, 2, 2),
	} {
		if got := choose(t.Context(), in, anyMakespan(false)); got != want {
			t.Errorf("%d jobs get %s, want %s", in.Jobs(), got, want)
		}
	}
}

func TestOversizedDraftsSaySo(t *testing.T) {
	for _, in := range []*problem.Instance{randomShop(1, 10, 10, 1e15), randomShop(2, 5000, 3, 99)} {
		for _, e := range Family().Encodings {
			if size := e.Draft(t.Context(), in, anyMakespan(true)).Estimate; size <= enctest.MaxSize {
				t.Errorf("%s estimates %d for %d jobs", e.Name, size, in.Jobs())
			}
		}
	}
}

func BenchmarkClauses(b *testing.B) {
	in := randomShop(1, 10, 10, 99)
	for _, e := range Family().Encodings {
		b.Run(e.Name, func(b *testing.B) {
			draft := e.Draft(b.Context(), in, anyMakespan(false))
			var clauses int64
			for b.Loop() {
				counted, _ := formats.NewClauses(b.Context(), formats.CNF, math.MaxInt64, func(f *formats.Builder) { draft.Clauses(f) })
				clauses += counted.Size.Clauses
			}
			b.ReportMetric(float64(clauses)/b.Elapsed().Seconds(), "clauses/s")
		})
	}
}
