package problem_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func TestShopCertificatesProveTheirBoundAndNoMore(t *testing.T) {
	routes := &problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{
		{{Machine: 1, Duration: 2}, {Machine: 0, Duration: 4}, {Machine: 2, Duration: 1}},
		{{Machine: 2, Duration: 3}, {Machine: 0, Duration: 5}, {Machine: 1, Duration: 2}},
		{{Machine: 0, Duration: 1}},
	}}
	either := problem.ShopJob{Operations: []problem.ShopOperation{{Options: []problem.Option{{Machine: 0, Duration: 3}, {Machine: 1, Duration: 3, Setup: 1}}}}}
	released, last := either, either
	released.Release, last.After, last.HasDue, last.Due, last.Weight = 2, []int{0, 1, 2}, true, 6, 7
	shop := func(objective problem.Objective) *problem.Instance {
		jobs := []problem.ShopJob{released, released, released, last}
		return &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: objective, Jobs: jobs}}
	}
	load := func(bound, head, tail int64, machines ...int) problem.Certificate {
		return problem.Certificate{Kind: problem.MachineLoad, Bound: bound, Window: &problem.MachineWindow{Machines: machines, Head: head, Tail: tail}}
	}
	for _, test := range []struct {
		in *problem.Instance
		c  problem.Certificate
	}{
		{routes, problem.Certificate{Kind: problem.LongestJob, Bound: 10}},
		{routes, load(10, 0, 0, 0)},
		{routes, load(12, 2, 1, 0)},
		{shop(problem.Makespan), problem.Certificate{Kind: problem.LongestJob, Bound: 8}},
		{shop(problem.Makespan), load(2+5+3, 2, 3, 0, 1, 1)},
		{shop(problem.Tardiness), problem.Certificate{Kind: problem.LongestJob, Bound: 14}},
		{shop(problem.LateWeight), problem.Certificate{Kind: problem.LongestJob, Bound: 7}},
	} {
		if err := problem.CheckCertificate(test.in, &test.c); err != nil {
			t.Errorf("%+v: %v", test.c, err)
		}
		if test.c.Bound++; problem.CheckCertificate(test.in, &test.c) == nil {
			t.Errorf("%+v passes", test.c)
		}
	}
	for _, c := range []problem.Certificate{{Kind: problem.MachineLoad}, load(1, 0, 0), load(1, 99, 0, 0), {Kind: problem.AverageLoad}} {
		if problem.CheckCertificate(routes, &c) == nil {
			t.Errorf("%+v passes", c)
		}
	}
}

func TestNoRandomShopCertificatePassesAboveTheOptimum(t *testing.T) {
	for seed := range uint64(600) {
		in, r := brute.Instance([]problem.Kind{problem.PJSSP, problem.Shop}[seed%2], seed/2), rand.New(rand.NewPCG(seed, 9))
		optimum := brute.Optimum(in)
		for try := range 60 {
			c := problem.Certificate{Kind: problem.LongestJob, Bound: optimum + 1}
			if try > 0 {
				c.Kind, c.Window = problem.MachineLoad, &problem.MachineWindow{Machines: r.Perm(4)[:1+r.IntN(3)], Head: r.Int64N(8), Tail: r.Int64N(8)}
			}
			if problem.CheckCertificate(in, &c) == nil {
				t.Fatalf("seed %d: %+v with %+v passes, but the optimum is %d", seed, c, c.Window, optimum)
			}
		}
	}
}
