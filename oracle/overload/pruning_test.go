package overload

import (
	"math"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/oracle/overload/internal/price"
	"github.com/schedsat/schedsat/oracle/overload/internal/sweep"
	"github.com/schedsat/schedsat/problem"
)

// A beam often finds the optimum before a faulty rule could cut it off. Here the search starts from a
// schedule that is 1 short, so every bound is as sharp as it can be and the optimum must still survive.
func TestPruningSparesTheOptimum(t *testing.T) {
	outlooks := 0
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
		prices := price.NewTuner(p, 1<<30).Tune(t.Context(), 200, 0)
		if m := prices.Mirror(); m != nil && m.Prices.Total()+m.Secured != prices.Total() {
			t.Fatalf("seed %d: the bound is %d, but %d + %d in the mirror", seed, prices.Total(), m.Prices.Total(), m.Secured)
		}
		o := sweep.Options{Rules: sweep.Rules{Dominance: true}, Threads: 1, Memory: 1 << 30, Budget: math.MaxInt64}
		best := part.NewRecord(p)
		for o.Width = 16; !best.Closed(); o.Width *= 8 {
			sweep.Run(t.Context(), sweep.Input{Part: p, Prices: prices, Record: best}, o)
		}

		short := slices.Clone(best.Starts())
		short[slices.IndexFunc(p.Jobs, func(job part.Job) bool { return job.Due == 0 })] = nil
		input := sweep.Input{Part: p, Prices: prices, Record: part.NewRecord(p)}
		input.Record.Offer(short)
		o.Rules = sweep.Rules{Dominance: true, NoIdling: true, UrgentFirst: true, Backlog: true, Repricing: true}
		o.Width, o.Threads = 4<<(seed%11), 1+int(seed%2)
		if input.Outlook, _ = sweep.Survey(t.Context(), input, o); len(input.Outlook) > 0 {
			outlooks++
		}
		o.Width = widest
		if sweep.Run(t.Context(), input, o); input.Record.Gain() != best.Gain() || input.Record.Ceiling() != best.Gain() {
			t.Fatalf("seed %d: gain %d and ceiling %d, want %d", seed, input.Record.Gain(), input.Record.Ceiling(), best.Gain())
		}
	}
	if outlooks == 0 {
		t.Error("no survey showed a loss")
	}
}
