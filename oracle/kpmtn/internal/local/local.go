// Package local turns a packing of the jobs' first pieces into a schedule, by local search.
//
// A solution gives each job the machine of its first piece. A machine with more work than the makespan
// preempts some long jobs: it starts with their first pieces, and other machines end with their
// remainders. No job is preempted twice. A move undoes the preemptions at two machines, exchanges a job
// between them and preempts again. It is kept unless it leaves more work beyond the makespan.
//
// It is a heuristic of our own, and its effort does not depend on the size of the numbers.
package local

import (
	"context"
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	candidatesTried = 16      // machines that are looked at for one remainder
	moveWork        = 4       // of drawing a move, or of looking whether a job can be preempted
	pollEvery       = 1 << 12 // machines repaired between two looks at the context
)

// Search is one thread's search. Each run goes on from the solution of the last.
type Search struct {
	solution
	random *rand.Rand
	work   int64 // that the run may still do
	queue  []int // machines that may have to preempt
}

// New returns a search that starts from a first machine for each position in jobs.IDs.
func New(jobs *model.Jobs, firstMachines []int, random *rand.Rand) *Search {
	return &Search{solution: newSolution(jobs, firstMachines), random: random}
}

// Run returns a schedule within the makespan, or nil once it has done its work in vain. A unit of
// work is about one job looked at. The first few machines are repaired even if the context has ended.
func (s *Search) Run(ctx context.Context, makespan, work int64) problem.Schedule {
	s.work = work
	if makespan != s.makespan {
		s.reset(makespan)
		s.queue = append(s.queue[:0], s.overfull.members...)
		s.repair(ctx)
	}
	for s.excess > 0 {
		if s.work < 0 || ctx.Err() != nil {
			return nil
		}
		s.step(ctx)
	}
	return s.schedule()
}

// step mostly pairs an overfull machine with one that has room. Tight packings leave few exchanges
// that the first pieces allow, so the others are ruled out before anything changes.
func (s *Search) step(ctx context.Context) {
	s.work -= moveWork
	a, b := s.pick(&s.overfull), s.pick(&s.underfull)
	ours, theirs := s.anyJob(a), s.anyJob(b)
	if a == b || s.lateness(a, ours, theirs)+s.lateness(b, theirs, ours) > s.lateness(a, none, none)+s.lateness(b, none, none) {
		return
	}
	before := s.excess
	s.trail = s.trail[:0]
	s.queue = append(s.queue[:0], a, b, s.pick(&s.overfull))
	s.unpreempt(a)
	s.unpreempt(b)
	if ours != none {
		s.change(ours, placement{first: b})
	}
	if theirs != none {
		s.change(theirs, placement{first: a})
	}
	s.repair(ctx)
	if s.excess > before {
		s.undo()
	}
}

// pick returns a machine, two times in three from a group.
func (s *Search) pick(g *group) int {
	if len(g.members) > 0 && s.random.IntN(3) > 0 {
		return g.members[s.random.IntN(len(g.members))]
	}
	return s.random.IntN(len(s.machines))
}

// anyJob returns one of the jobs that start on a machine, or none.
func (s *Search) anyJob(i int) int {
	jobs := s.machines[i].jobs
	if k := s.random.IntN(len(jobs) + 1); k < len(jobs) {
		return jobs[k]
	}
	return none
}

// lateness returns how late a machine would end if it gave one job away, got another, and could hand on
// all but the first k units of each. The longest job then goes first, as it has most left.
func (s *Search) lateness(i, gone, added int) int64 {
	var firstPieces, end int64
	run := func(j int) {
		end, firstPieces = max(end, firstPieces+s.Durations[j]), firstPieces+min(s.Durations[j], s.K)
	}
	for _, j := range s.machines[i].jobs {
		if added != none && added < j {
			run(added)
			added = none
		}
		if j != gone {
			run(j)
		}
	}
	if added != none {
		run(added)
	}
	s.work -= int64(len(s.machines[i].jobs))
	return max(end-s.makespan, 0)
}

// unpreempt undoes the preemptions that start or end on a machine.
func (s *Search) unpreempt(i int) {
	m := &s.machines[i]
	for len(m.lastPieces) > 0 {
		j := m.lastPieces[0]
		s.queue = append(s.queue, s.placements[j].first)
		s.change(j, placement{first: s.placements[j].first})
	}
	for _, j := range m.jobs {
		if s.placements[j].remainder > 0 {
			s.change(j, placement{first: i})
		}
	}
}

// repair lets the machines in the queue preempt their jobs, the longest first, until they fit. A machine
// that this overfills joins the queue.
func (s *Search) repair(ctx context.Context) {
	for turn := 1; len(s.queue) > 0 && (turn%pollEvery > 0 || ctx.Err() == nil); turn++ {
		k, last := s.random.IntN(len(s.queue)), len(s.queue)-1
		i := s.queue[k]
		s.queue[k], s.queue = s.queue[last], s.queue[:last]
		m := &s.machines[i]
		for _, j := range m.jobs {
			s.work -= moveWork
			if m.room >= 0 || s.Durations[j] <= s.K {
				break
			}
			if s.placements[j].remainder == 0 {
				s.preempt(j, i)
			}
		}
	}
}

// preempt sends a remainder of job j to a machine that is in time: the first with room enough, or else the
// roomiest. That one is by chance either filled exactly or overfilled.
func (s *Search) preempt(j, first int) {
	m, p := &s.machines[first], s.Durations[j]
	remainder, candidates := min(p-s.K, -m.room), s.underfull.members
	last, room := none, int64(0)
	for tried, first := 0, s.random.IntN(len(candidates)+1); tried < min(len(candidates), candidatesTried) && room < remainder; tried++ {
		s.work--
		i := candidates[(first+tried)%len(candidates)]
		if other := &s.machines[i]; other.room > room && m.front+p+other.back <= s.makespan {
			last, room = i, other.room
		}
	}
	if last == none {
		return
	}
	if room < remainder && s.random.IntN(2) == 0 {
		remainder = room
	}
	s.change(j, placement{first: first, last: last, remainder: remainder})
	s.queue = append(s.queue, last)
}
