package overload

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/dp"
	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/problem"
)

// A beam often finds the optimum before a faulty rule could cut it off. Here the search starts from a
// schedule that is 1 short, so every bound is as sharp as it can be and the optimum must still survive.
func TestPruningSparesTheOptimum(t *testing.T) {
	backwards := 0
	for seed := range 66 * *soak {
		machines := 1 + int(seed%3)
		in := shape{24 - 3*machines, 10 + 20*machines, 1 + int(seed%4), 5 - machines, machines, 8}.instance(seed)
		if seed/3%2 == 1 {
			in.Tasks = in.Tasks[:len(in.Tasks)*3/4]
			in = entangled(in, seed)
		}
		if seed%5 == 0 && machines == 1 {
			in = stretched(in, 1e6, 1, seed)
		}
		in.Tasks = append(in.Tasks, problem.Task{Weight: 1, Fragments: []int64{0}})
		jobs, _ := taskwindows.Narrow(in)
		p := part.New(jobs, machines)
		table := lagrange.NewDual(p, 1<<30).Optimise(t.Context(), 200, 0)
		if m := table.Reversed(); m != nil && m.Multipliers.Bound()+m.Constant != table.Bound() {
			t.Fatalf("seed %d: the bound is %d, but %d + %d in reverse", seed, table.Bound(), m.Multipliers.Bound(), m.Constant)
		}
		o := dp.Options{Rules: dp.Rules{Dominance: true}, Threads: 1, Memory: 1 << 30, Budget: math.MaxInt64}
		best := part.NewIncumbent(p)
		for o.Width = 16; !best.Closed(); o.Width *= 8 {
			dp.Run(t.Context(), dp.Input{Part: p, Multipliers: table, Incumbent: best}, o)
		}

		short := slices.Clone(best.Starts())
		short[slices.IndexFunc(p.Jobs, func(job part.Job) bool { return job.Due == 0 })] = nil
		input := dp.Input{Part: p, Multipliers: table, Incumbent: part.NewIncumbent(p)}
		input.Incumbent.Update(short)
		o.Rules = dp.Rules{Dominance: true, NoIdling: true, UrgentFirst: true, Backlog: true, Symmetry: true, Reoptimise: true}
		o.Width, o.Threads = 4<<(seed%11), 1+int(seed%2)
		input.Losses, _ = dp.Backward(t.Context(), input, o)
		if len(input.Losses) > 0 {
			backwards++
		}
		o.Width = widest
		dp.Run(t.Context(), input, o)
		if input.Incumbent.Value() != best.Value() || input.Incumbent.UpperBound() != best.Value() {
			t.Fatalf("seed %d: value %d and upper bound %d, want %d", seed, input.Incumbent.Value(), input.Incumbent.UpperBound(), best.Value())
		}
	}
	if backwards == 0 {
		t.Error("no backward pass showed a loss")
	}
}

// Where fragments are long, the states of one layer differ in their times.
func TestDominanceMindsTheClocks(t *testing.T) {
	judge, dominance := switches(math.MaxUint64), switches(math.MaxUint64)
	judge.Off[ruleNoIdling], dominance.Off[ruleDominance] = false, false
	for seed := range 150 * *soak {
		in, name := overlap{7, 1, 1, 100, 112, "free", true, 0}.instance(seed), fmt.Sprint("seed ", seed)
		for j := range in.Tasks {
			task := &in.Tasks[j]
			task.Release, task.Due = task.Release%8, 106*(2+int64(j)/2)+task.Due%8
		}
		expect(t, name, in, dominance, "", solve(t, name, in, judge, "").Objective)
	}
}
