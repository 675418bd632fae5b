package kpmtn

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func instance(machines int, k int64, durations ...int64) *problem.Instance {
	return &problem.Instance{Kind: problem.KPmtn, Machines: machines, Granularity: k, Durations: durations}
}

func eachEncoding(t *testing.T, test func(*testing.T, encoders.Encoding)) {
	for _, e := range Family().Encodings {
		t.Run(e.Name, func(t *testing.T) { test(t, e) })
	}
}

func TestThePapersExample(t *testing.T) {
	eachEncoding(t, func(t *testing.T, e encoders.Encoding) {
		for k, optimum := range map[int64]int64{1: 4, 2: 5, 3: 6} {
			if k == 1 && e.Name == "subtask" {
				continue // TestCornerCases has a smaller one: gophersat is slow to refute twelve subtasks
			}
			enctest.CheckOptimum(t, e, instance(3, k, 3, 3, 3, 3), optimum)
		}
	})
}

func TestCornerCases(t *testing.T) {
	eachEncoding(t, func(t *testing.T, e encoders.Encoding) {
		for _, in := range []*problem.Instance{
			instance(2, 1, 2, 2, 2),
			instance(2, problem.MaxValue, 3, 3, 2),
			instance(5, 2, 4, 0, 3),
			instance(1, 2, 3, 1),
			instance(2, 3, 0, 0),
		} {
			enctest.Check(t, e, in)
		}
	})
}

func TestAgreesWithBruteForce(t *testing.T) {
	const quick = 14 // the most work on which gophersat soon refutes the paper's encodings
	eachEncoding(t, func(t *testing.T, e encoders.Encoding) {
		for seed := range uint64(120) {
			in := brute.Instance(problem.KPmtn, seed)
			in.Name = fmt.Sprint("seed ", seed)
			total := newTask(in, encoders.Goal{}).total
			if e.Name == "compact" || total <= quick && total <= 7*in.Granularity {
				enctest.Check(t, e, in)
			}
		}
	})
}

func TestPlainCompactAgreesWithBruteForce(t *testing.T) {
	plain := Family().Encodings[0]
	plain.Draft = func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		goal.Plain = true
		return compact.draft(ctx, in, goal)
	}
	enctest.Seeds(t, plain, problem.KPmtn, 40)
}

// The redundant clauses of compact bite when there are few jobs a machine and k is near the durations.
func TestCompactOnTightInstances(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 2))
		machines := 2 + r.IntN(2)
		in := instance(machines, 2+r.Int64N(4))
		for range min(machines+1+r.IntN(3), 5) {
			in.Durations = append(in.Durations, 3+r.Int64N(4))
		}
		in.Name = fmt.Sprint("seed ", seed)
		enctest.Check(t, Family().Encodings[0], in)
	}
}

func TestEstimates(t *testing.T) {
	eachEncoding(t, func(t *testing.T, e encoders.Encoding) {
		for _, k := range []int64{1, 9, 30} {
			in := instance(4, k, 12, 12, 12, 13, 14, 16, 17, 18, 19, 20)
			enctest.CheckEstimate(t, e, in, encoders.Goal{Upper: 39, MaxSize: enctest.MaxSize}, 2)
			enctest.CheckEstimate(t, e, in, encoders.Goal{Lower: 39, Upper: 45, Minimise: true, MaxSize: enctest.MaxSize}, 2)
		}
	})
}

func TestHugeFormulasAreSizedWithoutOverflow(t *testing.T) {
	in := instance(problem.MaxMachines, 1, slices.Repeat([]int64{problem.MaxValue}, 1000)...)
	eachEncoding(t, func(t *testing.T, e encoders.Encoding) {
		if size := e.Draft(context.Background(), in, encoders.Goal{Upper: problem.MaxTotal}).Estimate; size < problem.MaxValue {
			t.Errorf("the estimate is %d", size)
		}
	})
}

func TestDefaultGoesBySize(t *testing.T) {
	const scale = 1_000_000_000_000
	small, huge := instance(3, 2, 3, 3, 3, 3), instance(3, 2*scale, 3*scale, 3*scale, 3*scale, 3*scale)
	for want, in := range map[string]*problem.Instance{"compact": small, "subtask": huge} {
		goal := encoders.Goal{Upper: 2 * in.Durations[0], MaxSize: enctest.MaxSize}
		if got := Family().Default(context.Background(), in, goal); got != want {
			t.Errorf("the default for %v is %s, want %s", in.Durations, got, want)
		}
	}
}
