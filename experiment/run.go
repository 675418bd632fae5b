package experiment

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/experiment/internal/execute"
)

// RunOptions say which part of a campaign to run here, and how. The zero value runs all of it.
type RunOptions struct {
	Shard, Shards int                   // part Shard of Shards, counting from 1
	Parallel      int                   // replaces the campaign's number of runs at once
	Progress      func(done, total int) // called at the start and after each run
}

// Run carries out the runs that have no record. If the context ends, it stops those under way,
// leaves no record of them and returns the context's error.
func (c *Campaign) Run(ctx context.Context, o RunOptions) error {
	if o.Shard == 0 && o.Shards == 0 {
		o.Shard, o.Shards = 1, 1
	}
	if o.Shard < 1 || o.Shard > o.Shards {
		return fmt.Errorf("there is no shard %d of %d", o.Shard, o.Shards)
	}
	solvers, err := c.plan.CheckHere()
	if err != nil {
		return err
	}
	var todo []campaign.Run
	total := 0
	for i, run := range c.plan.Runs() {
		if c.shardOf(i, o.Shards) == o.Shard {
			if total++; c.folder.Record(run.ID) == nil {
				todo = append(todo, run)
			}
		}
	}
	done := total - len(todo)
	if o.Progress == nil {
		o.Progress = func(int, int) {}
	}
	o.Progress(done, total)
	runner := execute.Runner{
		Plan: c.plan, Folder: c.folder, Solvers: solvers, Parallel: max(1, cmp.Or(o.Parallel, c.plan.Parallel)),
		Finished: func() { done++; o.Progress(done, total) },
	}
	return runner.Run(ctx, todo)
}

// shardOf deals the runs out like cards, cutting the configurations of each instance and seed at a
// place of their own. In a fixed order, one configuration could land wholly on the slowest machine.
func (c *Campaign) shardOf(run, shards int) int {
	configs := len(c.plan.Configs)
	trial := run / configs
	cut := int(rand.NewPCG(uint64(trial), 0).Uint64() % uint64(configs))
	return (trial*configs+(run+cut)%configs)%shards + 1
}
