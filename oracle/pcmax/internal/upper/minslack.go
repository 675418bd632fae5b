package upper

// Minimum slack (after Fleszar and Hindi 2002) fills one machine after the other, starting each with
// the longest job left. It finishes a machine with one job or two, and is content as soon as the
// machine idles no more than its share of the idle time that is left. It tries the pairs of about
// equal jobs first, which saves the short jobs for the end. A machine costs a few binary searches
// whatever the durations, so this suits very many machines with a few jobs each.

import (
	"math/rand/v2"
	"sort"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// MinSlack returns the heuristic as a decider that never refutes.
func MinSlack(p *model.Problem, r *rand.Rand) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		if !m.Spend(10 * int64(len(p.Durations))) {
			return nil, model.Unknown
		}
		s := newUnassigned(p)
		for machine := 0; s.work > 0; machine++ {
			slack := model.Slack(p.Machines-machine, capacity, s.work)
			if slack < 0 || !m.Spend(0) {
				return nil, model.Unknown
			}
			s.fill(m, r, int32(machine), capacity, slack/int64(p.Machines-machine))
		}
		return s.assignment, model.Fits
	}
}

// unassigned holds the jobs that have no machine yet.
type unassigned struct {
	durations  []int64
	skip       []int32 // by job: itself if it is here, or else a later one with none here between
	work       int64
	end        int // no job from this one on is here
	assignment model.Assignment
}

func newUnassigned(p *model.Problem) *unassigned {
	s := &unassigned{durations: p.Durations, skip: make([]int32, len(p.Durations)+1), work: p.Total, end: len(p.Durations), assignment: make(model.Assignment, len(p.Durations))}
	for job := range s.skip {
		s.skip[job] = int32(job)
	}
	return s
}

// next returns the first job left from this one on, or the number of jobs.
func (s *unassigned) next(job int) int {
	for ; int(s.skip[job]) != job; job = int(s.skip[job]) {
		s.skip[job] = s.skip[s.skip[job]]
	}
	return job
}

// fitting returns the longest job left that fits within free, or the number of jobs.
func (s *unassigned) fitting(free int64) int {
	return s.next(sort.Search(len(s.durations), func(job int) bool { return s.durations[job] <= free }))
}

// duration is 0 for the number of jobs, which stands for no job.
func (s *unassigned) duration(job int) int64 {
	if job == len(s.durations) {
		return 0
	}
	return s.durations[job]
}

// take returns the duration of the job.
func (s *unassigned) take(job int, machine int32) int64 {
	if job < len(s.durations) {
		s.assignment[job], s.skip[job] = machine, int32(job+1)
		s.work -= s.durations[job]
		for s.end > 0 && int(s.skip[s.end-1]) >= s.end {
			s.end--
		}
	}
	return s.duration(job)
}

// fill loads a machine that may idle for its share.
func (s *unassigned) fill(m *model.Meter, r *rand.Rand, machine int32, free, share int64) {
	free -= s.take(s.next(0), machine)
	for longest := s.duration(s.next(0)); longest > 0 && free > 2*longest && m.Spend(150); longest = s.duration(s.next(0)) {
		job := s.end - 1
		if from := s.fitting(free - longest - s.durations[job]); from < job {
			job = s.next(from + r.IntN(s.end-from))
		}
		free -= s.take(job, machine)
	}
	first, second := s.finishers(m, free, share)
	free -= s.take(first, machine) + s.take(second, machine)
	for job := s.fitting(free); job < len(s.durations) && free > share && m.Spend(100); job = s.fitting(free) {
		free -= s.take(job, machine)
	}
}

// finishers returns up to two jobs that leave at most share of the free time, or else the best that
// it has tried.
func (s *unassigned) finishers(m *model.Meter, free, share int64) (first, second int) {
	tries := 64
	first, second = s.fitting(free), len(s.durations)
	idle := free - s.duration(first)
	m.Spend(300)
	for short := s.fitting(free / 2); short < len(s.durations) && idle > share && tries > 0; tries-- {
		long := s.fitting(free - s.durations[short])
		if long == short {
			long = s.next(short + 1)
		}
		if rest := free - s.durations[short] - s.duration(long); rest < idle {
			first, second, idle = long, short, rest
		}
		short = s.fitting(s.durations[short] - 1)
		m.Spend(150)
	}
	return first, second
}
