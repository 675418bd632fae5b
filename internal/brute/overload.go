package brute

import (
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// overload tries every sequence of fragments, each started as early as possible on the machine
// that is free first. Listing any schedule's fragments by start time and placing them so delays
// none of them, so an optimal schedule is among these.
func overload(in *problem.Instance) int64 {
	s := sequence{in.Tasks, make([]int, len(in.Tasks)), make([]int64, len(in.Tasks)), make([]int64, in.Machines)}
	return s.leastLateWeight()
}

type sequence struct {
	tasks []problem.Task
	done  []int   // fragments placed, by job
	end   []int64 // of the last fragment placed, by job
	free  []int64 // by machine
}

func (s *sequence) finished(j int) bool { return s.done[j] == len(s.tasks[j].Fragments) }

func (s *sequence) leastLateWeight() int64 {
	var best int64
	for j, t := range s.tasks {
		if !s.finished(j) {
			best += t.Weight
		}
	}
	for j, t := range s.tasks {
		if s.finished(j) || slices.ContainsFunc(t.After, func(i int) bool { return !s.finished(i) }) {
			continue
		}
		length, end := t.Fragments[s.done[j]], max(t.Release, s.end[j])
		for _, i := range t.After {
			end = max(end, s.end[i])
		}
		machine := slices.Index(s.free, slices.Min(s.free))
		wasFree, wasEnd := s.free[machine], s.end[j]
		if length > 0 {
			end = max(end, wasFree) + length
			s.free[machine] = end
		}
		if end <= t.Due {
			s.done[j]++
			s.end[j] = end
			best = min(best, s.leastLateWeight())
			s.done[j]--
		}
		s.free[machine], s.end[j] = wasFree, wasEnd
	}
	return best
}
