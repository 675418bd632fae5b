// Package model is the flat form of a shop that its exact and local searches share. Operations,
// machines and families are numbered densely, and a plan is a start and an option for each operation.
//
// An operation that has an option of length 0 is left out. That option takes neither time nor a
// machine, so some optimal schedule uses it, and [Shop.Schedule] puts it back. Every length here is
// therefore positive, and a job may have no operations. Such a job ends as soon as it may start.
package model

import (
	"math"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// NoDue is the due date of a job that is never late. Adding a time to it does not overflow.
const NoDue = math.MaxInt64 / 2

// Option is one way to run an operation.
type Option struct {
	Machine int32 // index into Shop.Machines
	Length  int64 // setup and work; positive
}

// Op is an operation that takes time.
type Op struct {
	Job, Step int32    // its place in the instance
	Family    int32    // NoFamily unless a changeover names its family
	Options   []Option // as the instance lists them
	Shortest  int64    // the least length of an option
	Head      int64    // no plan starts it earlier, by releases and the order of operations and jobs
	Tail      int64    // no plan ends sooner than this after its end, by the same order
}

// Job owns the operations Ops[First:End], which may be none.
type Job struct {
	First, End    int32
	AnyOrder      bool // set only if it has two operations or more
	Release       int64
	After, Before []int32 // the jobs that it waits for, and those that wait for it
	Due           int64   // NoDue if it has no due date or no weight
	Weight        int64
	Work          int64 // the sum of its operations' shortest lengths
	Head, Tail    int64 // as for an operation
}

// Machine is a machine that some operation can use.
type Machine struct {
	Ops      []int32    // the operations that have an option on it, ascending
	Downtime []Interval // ascending; they do not touch, but may be empty
	// LongestChangeover is at least every changeover on the machine, and 0 if it has none.
	LongestChangeover int64

	number int     // in the instance
	table  []int64 // changeovers by from*Families+to, unless the shop keeps them in a map
}

// Shop is not changed after New, so threads may share it.
type Shop struct {
	Objective problem.Objective
	Ops       []Op // job by job, as listed
	Jobs      []Job
	Machines  []Machine
	Order     []int32 // the jobs, each behind those that it waits for
	Families  int32   // how many there are, with NoFamily
	// Horizon is a time by which every plan ends in which no operation can start earlier.
	Horizon int64

	// Which features occur at all.
	HasOptions, HasAnyOrder, HasAfter, HasChangeovers, HasDowntime bool

	sparse map[changeoverKey]int64
	jobs   []problem.ShopJob
}

// New returns the model of a valid shop instance.
func New(in *problem.Instance) *Shop {
	w := &in.Workshop
	s := &Shop{Objective: w.Objective, Jobs: make([]Job, len(w.Jobs)), jobs: w.Jobs}
	families := namedFamilies(w.Changeovers)
	s.Families = int32(len(families)) + 1
	machines := s.addOps(families)
	s.addChangeovers(w.Changeovers, families, machines)
	s.addDowntime(w.Downtime, machines)
	s.orderJobs()
	s.setHeadsAndTails()
	s.setHorizon(w.Changeovers, families)
	return s
}

// instantOption returns the index of an option of length 0, or -1.
func instantOption(op *problem.ShopOperation) int {
	return slices.IndexFunc(op.Options, func(o problem.Option) bool { return o.Length() == 0 })
}

// addOps fills the jobs, operations and machines, and returns the index of each machine's number.
func (s *Shop) addOps(families map[string]int32) map[int]int32 {
	steps, choices := 0, 0
	for _, job := range s.jobs {
		steps += len(job.Operations)
		for _, op := range job.Operations {
			choices += len(op.Options)
		}
	}
	s.Ops = make([]Op, 0, steps)
	options := make([]Option, 0, choices)
	machines := map[int]int32{}
	for j, given := range s.jobs {
		job := &s.Jobs[j]
		*job = Job{First: int32(len(s.Ops)), Release: given.Release, Due: NoDue, Weight: given.Weight}
		if given.HasDue && given.Weight > 0 {
			job.Due = given.Due
		}
		for step, op := range given.Operations {
			if instantOption(&op) >= 0 {
				continue
			}
			first, shortest := len(options), int64(math.MaxInt64)
			for _, o := range op.Options {
				m, known := machines[o.Machine]
				if !known {
					m = int32(len(s.Machines))
					machines[o.Machine] = m
					s.Machines = append(s.Machines, Machine{number: o.Machine})
				}
				s.Machines[m].Ops = append(s.Machines[m].Ops, int32(len(s.Ops)))
				options = append(options, Option{Machine: m, Length: o.Length()})
				shortest = min(shortest, o.Length())
			}
			s.Ops = append(s.Ops, Op{Job: int32(j), Step: int32(step), Family: families[op.Family],
				Options: slices.Clip(options[first:]), Shortest: shortest})
			job.Work += shortest
			s.HasOptions = s.HasOptions || len(op.Options) > 1
		}
		job.End = int32(len(s.Ops))
		job.AnyOrder = given.AnyOrder && job.End-job.First > 1
		s.HasAnyOrder = s.HasAnyOrder || job.AnyOrder
	}
	return machines
}

// orderJobs links the jobs that wait for each other, and sorts them topologically.
func (s *Shop) orderJobs() {
	waiting := make([]int, len(s.Jobs))
	s.Order = make([]int32, 0, len(s.Jobs))
	for j, given := range s.jobs {
		for _, a := range slices.Compact(slices.Sorted(slices.Values(given.After))) {
			s.Jobs[j].After = append(s.Jobs[j].After, int32(a))
			s.Jobs[a].Before = append(s.Jobs[a].Before, int32(j))
			s.HasAfter = true
		}
		waiting[j] = len(s.Jobs[j].After)
		if waiting[j] == 0 {
			s.Order = append(s.Order, int32(j))
		}
	}
	for i := 0; i < len(s.Order); i++ {
		for _, b := range s.Jobs[s.Order[i]].Before {
			waiting[b]--
			if waiting[b] == 0 {
				s.Order = append(s.Order, b)
			}
		}
	}
}

func (s *Shop) setHeadsAndTails() {
	for _, j := range s.Order {
		job := &s.Jobs[j]
		job.Head = job.Release
		for _, a := range job.After {
			job.Head = max(job.Head, s.Jobs[a].Head+s.Jobs[a].Work)
		}
	}
	for _, j := range slices.Backward(s.Order) {
		job := &s.Jobs[j]
		for _, b := range job.Before {
			job.Tail = max(job.Tail, s.Jobs[b].Tail+s.Jobs[b].Work)
		}
		done := int64(0)
		for i := job.First; i < job.End; i++ {
			op := &s.Ops[i]
			op.Head, op.Tail = job.Head, job.Tail
			if !job.AnyOrder {
				op.Head += done
				done += op.Shortest
				op.Tail += job.Work - done
			}
		}
	}
}

// setHorizon runs all operations one after another, once every release and downtime has passed.
func (s *Shop) setHorizon(changeovers []problem.Changeover, families map[string]int32) {
	longestInto := make([]int64, s.Families)
	for _, c := range changeovers {
		longestInto[families[c.To]] = max(longestInto[families[c.To]], c.Duration)
	}
	for j := range s.Jobs {
		s.Horizon = max(s.Horizon, s.Jobs[j].Release)
	}
	for m := range s.Machines {
		if down := s.Machines[m].Downtime; len(down) > 0 {
			s.Horizon = max(s.Horizon, down[len(down)-1].End)
		}
	}
	for i := range s.Ops {
		longest := int64(0)
		for _, o := range s.Ops[i].Options {
			longest = max(longest, o.Length)
		}
		s.Horizon += longest + longestInto[s.Ops[i].Family]
	}
}
