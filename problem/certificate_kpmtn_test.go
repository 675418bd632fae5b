package problem_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func restricted(machines int, k int64, durations ...int64) *problem.Instance {
	return &problem.Instance{Kind: problem.KPmtn, Machines: machines, Granularity: k, Durations: durations}
}

func firstPieces(bound int64, argument string, filler int64) problem.Certificate {
	return problem.Certificate{Kind: problem.FirstPieces, Bound: bound, KPmtn: &problem.KPmtnCertificate{Argument: argument, Filler: filler}}
}

func preemptivePatterns(bound int64, weights []int64, remainders ...int64) problem.Certificate {
	return problem.Certificate{Kind: problem.PreemptivePatterns, Bound: bound, Weights: weights, KPmtn: &problem.KPmtnCertificate{Remainders: remainders}}
}

func TestKPmtnCertificatesProveTheirBoundAndNoMore(t *testing.T) {
	for _, test := range []struct {
		in *problem.Instance
		c  problem.Certificate
	}{
		{restricted(2, 1, 0, 0), problem.Certificate{Kind: problem.LongestJob}},
		{restricted(2, 1, 9, 2, 0), problem.Certificate{Kind: problem.LongestJob, Bound: 9}},
		{restricted(2, 5, 10, 10, 10), problem.Certificate{Kind: problem.AverageLoad, Bound: 15}},
		{restricted(3, 2, 3, 3, 3, 3, 1), problem.Certificate{Kind: problem.Counting, Bound: 5, Jobs: 4}},
		{restricted(2, 6, 7, 6, 5), firstPieces(11, problem.SubsetSum, 0)},
		{restricted(2, 6, 7, 6, 5), firstPieces(9, problem.AverageLoad, 8)},
		{restricted(3, 2, 3, 3, 3, 3), preemptivePatterns(5, []int64{1}, 0)},
	} {
		if err := problem.CheckCertificate(test.in, &test.c); err != nil {
			t.Errorf("%+v: %v", test.c, err)
		}
		test.c.Bound++
		if problem.CheckCertificate(test.in, &test.c) == nil {
			t.Errorf("%+v passes", test.c)
		}
	}
}

func TestMalformedKPmtnCertificatesAreRefused(t *testing.T) {
	small, huge := restricted(3, 2, 3, 3, 3, 3), restricted(2, 7e14, 7e14, 7e14, 7e14)
	for want, test := range map[string]struct {
		in *problem.Instance
		c  problem.Certificate
	}{
		"no such kind":       {small, problem.Certificate{Kind: problem.PatternWeights, Bound: 6, Weights: []int64{1}}},
		"kind is known":      {small, firstPieces(5, problem.FirstPieces, 0)},
		"is known for":       {small, problem.Certificate{Kind: problem.FirstPieces, Bound: 5}},
		"no 5 jobs":          {small, problem.Certificate{Kind: problem.Counting, Bound: 5, Jobs: 5}},
		"no 0 jobs":          {small, problem.Certificate{Kind: problem.Counting, Bound: 5}},
		"filler must be":     {small, firstPieces(99, problem.LongestJob, 99)},
		"weights must be":    {small, preemptivePatterns(5, []int64{math.MaxInt64}, 0)},
		"must be from 0":     {small, preemptivePatterns(5, []int64{1}, -1)},
		"0 remainders":       {small, problem.Certificate{Kind: problem.PreemptivePatterns, Bound: 5, Weights: []int64{1}}},
		"2 weights":          {small, preemptivePatterns(5, []int64{1, 1}, 0)},
		"too large to check": {huge, preemptivePatterns(14e14, []int64{1})},
	} {
		if err := problem.CheckCertificate(test.in, &test.c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", test.c, err, want)
		}
	}
}

// The weights are near the time left, as those of real certificates are, so that many come close.
func randomKPmtnCertificate(r *rand.Rand, in *problem.Instance, bound int64) problem.Certificate {
	switch r.IntN(4) {
	case 0:
		return problem.Certificate{Kind: []string{problem.AverageLoad, problem.Counting}[r.IntN(2)], Bound: bound, Jobs: r.IntN(7), Machines: r.IntN(3)}
	case 1:
		c := firstPieces(bound, []string{problem.AverageLoad, problem.SubsetSum}[r.IntN(2)], r.Int64N(2)*r.Int64N(bound+2))
		c.Jobs, c.Machines = r.IntN(7), r.IntN(3)
		return c
	}
	c, slope := preemptivePatterns(bound, nil), r.Int64N(4)
	for _, p := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(in.Durations)))) {
		if p > 0 {
			c.Weights = append(c.Weights, slope*p+r.Int64N(3))
		}
	}
	for left := range slices.Max(in.Durations) - in.Granularity {
		c.KPmtn.Remainders = append(c.KPmtn.Remainders, slope*left+r.Int64N(slope+2))
	}
	return c
}

func TestNoRandomKPmtnCertificatePassesAboveTheOptimum(t *testing.T) {
	tight := map[string]int{}
	for seed := range uint64(300) {
		in, r := brute.Instance(problem.KPmtn, seed), rand.New(rand.NewPCG(seed, 9))
		optimum := brute.Optimum(in)
		for range 200 {
			c := randomKPmtnCertificate(r, in, optimum+1)
			if problem.CheckCertificate(in, &c) == nil {
				t.Fatalf("seed %d: %+v with %+v passes, but the optimum is %d", seed, c, c.KPmtn, optimum)
			}
			c.Bound = optimum
			if optimum > slices.Max(in.Durations) && problem.CheckCertificate(in, &c) == nil {
				tight[c.Kind]++
			}
		}
	}
	for _, kind := range []string{problem.AverageLoad, problem.Counting, problem.FirstPieces, problem.PreemptivePatterns} {
		if tight[kind] < 100 {
			t.Errorf("only %d certificates of the kind %s prove the optimum", tight[kind], kind)
		}
	}
}
