package learn

import (
	"context"
	"math/bits"
)

// Outcome says why Search returned.
type Outcome int

// The outcomes of a search.
const (
	Paused  Outcome = iota // at a restart, or because the work or the context ran out
	Solved                 // every variable has a value
	Refuted                // there is no solution
)

const (
	pollWork    = 1 << 15 // between two looks at the context
	restartUnit = 300     // conflicts
)

// Search goes on from where it paused until the next restart, for at most about the given work.
// Restarts follow the sequence of Luby, Sinclair and Zuckerman (1993).
func (s *Solver) Search(ctx context.Context, work int64) Outcome {
	limit, poll := s.Work+work, s.Work
	for !s.refuted {
		if s.Work >= poll {
			if s.Work >= limit || ctx.Err() != nil {
				return Paused
			}
			poll = min(s.Work+pollWork, limit)
		}
		if !s.propagate(poll) {
			s.learn()
			continue
		}
		if !s.agenda.empty() {
			continue
		}
		if len(s.levels) == 0 {
			s.settle()
		}
		switch {
		case s.store.full():
			s.reduce()
		case s.Conflicts >= s.nextRestart:
			s.restarts++
			s.nextRestart = s.Conflicts + restartUnit*luby(s.restarts)
			s.backtrack(0)
			s.suspended = s.suspended[:0]
			return Paused
		case !s.resume() && !s.decide():
			return Solved
		}
	}
	return Refuted
}

// luby returns term i, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4, ...
func luby(i uint64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(i)-1) - 1
	}
	return int64(i+1) / 2
}
