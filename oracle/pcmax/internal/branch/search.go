package branch

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// MaxJobs is the most jobs that a search takes: each is a level of recursion.
const MaxJobs = 1 << 19

// Search holds the settings of a search, and what it keeps from one capacity to the next.
type Search struct {
	Problem  *model.Problem
	Rules    Rules
	Memory   int64       // bytes for all tables
	AddNodes func(int64) // is told the nodes of each decision

	ranges *ranges
	states *states
}

// prepare returns the jobs that matter at this capacity, and makes the tables fit them.
func (s *Search) prepare(m *model.Meter, capacity int64) *unassigned {
	p := s.Problem
	if s.Rules.has(IrrelevantJobs) {
		p = p.Relevant(capacity)
	}
	if s.ranges == nil || len(s.ranges.durations) != len(p.Durations) || s.ranges.capacity < capacity {
		s.ranges = newRanges(m, p, capacity, s.Rules, s.Memory/2)
		s.states = newStates(s.Memory - s.ranges.bytes())
	}
	m.Spend(8 * int64(len(s.Problem.Durations)))
	return newUnassigned(p)
}

// finish reports a decision, and puts back the jobs that did not matter.
func (s *Search) finish(jobs *unassigned, verdict model.Verdict) (model.Assignment, model.Verdict) {
	s.AddNodes(jobs.nodes)
	if verdict != model.Fits {
		return nil, verdict
	}
	return s.Problem.Extend(jobs.assignment), verdict
}
