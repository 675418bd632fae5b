package overload

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/oracle/overload/internal/selection"
	"github.com/schedsat/schedsat/problem"
)

// overlap describes random instances whose windows all overlap, with room for about 60% of the work.
type overlap struct {
	jobs, machines, fragments int
	shortest, longest         int64  // fragment
	weights                   string // "unit", "work" or "free"
	ragged                    bool   // the windows differ
	kinds                     int    // of job, if they repeat
}

func (c overlap) instance(seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 6))
	in := &problem.Instance{Kind: problem.Overload, Machines: c.machines, Tasks: make([]problem.Task, c.jobs)}
	var total int64
	for j := range in.Tasks {
		t := problem.Task{Fragments: make([]int64, 1+r.IntN(c.fragments))}
		for k := range t.Fragments {
			t.Fragments[k] = c.shortest + r.Int64N(c.longest-c.shortest+1)
		}
		if c.kinds > 0 && j >= c.kinds {
			t.Fragments = in.Tasks[j%c.kinds].Fragments
		}
		var work int64
		for _, length := range t.Fragments {
			work += length
		}
		t.Weight = map[string]int64{"unit": 1, "work": 3 * work, "free": r.Int64N(30)}[c.weights]
		in.Tasks[j], total = t, total+work
	}
	due := total*3/5/int64(c.machines) + 1
	for j := range in.Tasks {
		in.Tasks[j].Due = due
		if c.ragged {
			in.Tasks[j].Release, in.Tasks[j].Due = r.Int64N(due/4+1), due-r.Int64N(due/4+1)
		}
	}
	return in
}

func smallOverlap(seed uint64) *problem.Instance {
	r := rand.New(rand.NewPCG(seed, 8))
	shortest := 1 + r.Int64N(9)
	return overlap{
		5 + r.IntN(5), 1 + r.IntN(3), 1 + r.IntN(2), shortest, shortest + r.Int64N(12),
		[]string{"unit", "work", "free"}[r.IntN(3)], r.IntN(3) == 0, r.IntN(2) * r.IntN(4),
	}.instance(seed)
}

// checkSelection runs package selection alone: with a budget that may cut it short, and then without.
func checkSelection(t *testing.T, seed uint64, in *problem.Instance, optimum int64) {
	t.Helper()
	jobs, lost := taskwindows.Narrow(in)
	if len(jobs) == 0 || slices.ContainsFunc(jobs, func(job taskwindows.Job) bool { return job.Work == 0 }) {
		return
	}
	p := part.New(jobs, in.Machines)
	want := p.Weight + lost - optimum
	for _, budget := range []int64{100 << (seed % 8), math.MaxInt64 / 4} {
		incumbent := part.NewIncumbent(p)
		selection.Run(t.Context(), p, incumbent, budget)
		starts := make(taskwindows.Starts, len(in.Tasks))
		for k, own := range incumbent.Starts() {
			starts[jobs[p.Jobs[k].Index].Index] = p.Restore(k, own)
		}
		_, err := problem.Check(in, taskwindows.Schedule(in, starts))
		if err != nil || incumbent.UpperBound() < want || budget > math.MaxInt32 && !incumbent.Closed() {
			t.Fatalf("seed %d, budget %d: from %d to %d, want %d, error %v", seed, budget, incumbent.Value(), incumbent.UpperBound(), want, err)
		}
	}
}

func TestSelectionAgainstBruteForce(t *testing.T) {
	for seed := range 2000 * *soak {
		in := brute.Instance(problem.Overload, seed)
		checkSelection(t, seed, in, brute.Optimum(in))
	}
}

// Tiny instances seldom share a window or repeat a job. The judge here uses neither fact.
func TestSelectionAndSymmetryOnOverlappingWindows(t *testing.T) {
	judge, symmetric := options(), options()
	judge.Off[ruleSelection], judge.Off[ruleSymmetry], symmetric.Off[ruleSelection] = true, true, true
	for seed := range 200 * *soak {
		in, name := smallOverlap(seed), fmt.Sprint("seed ", seed)
		want := solve(t, name, in, judge, "").Objective
		checkSelection(t, seed, in, want)
		expect(t, name, in, symmetric, "", want)
	}
}

func TestOverlappingWindowsTakeFewNodes(t *testing.T) {
	const mostNodes = 1_000_000
	for _, c := range []overlap{
		{16, 2, 1, 500_000, 1_000_000, "work", false, 0},
		{38, 3, 1, 50, 100, "unit", false, 0},
		{28, 3, 3, 2, 4, "unit", false, 1},
		{20, 1, 4, 1, 1000, "free", true, 0},
	} {
		in := c.instance(1)
		if nodes := solve(t, fmt.Sprint(c), in, options(), "").Nodes; nodes > mostNodes {
			t.Errorf("%+v took %d nodes", c, nodes)
		}
	}
}
