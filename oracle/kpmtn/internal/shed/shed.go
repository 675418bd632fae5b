// Package shed turns a packing of the jobs' bodies into a schedule, by local search.
//
// Each job has a home machine, which runs its first piece. A machine with more work than the
// makespan sheds some: it starts with a cut of a long job, and another machine, the host, ends with
// the rest. No job is cut twice. A step undoes the cuts at two machines, exchanges a job between
// them and sheds again. It is taken back if that leaves more work beyond the makespan.
//
// It is a heuristic of our own, and its effort does not depend on the size of the numbers.
package shed

import (
	"context"
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
	"github.com/schedsat/schedsat/problem"
)

const (
	hostsTried = 16      // machines that are looked at for one rest
	pollEvery  = 1 << 12 // machines relieved between two looks at the context
)

// Search is one thread's search. Each run goes on from the plan of the last.
type Search struct {
	plan
	random *rand.Rand
	work   int64 // that the run may still do
	queue  []int // machines that may have to shed
}

// New returns a search that starts from a home for each position in jobs.IDs.
func New(jobs *fill.Jobs, homes []int, random *rand.Rand) *Search {
	return &Search{plan: newPlan(jobs, homes), random: random}
}

// Run returns a schedule within the makespan, or nil once it has done its work in vain. A unit of
// work is about one job looked at. The first few machines shed even if the context has ended.
func (s *Search) Run(ctx context.Context, makespan, work int64) problem.Schedule {
	s.work = work
	if makespan != s.makespan {
		s.reset(makespan)
		s.queue = append(s.queue[:0], s.overfull.members...)
		s.relieve(ctx)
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
// that the bodies allow, so the others are ruled out before anything changes.
func (s *Search) step(ctx context.Context) {
	s.work -= 4
	a, b := s.pick(&s.overfull), s.pick(&s.roomy)
	ours, theirs := s.anyJob(a), s.anyJob(b)
	if a == b || s.overrun(a, ours, theirs)+s.overrun(b, theirs, ours) > s.overrun(a, none, none)+s.overrun(b, none, none) {
		return
	}
	before := s.excess
	s.journal = s.journal[:0]
	s.queue = append(s.queue[:0], a, b, s.pick(&s.overfull))
	s.rejoin(a)
	s.rejoin(b)
	if ours != none {
		s.change(ours, placement{home: b})
	}
	if theirs != none {
		s.change(theirs, placement{home: a})
	}
	s.relieve(ctx)
	if s.excess > before {
		s.takeBack()
	}
}

// pick returns a machine, two times in three from a group.
func (s *Search) pick(g *group) int {
	if len(g.members) > 0 && s.random.IntN(3) > 0 {
		return g.members[s.random.IntN(len(g.members))]
	}
	return s.random.IntN(len(s.machines))
}

// anyJob returns one of the jobs at home on a machine, or none.
func (s *Search) anyJob(i int) int {
	jobs := s.machines[i].jobs
	if k := s.random.IntN(len(jobs) + 1); k < len(jobs) {
		return jobs[k]
	}
	return none
}

// overrun returns how late a machine would end if it gave one job away, got another, and could shed
// all tails. The longest job then goes first, as its tail is the longest.
func (s *Search) overrun(i, gone, added int) int64 {
	var bodies, end int64
	run := func(j int) { end, bodies = max(end, bodies+s.Durations[j]), bodies+min(s.Durations[j], s.K) }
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

// rejoin undoes the cuts that start or end on a machine.
func (s *Search) rejoin(i int) {
	m := &s.machines[i]
	for len(m.guests) > 0 {
		j := m.guests[0]
		s.queue = append(s.queue, s.placements[j].home)
		s.change(j, placement{home: s.placements[j].home})
	}
	for _, j := range m.jobs {
		if s.placements[j].rest > 0 {
			s.change(j, placement{home: i})
		}
	}
}

// relieve lets the machines in the queue cut their jobs, the longest first, until they fit. A host
// that this overfills joins the queue.
func (s *Search) relieve(ctx context.Context) {
	for turn := 1; len(s.queue) > 0 && (turn%pollEvery > 0 || ctx.Err() == nil); turn++ {
		k, last := s.random.IntN(len(s.queue)), len(s.queue)-1
		i := s.queue[k]
		s.queue[k], s.queue = s.queue[last], s.queue[:last]
		m := &s.machines[i]
		for _, j := range m.jobs {
			s.work -= 4
			if m.room >= 0 || s.Durations[j] <= s.K {
				break
			}
			if s.placements[j].rest == 0 {
				s.cut(j, i)
			}
		}
	}
}

// cut sends a rest of job j to a host that is in time: the first with room enough, or else the
// roomiest. That one is by chance either filled exactly or overfilled.
func (s *Search) cut(j, home int) {
	m, p := &s.machines[home], s.Durations[j]
	rest, hosts := min(p-s.K, -m.room), s.roomy.members
	host, room := none, int64(0)
	for tried, first := 0, s.random.IntN(len(hosts)+1); tried < min(len(hosts), hostsTried) && room < rest; tried++ {
		s.work--
		i := hosts[(first+tried)%len(hosts)]
		if other := &s.machines[i]; other.room > room && m.front+p+other.back <= s.makespan {
			host, room = i, other.room
		}
	}
	if host == none {
		return
	}
	if room < rest && s.random.IntN(2) == 0 {
		rest = room
	}
	s.change(j, placement{home: home, host: host, rest: rest})
	s.queue = append(s.queue, host)
}
