// Package fill decides whether the jobs fit within a makespan, by filling one machine at a time.
//
// # Why the search is complete
//
// A cut is a piece that is not the last of its job. Allow real times for a moment, and take a
// schedule within the makespan that has the fewest pieces. Keep each machine's sequence, and change
// the lengths and the idle time continuously, with cuts at least k, each job's sum fixed and no
// machine overfull. No piece can come to touch the next piece of its job: the two machines could
// swap all that follows, which joins the pieces. No last piece can shrink to nothing either. So
// every such choice of lengths is a valid schedule. The choices form a transportation polytope,
// whose vertices are whole numbers; take one with the most work in cuts. Then:
//
//   - A machine with a cut is full, or the cut could grow at the expense of its job's last piece.
//   - Draw an arrow from the machine of each cut to the machine of the job's last piece. The arrows
//     form no cycle, or all cuts along it could grow.
//
// So the machines can be filled in an order in which a job's last piece comes after all its cuts:
// first the machines that cut, each exactly full, and then the others, which is bin packing with
// release times. The search tries all such orders. What it tries from a state depends on that state
// alone, so failed states can be remembered. Patterns that the linear programme suggests are tried
// first and in addition, which takes nothing away.
package fill

import (
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"
	"github.com/schedsat/schedsat/problem"
)

// Rules says which devices a search uses. Any choice gives the same answers.
type Rules struct {
	Full     bool // a machine that cuts a job has no idle time
	Order    bool // neighbouring pieces that can swap stand in one order only
	Anchor   bool // once cutting is over, the next machine takes the longest untouched job
	Maximal  bool // once cutting is over, a machine leaves no room for an untouched job
	Memo     bool
	Counting bool // CountingBound on the untouched jobs
	Patterns bool // the linear programme, to prune and to guide
}

// Mode says how much of the tree a run looks at.
type Mode uint8

// The modes. Only Exact and Root can refute a makespan.
const (
	Exact Mode = iota
	Root       // the bounds at the root alone
	Dive       // a few promising branches, chosen anew in each run
	Whole      // schedules without preemption
)

// Verdict is the outcome of a run.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Feasible
	Refuted
)

// pollEvery is the work between two calls of Search.Stop. A unit of work is about one piece tried.
const pollEvery = 1 << 12

// Config is what a search keeps from run to run.
type Config struct {
	Rules
	Failed *Memo
	Rand   *rand.Rand
	// An exact run starts with its own share of the root's branches. Runs that share a memo and
	// differ in Share thus divide a refutation among them.
	Share, Shares int
	Stop          func(makespan int64) bool
}

// Search is one thread's search. Its recursion is as deep as the schedule has pieces.
type Search struct {
	Config
	state
	Nodes int64

	mode         Mode
	tag          uint64 // sets the failures of incomplete runs apart in the memo
	budget, poll int64
	halted       bool // a schedule is found, the budget is spent, or Stop said so
	found        problem.Schedule
	ownShare     bool

	lp                 *pattern.Relaxation // nil if it is off or too large
	demand             []int
	open               []int // a stack of the open jobs of each node on the path
	key                []byte
	durations, scratch []int64
}

// New returns a search on at least one job.
func New(jobs *Jobs, c Config) *Search {
	return &Search{Config: c, state: newState(jobs), scratch: make([]int64, len(jobs.IDs)+1)}
}

// Guided reports whether the linear programme is small enough for a makespan.
func (j *Jobs) Guided(makespan int64) bool { return pattern.Fits(j.distinct, j.K, makespan) }

// Run looks for a schedule within a makespan, until it has spent its budget of work.
func (s *Search) Run(makespan int64, mode Mode, budget int64) (Verdict, problem.Schedule) {
	if makespan < s.Longest() {
		return Refuted, nil
	}
	s.prepare(makespan, mode, budget)
	if mode == Root {
		if s.hopeless(nil, true) {
			return Refuted, nil
		}
		return Unknown, nil
	}
	s.ownShare = mode == Exact && s.Shares > 1 && s.Memo
	if s.ownShare {
		s.explore(true)
		s.ownShare = false
	}
	s.explore(mode != Whole)
	switch {
	case s.found != nil:
		return Feasible, s.found
	case s.halted || mode != Exact:
		return Unknown, nil
	}
	return Refuted, nil
}

// Certificate returns one for the makespan that the last run has refuted at the root, or nil.
func (s *Search) Certificate() *problem.Certificate {
	if !s.guided() {
		return nil
	}
	return s.lp.Certificate(s.countDemand(nil), s.Machines)
}

func (s *Search) prepare(makespan int64, mode Mode, budget int64) {
	if makespan != s.makespan {
		s.makespan, s.lp = makespan, nil
		if s.Patterns && s.Guided(makespan) {
			s.lp = pattern.New(s.distinct, s.K, makespan, s.Rand)
			s.demand = make([]int, s.lp.Rows())
		}
	}
	s.mode, s.budget, s.poll, s.halted, s.found, s.tag = mode, budget, budget, false, nil, 0
	if mode == Dive {
		s.tag = s.Rand.Uint64()>>40 + 1
	}
}

// spend charges work to the run, and reports whether it goes on.
func (s *Search) spend(work int64) bool {
	s.budget -= work
	if s.budget < s.poll {
		s.poll = max(s.budget-pollEvery, 0)
		s.halted = s.halted || s.budget < 0 || s.Stop(s.makespan)
	}
	return !s.halted
}

// explore searches all ways to fill the remaining machines; without cutting, only those that finish
// every job in one more piece. Unless the run has halted, there is none.
func (s *Search) explore(cutting bool) {
	if s.work == 0 && !s.halted {
		s.found, s.halted = s.schedule(), true
	}
	if s.machines == 0 || !s.spend(int64(len(s.untouched)+len(s.cut))/4+8) {
		return
	}
	from := len(s.open)
	s.open = s.appendOpen(s.open)
	open := s.open[from:]
	cutting = cutting && s.machines > 1 && s.canCut(open)
	if !s.Memo || !s.Failed.has(s.keyOf(open, cutting)) {
		s.Nodes++
		if !s.hopeless(open, cutting) {
			s.branch(open, cutting)
		}
		if partial := s.ownShare && s.machines == s.Machines; s.Memo && !s.halted && !partial {
			s.Failed.add(s.keyOf(open, cutting))
		}
	}
	s.open = s.open[:from]
}

// postponed reports whether the filling of the first machine is left to another thread for now.
func (s *Search) postponed() bool {
	if !s.ownShare || s.machines < s.Machines {
		return false
	}
	var hash uint64
	for _, p := range s.pieces {
		hash = (hash + uint64(p.job) + uint64(p.start)<<20) * 0x9e3779b97f4a7c15
	}
	return int(hash>>40)%s.Shares != s.Share
}

func (s *Search) keyOf(open []int, cutting bool) []byte {
	s.key = append(s.key[:0], byte(s.tag), byte(s.tag>>8), byte(s.tag>>16), byte(s.tag>>24), 0)
	if cutting {
		s.key[len(s.key)-1] = 1
	}
	s.key = s.appendKey(s.key, open)
	return s.key
}

// hopeless applies the bounds.
func (s *Search) hopeless(open []int, cutting bool) bool {
	if LeastLoad(s.work, s.machines, s.makespan) > s.makespan || s.Counting && s.countingRefutes(cutting) {
		return true
	}
	return s.guided() && s.lp.Refutes(s.countDemand(open), s.machines, cutting, s.spend)
}

// guided reports whether the linear programme is worth solving at this node.
func (s *Search) guided() bool { return s.lp != nil && s.machines > 2 }

func (s *Search) countingRefutes(cutting bool) bool {
	s.durations = s.durations[:0]
	for class, count := range s.untouched {
		for range count {
			s.durations = append(s.durations, s.distinct[class])
		}
	}
	s.spend(int64(len(s.durations) / 2))
	k := s.K
	if !cutting {
		k = s.makespan
	}
	bound, _ := CountingBound(s.durations, s.machines, k, s.scratch)
	return bound > s.makespan
}

func (s *Search) countDemand(open []int) []int {
	clear(s.demand)
	for class, count := range s.untouched {
		s.demand[s.lp.DurationRow(class)] = count
	}
	for _, j := range open {
		s.demand[pattern.RestRow(s.progress[j].rest)]++
	}
	return s.demand
}

// branch tries the ways to fill the next machine.
func (s *Search) branch(open []int, cutting bool) {
	m := machine{Search: s, open: open, cutting: cutting, leave: s.work - max(LeastLoad(s.work, s.machines, s.makespan), 1)}
	if s.guided() {
		m.prices = s.lp.Prices().Clone()
		if tried := m.followProgramme(); s.halted || s.mode == Dive && tried > 0 {
			return
		}
		demand := s.countDemand(open)
		m.needed = m.prices.Needed(demand, s.machines)
		m.reach, m.reachByCuts = s.lp.Reach(m.prices, demand, cutting)
		s.spend(s.makespan * 4)
	}
	if cutting {
		s.explore(false)
	}
	m.enumerate()
}
