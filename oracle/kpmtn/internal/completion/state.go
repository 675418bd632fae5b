package completion

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// none stands for no job, class or piece.
const none = -1

// progress is what has been placed of a job.
type progress struct {
	remaining int64 // work not yet placed
	release   int64 // the latest end of a placed piece
	piece     int   // the piece that was placed last
}

type placed struct {
	job, machine int
	start, end   int64
	before       progress
}

// state is a partial schedule. Jobs are named by their position in Jobs.IDs. A job is unstarted,
// open (preempted, with a remainder) or done.
type state struct {
	*model.Jobs
	makespan  int64
	machines  int   // not yet filled
	work      int64 // not yet placed
	unstarted []int // by class
	class     []int // by job
	progress  []progress
	preempted []int // the jobs that have been preempted
	pieces    []placed
}

func newState(jobs *model.Jobs) state {
	s := state{Jobs: jobs, machines: jobs.Machines, work: jobs.Total, unstarted: make([]int, len(jobs.Ends))}
	s.class, s.progress = make([]int, len(jobs.IDs)), make([]progress, len(jobs.IDs))
	c := 0
	for j, p := range jobs.Durations {
		if j == jobs.Ends[c] {
			c++
		}
		s.unstarted[c]++
		s.class[j], s.progress[j] = c, progress{remaining: p, piece: none}
	}
	return s
}

// next returns an unstarted job of a class that has one.
func (s *state) next(class int) int { return s.Ends[class] - s.unstarted[class] }

// place runs a job on the machine that is being filled.
func (s *state) place(j int, start, end int64) {
	p := &s.progress[j]
	s.pieces = append(s.pieces, placed{j, s.Machines - s.machines, start, end, *p})
	if p.piece == none {
		s.unstarted[s.class[j]]--
		if end-start < p.remaining {
			s.preempted = append(s.preempted, j)
		}
	}
	*p = progress{p.remaining - (end - start), max(p.release, end), len(s.pieces) - 1}
	s.work -= end - start
}

// undo takes back the piece that was placed last.
func (s *state) undo() {
	last := &s.pieces[len(s.pieces)-1]
	if last.before.piece == none {
		s.unstarted[s.class[last.job]]++
		if s.progress[last.job].remaining > 0 {
			s.preempted = s.preempted[:len(s.preempted)-1]
		}
	}
	s.progress[last.job] = last.before
	s.work += last.end - last.start
	s.pieces = s.pieces[:len(s.pieces)-1]
}

// freeSince returns the earliest start of a piece of job j that ends at end and touches no other.
func (s *state) freeSince(j int, end int64) int64 {
	var since int64
	for i := s.progress[j].piece; i != none; i = s.pieces[i].before.piece {
		if s.pieces[i].start <= end {
			since = max(since, s.pieces[i].end+1)
		}
	}
	return since
}

// canPreempt reports whether an unstarted or open job has more than k left.
func (s *state) canPreempt(open []int) bool {
	for class := 0; class < len(s.Distinct) && s.Distinct[class] > s.K; class++ {
		if s.unstarted[class] > 0 {
			return true
		}
	}
	return slices.ContainsFunc(open, func(j int) bool { return s.progress[j].remaining > s.K })
}

// appendOpen lists the open jobs, latest release first.
func (s *state) appendOpen(list []int) []int {
	from := len(list)
	for _, j := range s.preempted {
		if s.progress[j].remaining > 0 {
			list = append(list, j)
		}
	}
	slices.SortFunc(list[from:], func(a, b int) int {
		p, q := &s.progress[a], &s.progress[b]
		return cmp.Or(cmp.Compare(q.release, p.release), cmp.Compare(q.remaining, p.remaining), a-b)
	})
	return list
}

// appendKey writes down all that the remaining search depends on. Where a job's earlier pieces lie,
// and how long it was, matters only if it can be preempted again.
func (s *state) appendKey(key []byte, open []int) []byte {
	put := func(v int64) { key = binary.AppendUvarint(key, uint64(v)) }
	put(s.makespan)
	put(int64(s.machines))
	for _, count := range s.unstarted {
		put(int64(count))
	}
	for _, j := range open {
		p := s.progress[j]
		put(p.remaining)
		put(p.release)
		if p.remaining <= s.K {
			continue
		}
		for i := p.piece; i != none; i = s.pieces[i].before.piece {
			put(s.pieces[i].end)
			put(s.pieces[i].start)
		}
		put(0)
	}
	return key
}

func (s *state) schedule() problem.Schedule {
	schedule := make(problem.Schedule, len(s.pieces))
	for i, p := range s.pieces {
		schedule[i] = problem.Piece{Job: s.IDs[p.job], Machine: p.machine, Start: p.start, End: p.end}
	}
	return schedule
}
