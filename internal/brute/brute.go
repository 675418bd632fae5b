// Package brute is the ground truth of the tests: tiny seeded instances, and their optima by plain
// enumeration. It uses no bound or pruning rule of the product.
package brute

import (
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Optimum returns the least objective of a tiny instance. It panics on a problem that it does not know.
func Optimum(in *problem.Instance) int64 {
	switch in.Kind {
	case problem.KPmtn:
		return kpmtn(in)
	case problem.Overload:
		return overload(in)
	case problem.PJSSP:
		return pjssp(in)
	case problem.PCmax:
		return pcmax(in.Durations, make([]int64, in.Machines))
	case problem.Shop:
		optimum, _ := BestShop(in)
		return optimum
	}
	panic("brute: no enumeration for the problem " + in.Kind)
}

// pcmax tries every assignment, up to the order of the machines that are still empty.
func pcmax(durations, loads []int64) int64 {
	if len(durations) == 0 {
		return slices.Max(loads)
	}
	best := problem.MaxTotal
	for i := range loads {
		loads[i] += durations[0]
		best = min(best, pcmax(durations[1:], loads))
		if loads[i] -= durations[0]; loads[i] == 0 {
			break
		}
	}
	return best
}

// ticks returns the fewest steps from start to a state that is done, by breadth-first search.
func ticks[S comparable](start S, done func(S) bool, successors func(S, func(S))) int64 {
	seen := map[S]bool{start: true}
	level := []S{start}
	for t := int64(0); ; t++ {
		if slices.ContainsFunc(level, done) {
			return t
		}
		var next []S
		for _, s := range level {
			successors(s, func(s S) {
				if !seen[s] {
					seen[s] = true
					next = append(next, s)
				}
			})
		}
		level = next
	}
}
