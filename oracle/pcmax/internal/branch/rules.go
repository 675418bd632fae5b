// Package branch holds the combinatorial searches that decide whether the jobs fit within a
// capacity: job by job (Dell'Amico and Martello 1995, and CDSM of Akram et al. 2025) and machine by
// machine (Haouari and Jemmali 2008).
//
// Rules that are each sound can be unsound together if each keeps a different one of several
// equivalent schedules. Here a search that returns Refuted has always shown that its partial
// assignment has no completion at all, and a rule does one of two things: it skips a branch that
// an earlier refutation shows to have no completion, or it keeps branches of which one has a
// completion if any has. Neither depends on what other rules prefer, so all combinations are sound.
package branch

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// Rules is a set of pruning rules.
type Rules uint

// The rules, with their numbers in Akram et al. 2025.
const (
	EqualLoads      Rules = 1 << iota // R1
	EqualJobs                         // R2
	LastThree                         // R3
	FewJobs                           // R4
	OneDuration                       // R5
	EquivalentLoads                   // R6
	FillUp                            // R7
	IrrelevantJobs                    // theorem 3.2
	StateTable                        // section 3.4
	TwoDurations                      // appendix B
	CompressedTable                   // Akram 2024, section 6.2

	// All is the rules of CDSM.
	All = CompressedTable<<1 - 1
	// Classic is the rules that Akram 2024 gives the searches of other authors.
	Classic = EqualLoads | EqualJobs | LastThree | FewJobs | EquivalentLoads | FillUp | CompressedTable
)

func (r Rules) has(some Rules) bool { return r&some != 0 }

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
func (s *Search) prepare(m *model.Meter, capacity int64) *stock {
	p := s.Problem
	if s.Rules.has(IrrelevantJobs) {
		p = p.Relevant(capacity)
	}
	if s.ranges == nil || len(s.ranges.durations) != len(p.Durations) || s.ranges.capacity < capacity {
		s.ranges = newRanges(m, p, capacity, s.Rules, s.Memory/2)
		s.states = newStates(s.Memory - s.ranges.bytes())
	}
	m.Spend(8 * int64(len(s.Problem.Durations)))
	return newStock(p)
}

// finish reports a decision, and puts back the jobs that did not matter.
func (s *Search) finish(jobs *stock, verdict model.Verdict) (model.Assignment, model.Verdict) {
	s.AddNodes(jobs.nodes)
	if verdict != model.Fits {
		return nil, verdict
	}
	return s.Problem.Extend(jobs.assignment), verdict
}
