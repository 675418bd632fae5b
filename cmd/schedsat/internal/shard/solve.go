package shard

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/problem"
)

const memoryLimit = 128 << 20

// solve runs the native engine for as long as its budgets allow.
func solve(ctx context.Context, durations []int64, machines int) (problem.Result, error) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: machines, Durations: durations}
	if err := in.Validate(); err != nil {
		return problem.Result{}, err
	}
	engine := pcmax.Oracle().New(in, oracle.Options{Threads: 1, Seed: 1, MemoryLimit: memoryLimit})
	board, open := oracle.NewBoard(ctx, in, oracle.NoBound)
	for _, bound := range engine.Bounds() {
		if bound.Basic {
			bound.Run(open, board)
		}
	}
	if !board.Closed() {
		engine.Tighten(withBudget(open, 1000), board)
	}
	for _, method := range []string{"hj", "cdsm"} {
		if !board.Closed() {
			if err := engine.Search(withBudget(open, 1000), board, method); err != nil {
				return problem.Result{}, err
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return problem.Result{}, err
	}
	return board.Result()
}

// budget is a context that ends once Err has been called a number of times. The engine asks after
// each fixed amount of work, so on one thread it stops at the same step on every machine.
type budget struct {
	context.Context
	stop  context.CancelFunc
	polls int
}

func withBudget(ctx context.Context, polls int) *budget {
	b := &budget{polls: polls}
	b.Context, b.stop = context.WithCancel(ctx)
	return b
}

func (b *budget) Err() error {
	if b.polls--; b.polls < 0 {
		b.stop()
	}
	return b.Context.Err()
}
