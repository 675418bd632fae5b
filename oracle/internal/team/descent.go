package team

// A descent is one clause-learning solver that looks for a schedule within a limit. Whenever the
// board gets a better schedule the limit drops below it, which keeps every learned clause valid.
// When no schedule is left, the limit is too short.

import (
	"context"

	"github.com/schedsat/schedsat/oracle/internal/learn"
)

const catchUpWork = 1 << 17 // between two looks at the board and the exchange

type descent struct {
	*team
	name   string
	id     uint64
	limit  int64
	solver *learn.Solver // nil if propagation alone refutes the limit
	best   []int64       // the variables in the best schedule
	upper  int64         // of the board, when best was taken
	inbox  inbox
}

func (t *team) newDescent(ctx context.Context, name string, limit int64, seed uint64) *descent {
	d := &descent{team: t, name: name, id: seed, limit: limit}
	o := learn.Options{Seed: seed, Memory: t.memory}
	if t.exchange != nil {
		o.Learned = func(clause []learn.Lit, glue int) { t.exchange.post(sharedClause{clause, glue, d.limit, d.id}) }
	}
	d.solver = t.problem.Solver(ctx, limit, o)
	return d
}

// run searches for about the given work, near the best schedule if guided. It returns the work done.
func (d *descent) run(ctx context.Context, work int64, guided bool) int64 {
	s := d.solver
	if s == nil {
		d.board.Raise(d.limit+1, d.name)
		return 0
	}
	start, conflicts := s.Work, s.Conflicts
	for outcome := learn.Paused; outcome != learn.Refuted && s.Work-start < work && ctx.Err() == nil; {
		d.catchUp()
		s.Guide(nil)
		if guided {
			s.Guide(d.best)
		}
		outcome = s.Search(ctx, min(work-(s.Work-start), catchUpWork))
		switch outcome {
		case learn.Paused:
		case learn.Refuted:
			d.board.Raise(d.limit+1, d.name)
		case learn.Solved:
			d.problem.Offer(ctx, d.board, s, d.name)
		}
	}
	d.board.AddNodes(s.Conflicts - conflicts)
	return s.Work - start
}

// catchUp takes in the best schedule and the shared clauses.
func (d *descent) catchUp() {
	if upper := d.board.Upper(); upper != d.upper {
		d.upper, d.limit, d.best = upper, min(d.limit, upper-1), d.problem.Values(d.board.Best())
		d.solver.Require([]learn.Lit{learn.AtMost(d.problem.Objective(), d.limit)}, 0)
	}
	if d.exchange == nil {
		return
	}
	for _, c := range d.exchange.fetch(&d.inbox, d.id, d.limit) {
		d.solver.Require(c.lits, c.glue)
	}
}
