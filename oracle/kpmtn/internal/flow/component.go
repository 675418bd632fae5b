package flow

// The machines of a component are filled in an order in which every arc points forward: first those
// that preempt, and then the others. An arc is open while its last machine is still to come. For each
// set A of open arcs, the state holds the least work that they must carry together,
//
//	least(A) = max over sets M of the machines so far of  Σ_M (W − C) − capacity(the arcs that leave M, but A).
//
// Gale's condition is least(∅) ≤ 0. A machine that ends the arcs H and starts the arcs N is either in M
// or not, so for the old arcs A and the new arcs B it gives
//
//	least′(A ∪ B) = max( least(A),  least(A ∪ H) + W − C − capacity(N \ B) ).
//
// These numbers are all that the later machines depend on, so failed states can be remembered. The
// times of the pieces are no part of them, so a state is not remembered if a graph below it failed
// for its times alone.

import (
	"math/bits"
	"slices"
)

// level is a state, and the filling of the machine that comes next.
type level struct {
	left  set     // the jobs that have not started
	work  int64   // of those
	spare int     // how many more long jobs may run whole if the arcs are to connect all machines
	open  []int   // the jobs of the open arcs, in rising order
	least []int64 // by set of positions in open

	whole, preempted set // the jobs that start on the machine
	ended            set // the positions in open of the arcs that end there
}

// component schedules some jobs on a number of machines from the first, and reports whether it could.
// It may fail if they fit only as several components.
func (s *Search) component(jobs set, machines, first int) bool {
	root := &s.path[0]
	root.left, root.work, root.spare = jobs, s.work(jobs), bits.OnesCount32(jobs&s.long)-(machines-1)
	root.open, root.least = root.open[:0], append(root.least[:0], 0)
	s.machines = machines
	mark := len(s.pieces)
	if root.spare < 0 || !s.fill(0, true) {
		return false
	}
	for i := range s.pieces[mark:] {
		s.pieces[mark+i].Machine += first
	}
	return true
}

// fill tries all ways to fill the machines from one on. Without preempting, none starts an arc.
func (s *Search) fill(depth int, preempting bool) bool {
	l, machines := &s.path[depth], s.machines-depth
	if machines == 1 {
		l.whole, l.preempted, l.ended = l.left, 0, set(len(l.least)-1)
		return l.least[l.ended]+l.work <= s.makespan && s.schedule()
	}
	kind := byte(finishingKey)
	if preempting {
		kind = preemptingKey
	}
	// Each machine that neither preempts nor is the only one must end an arc.
	if !preempting && len(l.open) < machines || !s.spend(nodeWork+int64(len(l.least))) ||
		s.failed.Has(s.keyOf(kind, l.left, machines, l.spare, l.least)) {
		return false
	}
	s.Nodes++
	untimely := s.untimely
	if preempting && (s.fill(depth, false) || s.startArcs(depth, 0, l.left&s.long)) || !preempting && s.endArcs(depth, 0) {
		return true
	}
	if !s.halted && s.untimely == untimely {
		s.failed.Add(s.keyOf(kind, l.left, machines, l.spare, l.least))
	}
	return false
}

// startArcs tries each way to add one or more of some jobs to those that the machine preempts. The
// longer jobs go first, and each must start early enough to end in time.
func (s *Search) startArcs(depth int, preempted, others set) bool {
	start := int64(bits.OnesCount32(preempted)) * s.K
	for ; others != 0 && !s.halted; others &= others - 1 {
		j := lowest(others)
		if more := preempted | 1<<j; start+s.Durations[j] <= s.makespan && (s.endArcs(depth, more) || s.startArcs(depth, more, others&(others-1))) {
			return true
		}
	}
	return false
}

// endArcs tries each set of open arcs that may end on a machine that preempts some jobs. If it preempts
// none, it is the one that ends the first arc.
func (s *Search) endArcs(depth int, preempted set) bool {
	l := &s.path[depth]
	all, arcs, started := set(len(l.least)-1), int64(bits.OnesCount32(preempted)), s.work(preempted)
	available := l.work - started
	for ended := set(0); ended <= all && s.spend(1); ended++ {
		// The whole jobs must leave room for the least of the pieces. They must also fill a machine that
		// preempts with a unit to spare on each arc, or else leave no more than the later machines can run.
		most := s.makespan - arcs*s.K - l.least[ended]
		least := s.makespan + arcs - started - (l.least[all] - l.least[all&^ended])
		if preempted == 0 {
			least = l.least[all&^ended] + l.work - int64(s.machines-depth-1)*s.makespan
		}
		l.preempted, l.ended = preempted, ended
		if (preempted != 0 || ended&1 != 0) && least <= most && most >= 0 && s.addWholeJobs(depth, 0, l.left&^preempted, available, least, most) {
			return true
		}
	}
	return false
}

// addWholeJobs tries each way to add from least to most work, out of some jobs with this much in all.
func (s *Search) addWholeJobs(depth int, whole, others set, available, least, most int64) bool {
	if least <= 0 && s.descend(depth, whole) {
		return true
	}
	if bits.OnesCount32(whole&s.long) == s.path[depth].spare {
		available -= s.work(others & s.long)
		others &^= s.long
	}
	for ; others != 0 && available >= least && s.spend(1); others &= others - 1 {
		j := lowest(others)
		p := s.Durations[j]
		available -= p
		if p <= most && s.addWholeJobs(depth, whole|1<<j, others&(others-1), available, least-p, most-p) {
			return true
		}
	}
	return false
}

// descend works out the state after a machine, and goes on from there.
func (s *Search) descend(depth int, whole set) bool {
	l, next := &s.path[depth], &s.path[depth+1]
	l.whole = whole
	started := s.work(whole | l.preempted)
	next.left, next.work, next.spare = l.left&^whole&^l.preempted, l.work-started, l.spare-bits.OnesCount32(whole&s.long)
	open := l.preempted
	for i, j := range l.open {
		open |= (^l.ended >> i & 1) << j
	}
	if open == 0 {
		return false // the later machines would be another component
	}
	// The second term of the recurrence, and the set of old arcs that each new set of arcs holds.
	old := &s.old
	through := next.least[:0]
	through = append(through, started-s.makespan-s.work(l.preempted)+int64(bits.OnesCount32(l.preempted))*s.K)
	next.open = next.open[:0]
	for ; open != 0; open &= open - 1 {
		j := lowest(open)
		next.open = append(next.open, j)
		position, capacity := uint16(0), s.Durations[j]-s.K
		if i := slices.Index(l.open, j); i >= 0 {
			position, capacity = 1<<i, 0
		}
		for a, term := range through {
			old[len(through)] = old[a] | position
			through = append(through, term+capacity)
		}
	}
	for a := range through {
		through[a] = max(l.least[old[a]], l.least[set(old[a])|l.ended]+through[a])
	}
	next.least = through
	return s.spend(int64(len(through))) && s.fill(depth+1, l.preempted != 0)
}
