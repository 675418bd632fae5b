package pcmax

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 60, "how many random instances each property is tested on")

func clauseEncodings() []encoders.Encoding {
	return slices.DeleteFunc(Family().Encodings, func(e encoders.Encoding) bool { return !e.Clauses })
}

// uniform returns an instance with durations from low to high.
func uniform(seed uint64, jobs, machines int, low, high int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 2))
	in := &problem.Instance{Kind: problem.PCmax, Name: fmt.Sprint("seed ", seed), Machines: machines}
	for range jobs {
		in.Durations = append(in.Durations, low+r.Int64N(high-low+1))
	}
	return in
}

// fewDurations returns a tiny instance in which most jobs equal another, or the sum of others.
func fewDurations(seed uint64) *problem.Instance {
	in := uniform(seed, 6+int(seed%5), 2+int(seed%3), 0, 2+int64(seed%2))
	palette := uniform(^seed, 4, 1, 2, 6+int64(seed%11)).Durations
	for j, colour := range in.Durations {
		in.Durations[j] = palette[colour]
	}
	return in
}

// averageLoad returns a goal whose Upper is a little above the simplest lower bound.
func averageLoad(in *problem.Instance, minimise bool) encoders.Goal {
	var total int64
	for _, duration := range in.Durations {
		total += duration
	}
	lower := arith.CeilDiv(total, int64(in.Machines))
	return encoders.Goal{Lower: lower, Upper: lower + lower/20, Minimise: minimise, MaxSize: enctest.MaxSize}
}

func TestEncodingsAgreeWithBruteForce(t *testing.T) {
	for _, e := range clauseEncodings() {
		enctest.Seeds(t, e, problem.PCmax, *seeds)
	}
}

// plain returns an encoding that always asks for a plain formula.
func plain(e encoders.Encoding) encoders.Encoding {
	draft := e.Draft
	e.Draft = func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		goal.Plain = true
		return draft(ctx, in, goal)
	}
	return e
}

func TestPlainEncodingsAgreeWithBruteForce(t *testing.T) {
	for _, e := range clauseEncodings() {
		enctest.Seeds(t, plain(e), problem.PCmax, *seeds/3)
	}
}

// Three jobs of which no two fit together do not fit on two machines.
func TestPlainFormulasLeaveTheRefutationToTheSolver(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{7, 6, 5}}
	if simplify(in, encoders.Goal{Upper: 10}) != nil {
		t.Error("simplification misses the refutation")
	}
	for _, upper := range []int64{8, 10} { // the first is below the average load
		if p := simplify(in, encoders.Goal{Upper: upper, Plain: true}); p == nil || len(p.jobs) != 3 || p.machines != 2 {
			t.Errorf("the plain packing for %d is %+v", upper, p)
		}
	}
}

func TestRulesAreSoundTogether(t *testing.T) {
	for seed := range *seeds / 2 {
		in := fewDurations(seed)
		if seed%4 == 3 {
			in = uniform(seed, 9, 3, 5, 25)
		}
		optimum := brute.Optimum(in)
		for on := range 16 {
			r := rules{equalJobs: on&1 != 0, interchange: on&2 != 0, fillUp: on&4 != 0, waste: on&8 != 0}
			enctest.CheckOptimum(t, clauses(fmt.Sprintf("%+v", r), "", r.draft), in, optimum)
		}
	}
}

// Machines that are planted nearly full have few solutions, so a rule that loses one shows.
func TestPlantedSolutionsSurvive(t *testing.T) {
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 4))
		in := &problem.Instance{Kind: problem.PCmax, Machines: 3 + r.IntN(3)}
		capacity := 12 + r.Int64N(20)
		for range in.Machines {
			for room := capacity - r.Int64N(4)/3; room > 0; room -= in.Durations[len(in.Durations)-1] {
				in.Durations = append(in.Durations, min(room, capacity/5+r.Int64N(capacity/3)))
			}
		}
		for _, e := range clauseEncodings() {
			draft := e.Draft(t.Context(), in, encoders.Goal{Upper: capacity, MaxSize: enctest.MaxSize})
			if enctest.Build(t, func(b *formats.Builder) { draft.Clauses(b) }).Solve() == nil {
				t.Fatalf("%s, seed %d: %v do not fit on %d machines of %d", e.Name, seed, in.Durations, in.Machines, capacity)
			}
		}
	}
}

func TestHugeDurations(t *testing.T) {
	for seed := range *seeds / 60 {
		in := uniform(seed, 5, 2, 5e11, 1e12)
		optimum := brute.Optimum(in)
		for _, e := range clauseEncodings() {
			enctest.CheckOptimum(t, e, in, optimum)
			draft := e.Draft(t.Context(), in, encoders.Goal{Upper: 2 * optimum, Minimise: true, MaxSize: enctest.MaxSize})
			f := enctest.Build(t, func(b *formats.Builder) { draft.Clauses(b) })
			if f.SolveWithin(t, optimum) == nil || f.SolveWithin(t, optimum-1) != nil {
				t.Errorf("%s, seed %d: the least cost between distant bounds is not %d", e.Name, seed, optimum)
			}
		}
	}
}

func TestCommonFactorIsDividedOut(t *testing.T) {
	for seed := range *seeds / 10 {
		in := fewDurations(seed)
		for j := range in.Durations {
			in.Durations[j] *= 3
		}
		for _, e := range clauseEncodings() {
			enctest.Check(t, e, in)
		}
	}
}

func TestEstimatesAreClose(t *testing.T) {
	for _, in := range []*problem.Instance{uniform(1, 40, 16, 20, 100), uniform(2, 60, 4, 1, 100), uniform(3, 100, 10, 7, 9), uniform(4, 12, 3, 1, 1e12)} {
		for _, e := range clauseEncodings() {
			if e.Name == "patterns" && len(in.Durations) > 4*in.Machines {
				continue // too many to list
			}
			enctest.CheckEstimate(t, e, in, averageLoad(in, false), 2)
			enctest.CheckEstimate(t, e, in, averageLoad(in, true), 2)
		}
	}
}

func TestDefaultFits(t *testing.T) {
	family := Family()
	for _, in := range []*problem.Instance{uniform(1, 20, 5, 1, 100), uniform(2, 200, 10, 1, 1e12), uniform(3, 1000, 20, 1, 1e4)} {
		goal := averageLoad(in, true)
		name := family.Default(t.Context(), in, goal)
		e := family.Encodings[slices.IndexFunc(family.Encodings, func(e encoders.Encoding) bool { return e.Name == name })]
		if size := e.Draft(t.Context(), in, goal).Estimate; size > goal.MaxSize {
			t.Errorf("%s: %s takes %d clauses", in.Name, name, size)
		}
	}
}

func TestOversizedDraftsSaySo(t *testing.T) {
	in := uniform(1, 20_000, 2_000, 1e11, 1e12)
	for _, e := range Family().Encodings {
		if size := e.Draft(t.Context(), in, averageLoad(in, true)).Estimate; size <= enctest.MaxSize {
			t.Errorf("%s estimates %d", e.Name, size)
		}
	}
}

func BenchmarkClauses(b *testing.B) {
	in := uniform(1, 200, 20, 1, 100)
	for _, e := range clauseEncodings() {
		b.Run(e.Name, func(b *testing.B) {
			draft := e.Draft(b.Context(), in, averageLoad(in, false))
			var clauses int64
			for b.Loop() {
				counted, _ := formats.NewClauses(b.Context(), formats.CNF, math.MaxInt64, func(f *formats.Builder) { draft.Clauses(f) })
				clauses += counted.Size.Clauses
			}
			b.ReportMetric(float64(clauses)/b.Elapsed().Seconds(), "clauses/s")
		})
	}
}
