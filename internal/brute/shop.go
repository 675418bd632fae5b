package brute

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// BestShop returns the optimum of a tiny shop, and a schedule that reaches it.
func BestShop(in *problem.Instance) (int64, problem.Schedule) {
	optimum, best := int64(math.MaxInt64), problem.Schedule(nil)
	EachShopSchedule(in, func(s problem.Schedule, objective int64) {
		if objective < optimum {
			optimum, best = objective, slices.Clone(s)
		}
	})
	return optimum, best
}

// EachShopSchedule visits every schedule of a tiny shop in which no operation can start earlier
// without a change of machine or of order. The visitor must copy a schedule that it keeps.
//
// It tries every sequence of the operations, with every option, and starts each operation as early
// as those before it allow. Listing any schedule's operations by start time and placing them so
// delays none of them, and no objective gains from a delay, so an optimal schedule is among these.
// Neighbours in a sequence that share neither job nor machine, and of which neither waits for the
// other, give the same schedule in either order, so only one order is tried.
func EachShopSchedule(in *problem.Instance, visit func(s problem.Schedule, objective int64)) {
	s := shopSequence{Workshop: &in.Workshop, visit: visit}
	for _, job := range s.Jobs {
		s.left = append(s.left, len(job.Operations))
		s.done = append(s.done, make([]bool, len(job.Operations)))
	}
	s.extend()
}

type shopSequence struct {
	*problem.Workshop
	visit  func(problem.Schedule, int64)
	placed problem.Schedule
	left   []int    // operations not yet placed, by job
	done   [][]bool // by job and step
}

func (s *shopSequence) unfinished(j int) bool { return s.left[j] > 0 }

func (s *shopSequence) extend() {
	complete := true
	for j, job := range s.Jobs {
		complete = complete && !s.unfinished(j)
		if slices.ContainsFunc(job.After, s.unfinished) {
			continue
		}
		for step, op := range job.Operations {
			if s.done[j][step] {
				continue
			}
			for _, o := range op.Options {
				s.try(j, step, o)
			}
			if !job.AnyOrder {
				break
			}
		}
	}
	if complete {
		s.visit(s.placed, s.objective())
	}
}

func (s *shopSequence) try(j, step int, o problem.Option) {
	n := len(s.placed)
	if n > 0 {
		last := s.placed[n-1]
		if last.Job > j && last.Machine != o.Machine && !slices.Contains(s.Jobs[j].After, last.Job) {
			return
		}
	}
	start := s.earliest(j, step, o)
	s.placed = append(s.placed, problem.Piece{Job: j, Step: step, Machine: o.Machine, Start: start, End: start + o.Setup + o.Duration})
	s.done[j][step] = true
	s.left[j]--
	s.extend()
	s.left[j]++
	s.done[j][step] = false
	s.placed = s.placed[:n]
}

// earliest returns the first time at which an option can start behind all that is placed.
func (s *shopSequence) earliest(j, step int, o problem.Option) int64 {
	job, length := &s.Jobs[j], o.Setup+o.Duration
	start := job.Release
	for _, p := range s.placed {
		if p.Job == j || slices.Contains(job.After, p.Job) {
			start = max(start, p.End)
		}
		if p.Machine == o.Machine && length > 0 && p.End > p.Start {
			start = max(start, p.End+s.changeover(o.Machine, s.Jobs[p.Job].Operations[p.Step].Family, job.Operations[step].Family))
		}
	}
	for moved := length > 0; moved; {
		moved = false
		for _, d := range s.Downtime {
			if d.Machine == o.Machine && start < d.End && d.Start < start+length {
				start, moved = d.End, true
			}
		}
	}
	return start
}

func (s *shopSequence) changeover(machine int, from, to string) int64 {
	var general int64
	for _, c := range s.Changeovers {
		if c.Machine == machine && c.From == from && c.To == to {
			return c.Duration
		}
		if c.Machine == problem.AllMachines && c.From == from && c.To == to {
			general = c.Duration
		}
	}
	return general
}

func (s *shopSequence) objective() int64 {
	var makespan, tardiness, lateWeight int64
	for j, job := range s.Jobs {
		var end int64
		for _, p := range s.placed {
			if p.Job == j {
				end = max(end, p.End)
			}
		}
		makespan = max(makespan, end)
		if job.HasDue && end > job.Due {
			tardiness += job.Weight * (end - job.Due)
			lateWeight += job.Weight
		}
	}
	switch s.Objective {
	case problem.Makespan:
		return makespan
	case problem.Tardiness:
		return tardiness
	case problem.LateWeight:
		return lateWeight
	}
	panic("brute: unknown objective " + s.Objective)
}
