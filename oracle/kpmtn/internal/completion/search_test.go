package completion

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

var seeds = flag.Uint64("seeds", 40, "how many seeded instances to try")

// plenty is the budget of a run. With a small k, a rare one goes astray for longer than that.
const plenty = 1 << 21

var allRules = rulesOf(1<<7 - 1)

func rulesOf(mask int) Rules {
	on := func(bit int) bool { return mask>>bit&1 == 1 }
	return Rules{on(0), on(1), on(2), on(3), on(4), on(5), on(6)}
}

func newSearch(in *problem.Instance, rules Rules) *Search {
	return New(model.NewJobs(in), Config{Rules: rules, Failed: model.NewMemo(1 << 24), Rand: rand.New(rand.NewPCG(1, 1)), Stop: func(int64) bool { return false }})
}

// tight returns an instance with few jobs a machine, where preemption matters most.
func tight(seed uint64, machines, extraJobs int, shortest int64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 3))
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 2 + r.IntN(machines-1), Granularity: 1 + r.Int64N(2*shortest)}
	least, spread := 1+r.Int64N(shortest+1), r.Int64N(shortest+2)
	for range in.Machines + 1 + r.IntN(extraJobs) {
		in.Durations = append(in.Durations, least+shortest/2+r.Int64N(spread+1))
	}
	return in
}

// decide runs a search and checks its schedule.
func decide(t *testing.T, in *problem.Instance, s *Search, makespan int64, mode Mode) model.Verdict {
	t.Helper()
	verdict, schedule := s.Run(makespan, mode, plenty)
	if verdict == model.Feasible {
		if got, err := problem.Check(in, schedule); err != nil || got > makespan {
			t.Fatalf("%+v: a schedule for %d has makespan %d and error %v", *in, makespan, got, err)
		}
	}
	return verdict
}

func TestEveryCombinationOfRulesAgreesWithBruteForce(t *testing.T) {
	for seed := range *seeds {
		in := tight(seed, 3, 2, 3)
		optimum := brute.Optimum(in)
		for mask := range 1 << 7 {
			s := newSearch(in, rulesOf(mask))
			if decide(t, in, s, optimum-1, Exact) != model.Refuted || decide(t, in, s, optimum, Exact) != model.Feasible {
				t.Fatalf("seed %d, %+v, %+v: the optimum %d is missed", seed, *in, s.Rules, optimum)
			}
		}
	}
}

// planted returns the jobs of a random schedule without idle time, and its makespan.
func planted(seed uint64) (*problem.Instance, int64) {
	r := rand.New(rand.NewPCG(seed, 5))
	in := &problem.Instance{Kind: problem.KPmtn, Machines: 2 + r.IntN(5), Granularity: 2 + r.Int64N(5)}
	makespan := in.Granularity*2 + r.Int64N(in.Granularity*3)
	work := make([]int64, in.Machines+1+r.IntN(3))
	order, run := r.Perm(len(work)), make([]int64, len(work)) // the first jobs in order are running
	for range makespan {
		machine, other := r.IntN(in.Machines), in.Machines+r.IntN(len(work)-in.Machines)
		if run[order[machine]] >= in.Granularity {
			run[order[machine]], order[machine], order[other] = 0, order[other], order[machine]
		}
		for _, j := range order[:in.Machines] {
			work[j]++
			run[j]++
		}
	}
	in.Durations = slices.DeleteFunc(work, func(p int64) bool { return p == 0 })
	return in, makespan
}

func TestPlantedSchedulesAreFound(t *testing.T) {
	var undecided uint64
	for seed := range 50 * *seeds {
		in, makespan := planted(seed)
		rules := allRules
		rules.Patterns = seed%2 == 0
		switch decide(t, in, newSearch(in, rules), makespan, Exact) {
		case model.Refuted:
			t.Fatalf("seed %d, %+v: no schedule within %d", seed, *in, makespan)
		case model.Unknown:
			undecided++
		case model.Feasible:
		}
	}
	if undecided > *seeds/2 {
		t.Errorf("%d runs spent their budget", undecided)
	}
}

// Beyond brute force, the tree and the linear program check each other: a makespan that one
// refutes, the other must not reach. Two searches that share the work must agree too.
func TestModesAgreeOnLargerInstances(t *testing.T) {
	for seed := range 20 * *seeds {
		in := tight(seed, 5, 4, 6)
		unguided := allRules
		unguided.Patterns = false
		plain, guided, first, second := newSearch(in, unguided), newSearch(in, allRules), newSearch(in, unguided), newSearch(in, unguided)
		first.Threads, second.Threads, second.Thread, second.Failed = 2, 2, 1, first.Failed
		for makespan, last := slices.Max(in.Durations), model.Refuted; last == model.Refuted; makespan++ {
			first.Run(makespan, Exact, int64(seed%1000))
			verdicts := []model.Verdict{decide(t, in, guided, makespan, Exact)}
			for _, mode := range []Mode{Root, NonPreemptive} {
				verdicts = append(verdicts, decide(t, in, guided, makespan, mode))
			}
			for _, s := range []*Search{plain, second, first} {
				verdicts = append(verdicts, decide(t, in, s, makespan, Exact))
			}
			if slices.Contains(verdicts, model.Feasible) && slices.Contains(verdicts, model.Refuted) {
				t.Fatalf("seed %d, %+v: the verdicts on %d are %v", seed, *in, makespan, verdicts)
			}
			last = verdicts[0]
		}
	}
}

func TestCountingBoundIsValidAndUseful(t *testing.T) {
	bound := func(in *problem.Instance) int64 {
		jobs := model.NewJobs(in)
		bound, _ := CountingBound(jobs.Durations, jobs.Machines, jobs.K, make([]int64, in.Jobs()+1))
		return bound
	}
	for seed := range *seeds {
		if in := brute.Instance(problem.KPmtn, seed); bound(in) > brute.Optimum(in) {
			t.Fatalf("seed %d, %+v: the bound %d is above the optimum", seed, *in, bound(in))
		}
	}
	if got := bound(&problem.Instance{Kind: problem.KPmtn, Machines: 3, Granularity: 2, Durations: []int64{3, 3, 3, 3}}); got != 5 {
		t.Errorf("the bound on the paper's example is %d, want 5", got)
	}
}

// Three machines have preempted the jobs of 10, 9 and 7. The job of 5 can only share a machine with the
// first and the last of these, although the remainder of the second is as long as the last one's.
func TestEqualRemaindersDifferByTheirRelease(t *testing.T) {
	s := newSearch(&problem.Instance{Kind: problem.KPmtn, Machines: 5, Granularity: 5, Durations: []int64{10, 9, 7, 5, 4, 4}}, allRules)
	s.prepare(10, Exact, plenty)
	for j, end := range []int64{7, 7, 5} {
		s.place(j, 0, end)
		s.machines--
	}
	s.explore(false)
	if s.found == nil {
		t.Error("the schedule is missed")
	}
}
