package boundaries

// From boundaries to pieces. A backward pass moves every deadline as late as it can go, and forward
// passes then look for the schedule with the fewest pieces. None of them leaves a machine idle while
// an operation is ready for it.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Schedule returns a schedule without needless idle time or preemptions whose makespan is at most
// times[Horizon], or an error if the operations do not fit between the given boundaries.
// An operation of duration 0 gets an empty piece at the end of its predecessor.
func (s *Shop) Schedule(times []int64) (problem.Schedule, error) {
	if err := s.check(times); err != nil {
		return nil, err
	}
	priority := make([]int64, len(s.Ops))
	for i, op := range s.Ops {
		priority[i] = -times[op.Start]
	}
	d := s.NewDispatcher()
	return d.Schedule(priority, d.Backward(priority)), nil
}

func (s *Shop) check(times []int64) error {
	if len(times) != s.Boundaries {
		return fmt.Errorf("%d boundary times for a shop with %d", len(times), s.Boundaries)
	}
	if slices.Min(times) < 0 || slices.Max(times) > 2*problem.MaxTotal {
		return errors.New("a boundary time is out of range")
	}
	for m, ops := range s.Machines {
		if op := s.Ops[ops[0]]; !s.fits(m, times) {
			return fmt.Errorf("the operations of machine %d do not fit between their boundaries", s.routes[op.Job][op.Step].Machine)
		}
	}
	return nil
}

// Schedule is Shop.Schedule for the priorities and the makespan that Backward gave.
func (d *Dispatcher) Schedule(priority []int64, makespan int64) problem.Schedule {
	s, best := d.shop, d.leastCut(priority, makespan)
	pieces := make(problem.Schedule, len(best.runs))
	for k, r := range best.runs {
		pieces[k] = s.piece(s.Ops[r.op].Job, s.Ops[r.op].Step, r.start, r.end)
	}
	return s.appendInstants(pieces, best.ends)
}

// appendInstants adds a piece for each operation of duration 0, given the ends of the others.
func (s *Shop) appendInstants(pieces problem.Schedule, ends []int64) problem.Schedule {
	for j, route := range s.routes {
		var now int64
		for step, op := range route {
			if op.Duration == 0 {
				pieces = append(pieces, s.piece(j, step, now, now))
			} else {
				now, ends = ends[0], ends[1:]
			}
		}
	}
	return pieces
}

func (s *Shop) piece(job, step int, start, end int64) problem.Piece {
	return problem.Piece{Job: job, Step: step, Machine: s.routes[job][step].Machine, Start: start, End: end}
}
