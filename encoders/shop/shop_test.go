package shop

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// seeds covers, by default, each combination of features with each objective once.
var seeds = flag.Uint64("seeds", 3*(uint64(brute.AllFeatures)+1), "instances in each property test")

func TestEncodingsAgainstBruteForce(t *testing.T) {
	for _, e := range Family().Encodings {
		if e.Clauses {
			t.Run(e.Name, func(t *testing.T) { enctest.Seeds(t, e, problem.Shop, *seeds) })
		}
	}
}

// TestNarrowingMayStopAnywhere spends the steps in the middle of propagation or of a trial.
func TestNarrowingMayStopAnywhere(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	draft := func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		n := newNarrower(ctx, newModel(in, goal))
		n.steps = r.Int64N(1 << r.IntN(15))
		n.propagate()
		n.shave()
		return encoders.Draft{Clauses: n.writeClauses}
	}
	enctest.Seeds(t, encoders.Encoding{Name: "cut short", Draft: draft}, problem.Shop, *seeds)
}

// TestWindowsKeepEverySchedule holds the narrowed windows against all schedules within the goal.
func TestWindowsKeepEverySchedule(t *testing.T) {
	for seed := range *seeds {
		in := brute.Instance(problem.Shop, seed)
		goal := encoders.Goal{Upper: brute.Optimum(in) + int64(seed%5), MaxSize: enctest.MaxSize}
		n, _ := narrow(t.Context(), in, goal, func(size) int64 { return 0 })
		brute.EachShopSchedule(in, func(s problem.Schedule, objective int64) {
			if objective <= goal.Upper && !n.admits(in, s) {
				t.Fatalf("seed %d, goal %d: %+v rules out %v\n%+v", seed, goal.Upper, n.windows, s, in.Workshop)
			}
		})
	}
}

// admits reports whether the windows hold those jobs of a schedule that the model needs.
func (n *narrower) admits(in *problem.Instance, s problem.Schedule) bool {
	ends, pieces := make([]int64, in.Jobs()), map[[2]int]problem.Piece{}
	for _, p := range s {
		ends[p.Job], pieces[[2]int{p.Job, p.Step}] = max(ends[p.Job], p.End), p
	}
	if slices.Max(ends) > n.horizon()*n.tick { // it waits for work that the model leaves out
		return true
	}
	needed := make([]bool, len(n.jobs))
	for j, job := range slices.Backward(n.jobs) {
		needed[j] = needed[j] || n.objective != problem.LateWeight || job.weight > 0 && ends[job.index] <= job.due*n.tick
		for _, i := range job.after {
			needed[i] = needed[i] || needed[j]
		}
		if needed[j] && n.presence[j] == absent || !needed[j] && n.presence[j] == required {
			return false
		}
	}
	for o, option := range n.options {
		op := n.ops[option.op]
		p := pieces[[2]int{n.jobs[op.job].index, op.step}]
		if needed[op.job] && p.Machine == n.machines[option.machine].number && (p.Start < n.window[o].low*n.tick || p.End > n.window[o].high*n.tick) {
			return false
		}
	}
	return !n.refuted
}

// TestTimesWithACommonFactor multiplies all times by 1,000, which must not change the formula's size.
func TestTimesWithACommonFactor(t *testing.T) {
	const factor = 1000
	for seed := uint64(0); seed < *seeds; seed += 7 {
		in, optimum := brute.Instance(problem.Shop, seed), brute.Optimum(brute.Instance(problem.Shop, seed))
		plain := draftWide(t.Context(), in, encoders.Goal{Upper: optimum}).Estimate
		stretch(&in.Workshop, factor)
		if in.Objective() != problem.LateWeight {
			optimum *= factor
		}
		if stretched := draftWide(t.Context(), in, encoders.Goal{Upper: optimum}).Estimate; stretched != plain {
			t.Fatalf("seed %d: %d clauses became %d", seed, plain, stretched)
		}
		enctest.CheckOptimum(t, Family().Encodings[1], in, optimum)
	}
}

func stretch(w *problem.Workshop, factor int64) {
	for j := range w.Jobs {
		job := &w.Jobs[j]
		job.Release, job.Due = job.Release*factor, job.Due*factor
		for _, op := range job.Operations {
			for i, o := range op.Options {
				op.Options[i].Duration, op.Options[i].Setup = o.Duration*factor, o.Setup*factor
			}
		}
	}
	for i := range w.Changeovers {
		w.Changeovers[i].Duration *= factor
	}
	for i, d := range w.Downtime {
		w.Downtime[i].Start, w.Downtime[i].End = d.Start*factor, d.End*factor
	}
}

// randomShop has routes that visit each machine once, or offer that many neighbouring machines.
func randomShop(jobs, machines, options int, longest int64, objective problem.Objective) *problem.Instance {
	r := rand.New(rand.NewPCG(7, 7))
	in := &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: objective}}
	for range jobs {
		job := problem.ShopJob{HasDue: true, Due: int64(machines) * longest * 2 / 3, Weight: 1 + r.Int64N(3)}
		for _, k := range r.Perm(machines) {
			var op problem.ShopOperation
			for i := range options {
				op.Options = append(op.Options, problem.Option{Machine: (k + i) % machines, Duration: 1 + r.Int64N(longest)})
			}
			job.Operations = append(job.Operations, op)
		}
		in.Workshop.Jobs = append(in.Workshop.Jobs, job)
	}
	return in
}

func TestEstimates(t *testing.T) {
	for objective, upper := range map[problem.Objective]int64{problem.Makespan: 200, problem.Tardiness: 300, problem.LateWeight: 9} {
		for options := 1; options <= 2; options++ {
			for _, minimise := range []bool{false, true} {
				goal := encoders.Goal{Upper: upper, Minimise: minimise, MaxSize: enctest.MaxSize}
				enctest.CheckEstimate(t, Family().Encodings[1], randomShop(8, 5, options, 20, objective), goal, 2)
			}
		}
	}
}

func TestSampledSizeIsClose(t *testing.T) {
	n := newNarrower(t.Context(), newModel(randomShop(1000, 5, 1, 99, problem.Makespan), encoders.Goal{Upper: 60_000}))
	var exact size
	newPairs(write(n, &exact)).writeAll()
	if sampled := n.size(); sampled == exact || max(sampled.clauses-exact.clauses, exact.clauses-sampled.clauses) > exact.clauses/20 {
		t.Errorf("the sample gives %+v for %+v", sampled, exact)
	}
}

func TestLargeFormulasAreRefusedUnbuilt(t *testing.T) {
	for _, e := range Family().Encodings {
		language, in := formats.CNF, randomShop(4, 3, 2, 1e14, problem.Makespan)
		if !e.Clauses {
			language, in = formats.SMT, randomShop(20_000, 2, 1, 99, problem.Makespan)
		}
		_, _, err := e.Encode(t.Context(), in, encoders.Goal{Upper: 1e15, MaxSize: enctest.MaxSize}, language)
		if !errors.Is(err, formats.ErrTooLarge) {
			t.Errorf("%s: %v", e.Name, err)
		}
	}
}

// TestEachStageNarrows guards against rules that are sound because they do nothing.
func TestEachStageNarrows(t *testing.T) {
	in := randomShop(8, 8, 1, 20, problem.Makespan)
	leastOpen := func(stage func(*narrower)) int64 {
		for upper := int64(0); ; upper++ {
			n := newNarrower(t.Context(), newModel(in, encoders.Goal{Upper: upper}))
			n.steps = shavingSteps
			stage(n)
			if !n.refuted {
				return upper
			}
		}
	}
	jobs, machines := leastOpen(func(*narrower) {}), leastOpen((*narrower).propagate)
	shaved := leastOpen(func(n *narrower) { n.propagate(); n.shave() })
	if jobs >= machines || machines >= shaved {
		t.Errorf("the bounds are %d from jobs, %d from machines and %d from shaving", jobs, machines, shaved)
	}
}
