package problem_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func onTwoMachines(durations ...int64) *problem.Instance {
	return &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: durations}
}

func TestCertificatesProveTheirBoundAndNoMore(t *testing.T) {
	for _, test := range []struct {
		in *problem.Instance
		c  problem.Certificate
	}{
		{onTwoMachines(0, 0), problem.Certificate{Kind: problem.LongestJob}},
		{onTwoMachines(9, 2, 0), problem.Certificate{Kind: problem.LongestJob, Bound: 9}},
		{onTwoMachines(3, 3, 2, 1), problem.Certificate{Kind: problem.AverageLoad, Bound: 5}},
		{onTwoMachines(30, 30, 20, 10), problem.Certificate{Kind: problem.AverageLoad, Bound: 50}},
		{onTwoMachines(7, 1, 6, 5), problem.Certificate{Kind: problem.AverageLoad, Bound: 11, Jobs: 3, Machines: 1}},
		{onTwoMachines(7, 6, 5), problem.Certificate{Kind: problem.SubsetSum, Bound: 11}},
		{onTwoMachines(7, 6, 6), problem.Certificate{Kind: problem.DualFeasible, Bound: 12, Parts: 1}},
		{onTwoMachines(7, 6, 5), problem.Certificate{Kind: problem.PatternWeights, Bound: 11, Weights: []int64{1, 1, 1}}},
	} {
		if err := problem.CheckCertificate(test.in, &test.c); err != nil {
			t.Errorf("%+v: %v", test.c, err)
		}
		if test.c.Bound++; problem.CheckCertificate(test.in, &test.c) == nil {
			t.Errorf("%+v passes", test.c)
		}
	}
}

func TestMalformedCertificatesAreRefused(t *testing.T) {
	in := onTwoMachines(7e14, 6e14, 5e14+1)
	for want, c := range map[string]problem.Certificate{
		"no such kind":       {Kind: "trust-me"},
		"must be from 0":     {Kind: problem.AverageLoad, Bound: math.MaxInt64},
		"no part of 4 jobs":  {Kind: problem.AverageLoad, Jobs: 4, Machines: 1},
		"and -1 machines":    {Kind: problem.AverageLoad, Jobs: 2, Machines: -1},
		"too large":          {Kind: problem.SubsetSum, Bound: 1e15},
		"too large to check": {Kind: problem.PatternWeights, Bound: 1e15, Weights: []int64{1, 1, 1}},
		"cannot round":       {Kind: problem.DualFeasible, Bound: 1e15, Parts: math.MaxInt64},
		"threshold":          {Kind: problem.DualFeasible, Bound: 1e15, Parts: 1, Threshold: 6e14},
		"weights must be":    {Kind: problem.PatternWeights, Bound: 1e15, Weights: []int64{math.MaxInt64, 1}},
		"4 weights":          {Kind: problem.PatternWeights, Bound: 1e15, Weights: make([]int64, 4)},
	} {
		if err := problem.CheckCertificate(in, &c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", c, err, want)
		}
	}
	in.Kind, in.Granularity = problem.KPmtn, 1
	if problem.CheckCertificate(in, &problem.Certificate{Kind: problem.DualFeasible, Parts: 1}) == nil {
		t.Error("a certificate passes for another problem")
	}
}

func TestNoRandomCertificatePassesAboveTheOptimum(t *testing.T) {
	kinds := []string{problem.LongestJob, problem.AverageLoad, problem.SubsetSum, problem.DualFeasible, problem.PatternWeights}
	for seed := range uint64(300) {
		in, r := brute.Instance(problem.PCmax, seed), rand.New(rand.NewPCG(seed, 8))
		optimum := brute.Optimum(in)
		for try := range 200 {
			c := problem.Certificate{Kind: kinds[try%len(kinds)], Bound: optimum + 1, Parts: r.Int64N(6), Threshold: r.Int64N(optimum + 2)}
			if r.IntN(2) == 0 {
				c.Jobs, c.Machines = r.IntN(12), r.IntN(6)
			}
			for range r.IntN(8) {
				c.Weights = append(c.Weights, r.Int64N(5))
			}
			if problem.CheckCertificate(in, &c) == nil {
				t.Fatalf("seed %d: %+v passes, but the optimum is %d", seed, c, optimum)
			}
		}
	}
}
