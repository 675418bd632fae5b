package selection

// Whether all jobs of a set can be on time. Jobs that share one window are packed (window.go). Otherwise,
// or if that settles nothing, a depth-first search lists the fragments in order of start, each as early as
// it can run. It skips a fragment that would start once another could have ended, since that other could
// run first without delaying it. On one machine, the fragment that must end first runs at once if it can
// (Jackson, 1955).

import (
	"cmp"
	"math"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

const (
	// setupWork is the work of preparing a search, for each job or item.
	setupWork = 16
	// packingShare is the share of the budget that is left, as its reciprocal, for each way to pack.
	packingShare = 2
)

// schedule returns a schedule of jobs that are in order of due date and include their predecessors. If it
// returns nil and the meter is not exhausted, there is none.
func schedule(p *part.Part, jobs []int, m *meter) taskwindows.Starts {
	if p.Machines == 1 || !shareWindow(p, jobs) {
		return sequence(p, jobs, m)
	}
	if !fragmented(p, jobs) {
		starts, _ := newWindow(p, jobs, true, m).packAll()
		return starts
	}
	var starts taskwindows.Starts
	var packed, refuted bool
	m.within((m.limit-m.spent)/packingShare, func() {
		starts, packed = newWindow(p, jobs, false, m).packAll()
		refuted = !packed && !m.exhausted()
	})
	if starts != nil || refuted {
		return starts
	}
	m.within((m.limit-m.spent)/packingShare, func() { starts, _ = newWindow(p, jobs, true, m).packAll() })
	if starts != nil {
		return starts
	}
	return sequence(p, jobs, m)
}

type sequencer struct {
	*part.Part
	*meter
	jobs   []int
	starts taskwindows.Starts
	ready  []int64 // by job: its release, or the end of its last fragment so far
	idle   []int64 // by machine: when it is free
	moves  []move  // those of each node of the path

	sortedIdle, sortedReady, dues []int64 // scratch space
}

// A move starts the next fragment of a job.
type move struct {
	job             int
	start, priority int64 // The lowest priority goes first.
}

func sequence(p *part.Part, jobs []int, m *meter) taskwindows.Starts {
	s := &sequencer{
		Part: p, meter: m, jobs: jobs,
		starts: make(taskwindows.Starts, len(p.Jobs)), ready: make([]int64, len(p.Jobs)), idle: make([]int64, p.Machines),
	}
	fragments := 0
	for _, j := range jobs {
		s.ready[j], fragments = p.Jobs[j].Release, fragments+len(p.Jobs[j].Lengths)
	}
	m.spent += setupWork * int64(len(jobs))
	if !s.extend(0, fragments) {
		return nil
	}
	return s.starts
}

// extend places the fragments that are left, none of them before now.
func (s *sequencer) extend(now int64, left int) bool {
	if left == 0 {
		return true
	}
	machine, base := slices.Index(s.idle, slices.Min(s.idle)), len(s.moves)
	now = max(now, s.idle[machine])
	if !s.step(len(s.jobs)*(2+s.Machines)) || s.overloaded(now) {
		return false
	}
	s.listMoves(now)
	for k, idle := base, s.idle[machine]; k < len(s.moves) && !s.exhausted(); k++ {
		m := s.moves[k]
		step, ready := len(s.starts[m.job]), s.ready[m.job]
		end := m.start + s.Jobs[m.job].Lengths[step]
		s.starts[m.job], s.ready[m.job], s.idle[machine] = append(s.starts[m.job], m.start), end, end
		if s.extend(m.start, left-1) {
			return true
		}
		s.starts[m.job], s.ready[m.job], s.idle[machine] = s.starts[m.job][:step], ready, idle
	}
	s.moves = s.moves[:base]
	return false
}

// overloaded reports whether a job cannot finish, or the jobs due by some time have more work left than the
// machines can do. For k of them to run at once, k machines must be free, k jobs ready and k not yet due.
func (s *sequencer) overloaded(now int64) bool {
	s.sortedIdle, s.sortedReady, s.dues = append(s.sortedIdle[:0], s.idle...), s.sortedReady[:0], s.dues[:0]
	slices.Sort(s.sortedIdle)
	var work int64
	for _, j := range s.jobs {
		job := &s.Jobs[j]
		left, ready := job.Tails[len(s.starts[j])], max(now, s.ready[j])
		if left == 0 {
			continue
		}
		work, s.dues = work+left, append(s.dues, job.Due)
		if place, _ := slices.BinarySearch(s.sortedReady, ready+1); place < s.Machines {
			s.sortedReady = slices.Insert(s.sortedReady[:min(len(s.sortedReady), s.Machines-1)], place, ready)
		}
		var room int64
		for k, from := range s.sortedReady {
			room += max(0, s.dues[len(s.dues)-1-k]-max(from, s.sortedIdle[k]))
		}
		if work > room || ready+left > job.Due {
			return true
		}
	}
	return false
}

// listMoves appends the moves that are worth trying, the most urgent first.
func (s *sequencer) listMoves(now int64) {
	base, firstEnd := len(s.moves), int64(math.MaxInt64)
	for _, j := range s.jobs {
		job, step := &s.Jobs[j], len(s.starts[j])
		if step == len(job.Lengths) {
			continue
		}
		m := move{j, s.earliest(j, now), job.Latest(step)}
		if s.Machines == 1 {
			m.priority = job.Latest(step + 1)
		}
		if m.start != math.MaxInt64 {
			firstEnd = min(firstEnd, m.start+job.Lengths[step])
		}
		s.moves = append(s.moves, m)
	}
	moves := s.moves[base:]
	slices.SortFunc(moves, func(a, b move) int { return cmp.Or(cmp.Compare(a.priority, b.priority), a.job-b.job) })
	if s.Machines == 1 && moves[0].start == now {
		moves = moves[:1]
	}
	moves = slices.DeleteFunc(moves, func(m move) bool {
		return m.start >= firstEnd || m.start > s.Jobs[m.job].Latest(len(s.starts[m.job]))
	})
	// Waiting for an urgent job is tried last, because it leaves a machine idle.
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.start, b.start) })
	s.moves = s.moves[:base+len(moves)]
}

// earliest returns when a job's next fragment can start, or the end of time if a predecessor is unfinished.
func (s *sequencer) earliest(j int, now int64) int64 {
	start := max(now, s.ready[j])
	for _, i := range s.Jobs[j].After {
		if len(s.starts[i]) < len(s.Jobs[i].Lengths) {
			return math.MaxInt64
		}
		start = max(start, s.ready[i])
	}
	return start
}
