// Package flow decides whether a few jobs fit within a makespan C, at a cost that does not depend on
// how fine their durations are. No job may be longer than 2k, so each has one piece or two.
//
// The search chooses only the machine of each piece. A job in two pieces is then an arc from its first
// machine to its last, which can carry up to p − k of work, and the lengths of the pieces are a flow.
// Let W be the duration of all jobs that start on a machine. By Gale's (1957) theorem, lengths exist
// exactly if each set M of machines has
//
//	Σ_M (W − C)  ≤  the capacity of the arcs that leave M.
//
// Package completion shows that, if the jobs fit, they do so with arcs that form no cycle, with every
// machine full that an arc leaves, and so that every flow gives a valid schedule. The search tries all
// such graphs, and builds a schedule from any one flow of each (schedule.go).
//
// It takes the connected components of the graph one by one. A component of c machines holds at least
// c − 1 jobs longer than k, and its work lies below c·C by no more than all machines together can idle.
// Few sets of jobs pass both tests. Within a component, the machines are filled along the arcs
// (component.go).
package flow

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	maxJobs = 30
	maxLong = 12 // jobs longer than k; a state has a number for each set of the open arcs

	pollEvery = 1 << 12 // the work between two calls of stop; a unit is about one job tried
	nodeWork  = 8

	// The first byte of a key keeps it apart from those of package completion, which share the memo.
	splitKey, preemptingKey, finishingKey = 2, 3, 4
)

// A set of jobs has a bit for each position in Jobs.IDs, so the longest job is lowest.
type set = uint32

func lowest(jobs set) int { return bits.TrailingZeros32(jobs) }

// Search is one thread's search.
type Search struct {
	*model.Jobs
	Nodes int64

	failed *model.Memo
	stop   func(makespan int64) bool
	long   set // the jobs that can be preempted
	key    []byte
	old    [1 << maxLong]uint16 // memory for descend

	makespan     int64
	budget, poll int64
	halted       bool // the budget is spent, or stop said so

	path     []level // the machines of the component that is being filled
	machines int     // of that component
	untimely int64   // graphs so far that had a flow but no schedule
	pieces   problem.Schedule
}

// Takes reports whether the search can take the jobs.
func Takes(jobs *model.Jobs) bool {
	long := slices.IndexFunc(jobs.Durations, func(p int64) bool { return p <= jobs.K })
	if long < 0 {
		long = len(jobs.IDs)
	}
	return len(jobs.IDs) <= maxJobs && long <= maxLong && jobs.Longest() <= 2*jobs.K
}

// New returns a search that asks stop from time to time whether a makespan is still of interest.
func New(jobs *model.Jobs, failed *model.Memo, stop func(makespan int64) bool) *Search {
	s := &Search{Jobs: jobs, failed: failed, stop: stop, path: make([]level, jobs.Machines+1)}
	for j, p := range jobs.Durations {
		if p > jobs.K {
			s.long |= 1 << j
		}
	}
	return s
}

// Run looks for a schedule within a makespan, until it has spent its budget of work.
func (s *Search) Run(makespan, budget int64) (model.Verdict, problem.Schedule) {
	s.makespan, s.budget, s.poll, s.halted, s.pieces = makespan, budget, budget, false, nil
	switch {
	case makespan >= s.Longest() && s.split(1<<len(s.IDs)-1, s.Machines):
		return model.Feasible, s.pieces
	case s.halted:
		return model.Unknown, nil
	}
	return model.Refuted, nil
}

// spend charges work to the run, and reports whether it goes on.
func (s *Search) spend(work int64) bool {
	s.budget -= work
	if s.budget < s.poll {
		s.poll = max(s.budget-pollEvery, 0)
		s.halted = s.halted || s.budget < 0 || s.stop(s.makespan)
	}
	return !s.halted
}

func (s *Search) work(jobs set) (sum int64) {
	for ; jobs != 0; jobs &= jobs - 1 {
		sum += s.Durations[lowest(jobs)]
	}
	return sum
}

// keyOf writes a state into memory that the next call reuses.
func (s *Search) keyOf(kind byte, jobs set, machines, spare int, numbers []int64) []byte {
	s.key = binary.AppendUvarint(append(s.key[:0], kind, byte(machines), byte(spare)), uint64(s.makespan))
	s.key = binary.LittleEndian.AppendUint32(s.key, jobs)
	for _, number := range numbers {
		s.key = binary.AppendVarint(s.key, number)
	}
	return s.key
}

// split schedules some jobs on the machines below a number, and reports whether it could. Either they
// form one component, or some component has at most half of the machines.
func (s *Search) split(jobs set, machines int) bool {
	slack := int64(machines)*s.makespan - s.work(jobs)
	if slack < 0 || !s.spend(nodeWork) || s.failed.Has(s.keyOf(splitKey, jobs, machines, 0, nil)) {
		return false
	}
	s.Nodes++
	mark, long := len(s.pieces), bits.OnesCount32(jobs&s.long)
	low, high := s.halves(jobs)
	for size := 1; size <= min(machines/2, long+1); size++ {
		for part := range s.within(low, high, int64(size)*s.makespan-slack, int64(size)*s.makespan) {
			if s.component(part, size, machines-size) && s.split(jobs&^part, machines-size) {
				return true
			}
			s.pieces = s.pieces[:mark]
		}
	}
	if s.component(jobs, machines, 0) {
		return true
	}
	if !s.halted {
		s.failed.Add(s.keyOf(splitKey, jobs, machines, 0, nil))
	}
	return false
}
