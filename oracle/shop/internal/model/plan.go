package model

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Plan gives each of Shop.Ops its start, and the index of the option on which it runs.
type Plan struct {
	Start  []int64
	Option []int32
}

// NewPlan returns a plan of the right size that is yet to be filled.
func (s *Shop) NewPlan() Plan {
	return Plan{Start: make([]int64, len(s.Ops)), Option: make([]int32, len(s.Ops))}
}

// Clone returns a copy that shares no memory with p.
func (p Plan) Clone() Plan {
	return Plan{Start: slices.Clone(p.Start), Option: slices.Clone(p.Option)}
}

// ByStart fills order, which has a place for each operation, with the operations by ascending start.
// In a valid plan, each then comes after all that must precede it.
func (p Plan) ByStart(order []int32) {
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		if c := cmp.Compare(p.Start[a], p.Start[b]); c != 0 {
			return c
		}
		return int(a - b)
	})
}

// Chosen returns the option on which the plan runs an operation.
func (s *Shop) Chosen(p Plan, op int32) Option { return s.Ops[op].Options[p.Option[op]] }

// End returns the time at which the plan ends an operation.
func (s *Shop) End(p Plan, op int32) int64 { return p.Start[op] + s.Chosen(p, op).Length }

// Ready returns the time from which a job may run, given the ends of the jobs that it waits for.
func (s *Shop) Ready(job int32, ends []int64) int64 {
	ready := s.Jobs[job].Release
	for _, a := range s.Jobs[job].After {
		ready = max(ready, ends[a])
	}
	return ready
}

// JobEnds returns the time at which the plan ends each job.
func (s *Shop) JobEnds(p Plan) []int64 {
	ends := make([]int64, len(s.Jobs))
	for _, j := range s.Order {
		ends[j] = s.Ready(j, ends)
		for i := s.Jobs[j].First; i < s.Jobs[j].End; i++ {
			ends[j] = max(ends[j], s.End(p, i))
		}
	}
	return ends
}

// JobCost returns what a job that ends at the given time adds to an objective that is a sum.
func (s *Shop) JobCost(job int32, end int64) int64 {
	j := &s.Jobs[job]
	switch {
	case end <= j.Due:
		return 0
	case s.Objective == problem.LateWeight:
		return j.Weight
	}
	return j.Weight * (end - j.Due)
}

// CostOfEnds returns the objective of a plan whose jobs end at the given times.
func (s *Shop) CostOfEnds(ends []int64) int64 {
	cost := int64(0)
	for j, end := range ends {
		if s.Objective == problem.Makespan {
			cost = max(cost, end)
		} else {
			cost += s.JobCost(int32(j), end)
		}
	}
	return cost
}

// Cost returns the objective of a valid plan.
func (s *Shop) Cost(p Plan) int64 { return s.CostOfEnds(s.JobEnds(p)) }

// Schedule returns a valid plan in the instance's terms, by job and step. The operations of length 0
// are put back as early as their jobs allow.
func (s *Shop) Schedule(p Plan) problem.Schedule {
	ends := s.JobEnds(p)
	schedule := make(problem.Schedule, 0, cap(s.Ops))
	for j, given := range s.jobs {
		i, ready := s.Jobs[j].First, s.Ready(int32(j), ends)
		for step := range given.Operations {
			op := &given.Operations[step]
			piece := problem.Piece{Job: j, Step: step, Start: ready, End: ready}
			if k := instantOption(op); k >= 0 {
				piece.Machine = op.Options[k].Machine
			} else {
				piece.Machine, piece.Start, piece.End = op.Options[p.Option[i]].Machine, p.Start[i], s.End(p, i)
				i++
			}
			if !given.AnyOrder {
				ready = piece.End
			}
			schedule = append(schedule, piece)
		}
	}
	return schedule
}

// Plan returns the plan of a valid schedule. It costs no more than the schedule.
func (s *Shop) Plan(schedule problem.Schedule) Plan {
	p := s.NewPlan()
	i := 0
	for _, piece := range schedule.Normalized() {
		if i == len(s.Ops) || int(s.Ops[i].Job) != piece.Job || int(s.Ops[i].Step) != piece.Step {
			continue
		}
		p.Start[i] = piece.Start
		p.Option[i] = int32(slices.IndexFunc(s.Ops[i].Options, func(o Option) bool {
			return s.Machines[o.Machine].number == piece.Machine
		}))
		i++
	}
	return p
}
