package shard

import (
	"context"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/problem"
)

const memoryLimit = 128 << 20

// stages are the parts of the engine that run after the basic bounds and a round of exchanges, each
// with its budget. All of them compute in whole numbers. Tighten and the portfolio do not: processors
// round floating point differently, which could lead them to different, equally good splits.
var stages = []struct {
	name  string // of a bound or a method
	polls int
}{
	{"lifting", 40},
	{"s4", 500},
	{"hj", 1200},
	{"cdsm", 200},
}

const exchangePolls = 300

// solve runs the native engine for as long as the budgets allow.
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
		engine.Improve(withBudget(open, exchangePolls), board, board.Best())
	}
	for _, stage := range stages {
		if !board.Closed() {
			run(withBudget(open, stage.polls), engine, board, stage.name)
		}
	}
	if err := ctx.Err(); err != nil {
		return problem.Result{}, err
	}
	return board.Result()
}

func run(ctx context.Context, engine oracle.Engine, board *oracle.Board, name string) {
	for _, bound := range engine.Bounds() {
		if bound.Name == name {
			bound.Run(ctx, board)
			return
		}
	}
	_ = engine.Search(ctx, board, name) // a method that cannot take so many jobs stands aside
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
