package overload

import (
	"fmt"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// coarsened multiplies all times, and moves the due dates off the multiples without changing what fits.
func coarsened(in *problem.Instance, factor int64) *problem.Instance {
	for j := range in.Tasks {
		t := &in.Tasks[j]
		t.Release, t.Due = 3+t.Release*factor, 3+t.Due*factor+int64(j)%factor
		for k := range t.Fragments {
			t.Fragments[k] *= factor
		}
	}
	return in
}

// The checker shares no code with the engine, and must find at least the same bound in any multipliers.
func TestTheCheckerConfirmsEveryLagrangianBound(t *testing.T) {
	for seed := range 240 * *soak {
		machines := 1 + int(seed%3)
		in := shape{30, 8 * machines * machines, 3, 4, machines, 8}.instance(seed)
		switch seed % 4 {
		case 1:
			in = entangled(in, seed)
		case 2:
			in = coarsened(entangled(in, seed), 7)
		case 3:
			in = stretched(in, 1e9, 1e9, seed)
		}
		o := options()
		o.Off[ruleLazy] = true
		s := Oracle().New(in, o).(*engine).shared()
		c := &problem.Certificate{Kind: problem.Lagrangian, Bound: s.lost, Overload: &problem.OverloadCertificate{}}
		for _, subproblem := range s.subproblems {
			subproblem.prepare()
			subproblem.optimiseDual(t.Context())
			c.Bound += max(0, subproblem.part.Weight-subproblem.table.Bound()/subproblem.table.Scale)
			c.Overload.Parts = append(c.Overload.Parts, subproblem.inInstanceTerms(*subproblem.table.Certificate()))
		}
		if err := problem.CheckCertificate(in, c); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestMostTinyOptimaAreCertified(t *testing.T) {
	const seeds = 1000
	certified := 0
	for seed := range uint64(seeds) {
		in := brute.Instance(problem.Overload, seed)
		c := solve(t, fmt.Sprint("seed ", seed), in, options(), "").Certificate
		if c == nil {
			continue
		}
		certified++
		if err := problem.CheckCertificate(in, c); err != nil || c.Bound != brute.Optimum(in) {
			t.Fatalf("seed %d: bound %d, optimum %d, error %v", seed, c.Bound, brute.Optimum(in), err)
		}
		c.Bound++
		if problem.CheckCertificate(in, c) == nil {
			t.Fatalf("seed %d: the certificate passes above the optimum", seed)
		}
	}
	if certified < seeds*3/4 {
		t.Errorf("only %d of %d optima have a certificate", certified, seeds)
	}
}
