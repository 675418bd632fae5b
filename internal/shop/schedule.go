package shop

// From boundaries to pieces. A backward pass moves every deadline as late as it can go. The forward
// pass that follows never leaves a machine idle while an operation is ready for it, and interrupts
// an operation only if letting it finish would make another miss its deadline.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// lookahead is how many more urgent operations are examined before a preemption is taken to be
// needed. It keeps the time linear on machines with very many operations.
const lookahead = 256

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
		if op := s.Ops[ops[0]]; !s.Fits(m, times) {
			return fmt.Errorf("the operations of machine %d do not fit between their boundaries", s.routes[op.Job][op.Step].Machine)
		}
	}
	return nil
}

// Schedule is Shop.Schedule for the priorities and the makespan that Backward gave.
func (d *Dispatcher) Schedule(priority []int64, makespan int64) problem.Schedule {
	s := d.shop
	pieces := make(problem.Schedule, 0, len(s.Ops)+len(s.Ops)/4)
	d.record = func(i int, start, end int64) {
		pieces = append(pieces, s.piece(s.Ops[i].Job, s.Ops[i].Step, start, end))
	}
	d.mayFinish = d.patience(priority, makespan)
	d.pass(priority, 1)
	d.record, d.mayFinish = nil, nil
	return s.appendInstants(pieces, d.ends)
}

// patience returns the test whether a running operation may keep its machine until it ends: the
// more urgent work, whether ready or not, must still meet its deadlines afterwards. Spans that begin
// later hold only operations that are not ready yet, and these fit as they did before.
func (d *Dispatcher) patience(priority []int64, makespan int64) func(op int, end int64) bool {
	pending := make([][]int, len(d.machines)) // by deadline
	for m, ops := range d.shop.Machines {
		pending[m] = slices.Clone(ops)
		slices.SortFunc(pending[m], func(a, b int) int { return cmp.Compare(priority[a], priority[b]) })
	}
	return func(op int, end int64) bool {
		m := d.shop.Ops[op].Machine
		for d.left[pending[m][0]] == 0 {
			pending[m] = pending[m][1:]
		}
		for _, i := range pending[m][:min(len(pending[m]), lookahead)] {
			if priority[i] >= priority[op] {
				return true
			}
			if end += d.left[i]; d.left[i] > 0 && end > makespan+priority[i] {
				return false
			}
		}
		return false
	}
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
