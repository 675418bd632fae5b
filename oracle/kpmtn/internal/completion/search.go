// Package completion decides whether the jobs fit within a makespan by filling one machine at a time,
// as bin completion (Korf 2002) does for bin packing.
//
// # Why the search is complete
//
// Call a piece preempted if it is not the last of its job. Allow real times for a moment, and take a
// schedule within the makespan that has the fewest pieces. Keep each machine's sequence, and change
// the lengths and the idle time continuously, with preempted pieces at least k, each job's sum fixed
// and no machine overfull. No piece can come to touch the next piece of its job: the two machines could
// swap all that follows, which joins the pieces. No last piece can shrink to nothing either. So
// every such choice of lengths is a valid schedule. The choices form a transportation polytope,
// whose vertices are whole numbers; take one with the most work in preempted pieces. Then:
//
//   - A machine that preempts is full, or its piece could grow at the expense of the job's last piece.
//   - Draw an arc from the machine of each preempted piece to the machine of the job's last piece. The
//     arcs form no cycle, or all preempted pieces along it could grow.
//
// So the machines can be filled in an order in which a job's last piece comes after all its others:
// first the machines that preempt, each exactly full, and then the others, which is bin packing with
// release times. The search tries all such orders. What it tries from a state depends on that state
// alone, so failed states can be remembered. Patterns that the linear program suggests are tried
// first and in addition, which takes nothing away.
package completion

import (
	"math/rand/v2"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"
	"github.com/schedsat/schedsat/problem"
)

// Rules says which devices a search uses. Any choice gives the same answers.
type Rules struct {
	Full     bool // a machine that preempts a job has no idle time
	Order    bool // neighbouring pieces that can swap stand in one order only
	Anchor   bool // once preempting is over, the next machine takes the longest unstarted job
	Maximal  bool // once preempting is over, a machine leaves no room for an unstarted job
	Memo     bool
	Counting bool // CountingBound on the unstarted jobs
	Patterns bool // the linear program, to prune and to guide
}

// Mode says how much of the tree a run looks at.
type Mode uint8

// The modes. Only Exact and Root can refute a makespan.
const (
	Exact         Mode = iota
	Root               // the bounds at the root alone
	NonPreemptive      // schedules without preemption
)

// A unit of work is about one piece tried.
const (
	pollEvery = 1 << 12 // the work between two calls of Config.Stop
	nodeWork  = 8       // of entering a node, beside that for the size of its state
)

// Config is what a search keeps from run to run.
type Config struct {
	Rules
	Failed *model.Memo
	Rand   *rand.Rand
	// An exact run starts with its own share of the root's branches. Runs that share a memo and
	// differ in Thread thus divide a refutation among them.
	Thread, Threads int
	Stop            func(makespan int64) bool
}

// Search is one thread's search. Its recursion is as deep as the schedule has pieces.
type Search struct {
	Config
	state
	Nodes int64

	mode         Mode
	budget, poll int64
	halted       bool // a schedule is found, the budget is spent, or Stop said so
	found        problem.Schedule
	ownPart      bool

	lp                 *pattern.Relaxation // nil if it is off or too large
	demand             []int
	open               []int // a stack of the open jobs of each node on the path
	key                []byte
	durations, scratch []int64
}

// New returns a search on at least one job.
func New(jobs *model.Jobs, c Config) *Search {
	return &Search{Config: c, state: newState(jobs), scratch: make([]int64, len(jobs.IDs)+1)}
}

// Guided reports whether the linear program is small enough for a makespan.
func Guided(jobs *model.Jobs, makespan int64) bool {
	return pattern.Fits(jobs.Distinct, jobs.K, makespan)
}

// Run looks for a schedule within a makespan, until it has spent its budget of work.
func (s *Search) Run(makespan int64, mode Mode, budget int64) (model.Verdict, problem.Schedule) {
	if makespan < s.Longest() {
		return model.Refuted, nil
	}
	s.prepare(makespan, mode, budget)
	if mode == Root {
		if s.boundsRefute(nil, true) {
			return model.Refuted, nil
		}
		return model.Unknown, nil
	}
	s.ownPart = mode == Exact && s.Threads > 1 && s.Memo
	if s.ownPart {
		s.explore(true)
		s.ownPart = false
	}
	s.explore(mode != NonPreemptive)
	switch {
	case s.found != nil:
		return model.Feasible, s.found
	case s.halted || mode != Exact:
		return model.Unknown, nil
	}
	return model.Refuted, nil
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
		if s.Patterns && Guided(s.Jobs, makespan) {
			s.lp = pattern.New(s.Distinct, s.K, makespan, s.Rand)
			s.demand = make([]int, s.lp.Rows())
		}
	}
	s.mode, s.budget, s.poll, s.halted, s.found = mode, budget, budget, false, nil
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

// explore searches all ways to fill the remaining machines; without preempting, only those that finish
// every job in one more piece. Unless the run has halted, there is none.
func (s *Search) explore(preempting bool) {
	if s.work == 0 && !s.halted {
		s.found, s.halted = s.schedule(), true
	}
	if s.machines == 0 || !s.spend(nodeWork+int64(len(s.unstarted)+len(s.preempted))/4) {
		return
	}
	from := len(s.open)
	s.open = s.appendOpen(s.open)
	open := s.open[from:]
	preempting = preempting && s.machines > 1 && s.canPreempt(open)
	if !s.Memo || !s.Failed.Has(s.keyOf(open, preempting)) {
		s.Nodes++
		if !s.boundsRefute(open, preempting) {
			s.branch(open, preempting)
		}
		if partial := s.ownPart && s.machines == s.Machines; s.Memo && !s.halted && !partial {
			s.Failed.Add(s.keyOf(open, preempting))
		}
	}
	s.open = s.open[:from]
}

// postponed reports whether the filling of the first machine is left to another thread for now.
func (s *Search) postponed() bool {
	if !s.ownPart || s.machines < s.Machines {
		return false
	}
	var hash uint64
	for _, p := range s.pieces {
		hash = (hash + uint64(p.job) + uint64(p.start)<<20) * 0x9e3779b97f4a7c15
	}
	return int(hash>>40)%s.Threads != s.Thread
}

func (s *Search) keyOf(open []int, preempting bool) []byte {
	s.key = append(s.key[:0], 0)
	if preempting {
		s.key[0] = 1
	}
	s.key = s.appendKey(s.key, open)
	return s.key
}

// boundsRefute applies the bounds.
func (s *Search) boundsRefute(open []int, preempting bool) bool {
	if model.LeastLoad(s.work, s.machines, s.makespan) > s.makespan || s.Counting && s.countingRefutes(preempting) {
		return true
	}
	return s.guided() && s.lp.Refutes(s.countDemand(open), s.machines, preempting, s.spend)
}

// guided reports whether the linear program is worth solving at this node.
func (s *Search) guided() bool { return s.lp != nil && s.machines > 2 }

func (s *Search) countingRefutes(preempting bool) bool {
	s.durations = s.durations[:0]
	for class, count := range s.unstarted {
		for range count {
			s.durations = append(s.durations, s.Distinct[class])
		}
	}
	s.spend(int64(len(s.durations) / 2))
	k := s.K
	if !preempting {
		k = s.makespan
	}
	bound, _ := CountingBound(s.durations, s.machines, k, s.scratch)
	return bound > s.makespan
}

func (s *Search) countDemand(open []int) []int {
	clear(s.demand)
	for class, count := range s.unstarted {
		s.demand[s.lp.DurationRow(class)] = count
	}
	for _, j := range open {
		s.demand[pattern.RemainderRow(s.progress[j].remaining)]++
	}
	return s.demand
}

// branch tries the ways to fill the next machine.
func (s *Search) branch(open []int, preempting bool) {
	m := machine{Search: s, open: open, preempting: preempting, maxLeft: s.work - max(model.LeastLoad(s.work, s.machines, s.makespan), 1)}
	if s.guided() {
		m.followSolution()
	}
	if preempting {
		s.explore(false)
	}
	m.enumerate()
}
