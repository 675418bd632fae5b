package overload

// Jobs whose windows do not overlap, directly or through others, compete for no machine time, so
// such parts are solved apart. Dependencies would chain most parts of a long instance together, yet
// few of them matter: the predecessor is usually on time anyway. So a dependency between two parts is
// ignored until a schedule breaks it, and only then are the parts joined. Ignoring one relaxes the
// problem, so the parts' bounds always add up to a true bound; and optimal schedules of the parts
// that break none add up to an optimal schedule.

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// dependency is a pair of positions in engine.jobs.
type dependency struct{ before, after int }

// A solver holds the work on all parts.
type solver struct {
	*engine
	subproblems []*subproblem
	binding     map[dependency]bool
	last        taskwindows.Starts // the last valid schedule, for the parts that have no better one
	states      atomic.Int64       // not yet counted on the board
}

func newSolver(e *engine) *solver {
	s := &solver{engine: e, binding: map[dependency]bool{}, last: dispatch(e.jobs, e.in.Machines, densest)}
	s.split()
	return s
}

// split makes a subproblem for each part, and keeps those of the parts that have not changed.
func (s *solver) split() {
	parts := s.jobs.Parts(func(before, after int) bool { return s.options.Off[ruleLazy] || s.binding[dependency{before, after}] })
	if s.options.Off[ruleParts] && len(parts) > 1 {
		parts = [][]int{slices.Sorted(slices.Values(slices.Concat(parts...)))}
	}
	old := s.subproblems
	s.subproblems = make([]*subproblem, len(parts))
	for k, members := range parts {
		for len(old) > 0 && old[0].members[0] < members[0] {
			old = old[1:]
		}
		if len(old) > 0 && slices.Equal(old[0].members, members) {
			s.subproblems[k] = old[0]
		} else {
			s.subproblems[k] = &subproblem{solver: s, members: members}
		}
	}
}

// publish posts the schedule and the lower bound. A bound that ends the run gets a certificate if one
// can be had. That comes first, because the context ends when the board closes.
func (s *solver) publish(ctx context.Context, b *oracle.Board, by string) {
	b.AddNodes(s.states.Swap(0))
	starts, lower := s.schedule(), s.lowerBound()
	late := s.lost
	for j, own := range starts {
		if own == nil {
			late += s.jobs[j].Weight
		}
	}
	var c *problem.Certificate
	if lower >= min(late, b.Upper()) && ctx.Err() == nil {
		c = s.certificate(ctx)
	}
	s.offer(b, starts, by)
	if c != nil {
		b.Certify(c, by)
	}
	b.Raise(lower, by)
}

func (s *solver) lowerBound() int64 {
	bound := s.lost
	for _, t := range s.subproblems {
		if t.incumbent != nil {
			bound += t.part.Weight - t.incumbent.UpperBound()
		}
	}
	return bound
}

// schedule joins the parts' schedules, and leaves out the jobs whose predecessors are late.
func (s *solver) schedule() taskwindows.Starts {
	s.last = s.joined()
	for j := range s.jobs {
		if slices.ContainsFunc(s.jobs[j].After, func(i int) bool { return s.last[i] == nil }) {
			s.last[j] = nil
		}
	}
	return s.last
}

// joined returns the best schedule of each part, which may break dependencies between parts.
func (s *solver) joined() taskwindows.Starts {
	starts := slices.Clone(s.last)
	for _, t := range s.subproblems {
		var value int64
		for _, j := range t.members {
			if starts[j] != nil {
				value += s.jobs[j].Weight
			}
		}
		if t.incumbent == nil || t.incumbent.Value() < value {
			continue
		}
		for k, own := range t.incumbent.Starts() {
			starts[t.members[t.part.Jobs[k].Index]] = t.part.Restore(k, own)
		}
	}
	return starts
}

// bindBroken marks the dependencies that the parts' schedules break, and reports whether there are any.
func (s *solver) bindBroken() bool {
	starts, known := s.joined(), len(s.binding)
	for j := range s.jobs {
		for _, i := range s.jobs[j].After {
			if starts[j] != nil && starts[i] == nil {
				s.binding[dependency{i, j}] = true
			}
		}
	}
	return len(s.binding) > known
}
