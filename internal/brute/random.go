package brute

import (
	"math/rand/v2"

	"github.com/schedsat/schedsat/problem"
)

// Instance returns an instance that is small enough for Optimum. The corner cases are frequent:
// equal durations, work of length 0, more machines than jobs, recirculation, dependency cycles.
// Any 768 consecutive seeds give a shop every combination of features with every objective.
func Instance(kind problem.Kind, seed uint64) *problem.Instance {
	r := source{rand.New(rand.NewPCG(seed, 1))}
	in := &problem.Instance{Kind: kind}
	switch kind {
	case problem.PCmax:
		in.Machines = r.between(1, 4)
		in.Durations = r.durations(r.between(1, 10), r.between(1, 12), r.between(0, 20))
	case problem.KPmtn:
		in.Machines, in.Granularity = r.between(1, 4), int64(r.between(1, 6))
		in.Durations = r.durations(r.between(1, 5), r.between(1, 4), r.between(0, 3))
	case problem.Overload:
		in.Machines, in.Tasks = max(1, r.between(0, 3)), r.tasks(r.between(1, 6))
	case problem.PJSSP:
		in.Routes = r.routes(r.between(1, 4), r.between(1, 3))
	case problem.Shop:
		return Shop(Features(seed*featureStride)&AllFeatures, objectives[seed%uint64(len(objectives))], seed)
	default:
		panic("brute: no instances of the problem " + kind)
	}
	return in
}

type source struct{ *rand.Rand }

func (r source) between(low, high int) int { return low + r.IntN(high-low+1) }

func (r source) durations(n, least, spread int) []int64 {
	durations := make([]int64, n)
	for j := range durations {
		switch roll := r.IntN(24); {
		case roll == 0:
			durations[j] = 0
		case roll < 7 && j > 0:
			durations[j] = durations[r.IntN(j)]
		default:
			durations[j] = int64(r.between(least, least+spread))
		}
	}
	return durations
}

func (r source) tasks(n int) []problem.Task {
	tasks := make([]problem.Task, n)
	spare := 9 - n // fragments beyond one a job
	for j := range tasks {
		extra := r.IntN(min(spare, 2) + 1)
		spare -= extra
		t := problem.Task{Release: r.Int64N(6), Weight: r.Int64N(10), Fragments: r.durations(1+extra, 1, 3)}
		t.Due = t.Release + r.Int64N(8) - 1
		for _, length := range t.Fragments {
			t.Due += length
		}
		t.Due = max(t.Due, 0)
		for i := range n {
			if i < j && r.IntN(7) == 0 || r.IntN(80) == 0 {
				t.After = append(t.After, i)
			}
		}
		tasks[j] = t
	}
	return tasks
}

func (r source) routes(n, machines int) [][]problem.Operation {
	routes := make([][]problem.Operation, n)
	first := r.IntN(2)
	for j := range routes {
		for _, duration := range r.durations(r.between(1, 4), 1, 3) {
			routes[j] = append(routes[j], problem.Operation{Machine: first + r.IntN(machines), Duration: duration})
		}
	}
	return routes
}
