package flow

// A graph becomes a schedule in two steps. Augmenting paths (Edmonds and Karp 1972) move the excess of
// each machine along the arcs. Each machine then runs its first pieces, its whole jobs, and its last
// pieces in order of release. Only the order of the first pieces is left to a search.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// An arc is a job in two pieces.
type arc struct {
	job, first, last int   // the job and its two machines
	carried          int64 // the length of its last piece
}

// schedule appends the pieces of the component on the path, and reports whether they end in time.
func (s *Search) schedule() bool {
	var arcs []arc
	loads := make([]int64, s.machines)
	for machine, l := range s.path[:s.machines] {
		loads[machine] = s.work(l.whole | l.preempted)
		for i := range arcs {
			if position := slices.Index(l.open, arcs[i].job); position >= 0 && l.ended>>position&1 != 0 {
				arcs[i].last = machine
			}
		}
		for jobs := l.preempted; jobs != 0; jobs &= jobs - 1 {
			arcs = append(arcs, arc{job: lowest(jobs), first: machine})
		}
	}
	for machine := range loads {
		for loads[machine] > s.makespan {
			s.augment(arcs, loads, machine)
		}
	}
	if s.permute(arcs, 0) {
		return true
	}
	s.untimely++
	return false
}

// augment moves work from an overfull machine to the nearest one with room. Gale's condition holds, so
// there is one.
func (s *Search) augment(arcs []arc, loads []int64, from int) {
	type visit struct {
		machine, previous, arc int
		sign, amount           int64 // whether the arc is used forwards, and how much the path can take
	}
	queue, seen := []visit{{machine: from, amount: loads[from] - s.makespan}}, set(1)<<from
	at := 0
	for ; loads[queue[at].machine] >= s.makespan; at++ {
		for i, a := range arcs {
			v := visit{a.last, at, i, 1, s.Durations[a.job] - s.K - a.carried}
			if a.last == queue[at].machine {
				v = visit{a.first, at, i, -1, a.carried}
			} else if a.first != queue[at].machine {
				continue
			}
			v.amount = min(v.amount, queue[at].amount)
			if v.amount > 0 && seen>>v.machine&1 == 0 {
				queue = append(queue, v)
				seen |= 1 << v.machine
			}
		}
	}
	amount := min(queue[at].amount, s.makespan-loads[queue[at].machine])
	loads[from] -= amount
	loads[queue[at].machine] += amount
	for ; at > 0; at = queue[at].previous {
		arcs[queue[at].arc].carried += queue[at].sign * amount
	}
}

// permute tries each order of the arcs from one on, among those of the same first machine.
func (s *Search) permute(arcs []arc, from int) bool {
	if from == len(arcs) {
		return s.spend(int64(len(s.IDs))*nodeWork) && s.sequence(arcs)
	}
	for i := from; i < len(arcs) && arcs[i].first == arcs[from].first && !s.halted; i++ {
		arcs[from], arcs[i] = arcs[i], arcs[from]
		if s.permute(arcs, from+1) {
			return true
		}
		arcs[from], arcs[i] = arcs[i], arcs[from]
	}
	return false
}

// sequence appends the pieces, with the first ones in the order of the arcs, if all end in time.
func (s *Search) sequence(arcs []arc) bool {
	pieces, times := s.pieces, make([]int64, s.machines)
	run := func(job, machine int, release, length int64) {
		start := max(times[machine], release)
		times[machine] = start + length
		pieces = append(pieces, problem.Piece{Job: s.IDs[job], Machine: machine, Start: start, End: start + length})
	}
	releases := make([]int64, len(s.IDs))
	for _, a := range arcs {
		run(a.job, a.first, 0, s.Durations[a.job]-a.carried)
		releases[a.job] = times[a.first]
	}
	for machine, l := range s.path[:s.machines] {
		for jobs := l.whole; jobs != 0; jobs &= jobs - 1 {
			run(lowest(jobs), machine, 0, s.Durations[lowest(jobs)])
		}
	}
	byRelease := func(a, b arc) int { return cmp.Compare(releases[a.job], releases[b.job]) }
	for _, a := range slices.SortedFunc(slices.Values(arcs), byRelease) {
		if a.carried > 0 {
			run(a.job, a.last, releases[a.job], a.carried)
		}
	}
	if slices.Max(times) > s.makespan {
		return false
	}
	s.pieces = pieces
	return true
}
