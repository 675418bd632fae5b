package experiment

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/execute"
	"github.com/schedsat/schedsat/experiment/internal/slurm"
)

const (
	defaultTasks = 1000 // clusters limit how many jobs may wait
	// A task asks for this much beyond the limits of its runs, to start and to check their answers.
	taskMargin   = 2 * time.Minute
	checkMargin  = 2 * time.Second
	memoryMargin = 512 << 20
)

// SlurmOptions say how to hand a campaign to Slurm.
type SlurmOptions struct {
	Tasks    int      // the most array tasks over which the runs are spread; 0 means 1000
	Parallel int      // the most tasks of an array that run at once; 0 leaves it to the cluster
	Flags    []string // for sbatch, such as "--partition=short"
}

// Submit queues the runs that have no record as job arrays, and returns the job ids. The nodes must
// see the campaign's files, and schedsat, the absolute path of the command, under the same paths.
func (c *Campaign) Submit(ctx context.Context, schedsat string, o SlurmOptions) ([]string, error) {
	if err := c.CheckIdle(ctx); err != nil {
		return nil, err
	}
	if err := c.plan.CheckPrograms(); err != nil {
		return nil, err
	}
	runs := c.plan.Runs()
	shards := min(len(runs), cmp.Or(max(0, o.Tasks), defaultTasks))
	todo, most := map[int]int{}, 0 // by shard
	for i, run := range runs {
		if shard := c.shardOf(i, shards); c.folder.Record(run.ID) == nil {
			todo[shard]++
			most = max(most, todo[shard])
		}
	}
	s := slurm.Submission{
		Folder: c.folder, Schedsat: schedsat, Shards: shards, Pending: slices.Sorted(maps.Keys(todo)),
		Time:     taskMargin + time.Duration(most)*(c.plan.TimeLimit+execute.Overrun+checkMargin),
		Parallel: o.Parallel, Flags: o.Flags,
	}
	if c.plan.MemoryLimit > 0 {
		s.Memory = c.plan.MemoryLimit + memoryMargin
	}
	return slurm.Submit(ctx, s)
}

// Queue counts the campaign's unfinished Slurm tasks by state, such as "pending" or "running".
// It is empty if the campaign was never submitted.
func (c *Campaign) Queue(ctx context.Context) (map[string]int, error) {
	return c.countTasks(ctx, func(t slurm.Task) (string, bool) { return t.State, true })
}

// Waiting counts the pending tasks by the reason that Slurm gives, such as "Priority".
func (c *Campaign) Waiting(ctx context.Context) (map[string]int, error) {
	return c.countTasks(ctx, func(t slurm.Task) (string, bool) { return t.Reason, t.State == "pending" && t.Reason != "None" })
}

func (c *Campaign) countTasks(ctx context.Context, keyOf func(slurm.Task) (key string, counts bool)) (map[string]int, error) {
	if !slurm.Used(c.folder) {
		return nil, nil
	}
	tasks, err := slurm.Queue(ctx, c.folder)
	counts := map[string]int{}
	for _, task := range tasks {
		if key, ok := keyOf(task); ok {
			counts[key]++
		}
	}
	return counts, err
}

// CheckIdle returns an error if Slurm still has tasks of the campaign.
func (c *Campaign) CheckIdle(ctx context.Context) error {
	queue, err := c.Queue(ctx)
	if err == nil && len(queue) > 0 {
		return errors.New("the campaign still has Slurm tasks; wait for them or cancel them")
	}
	return err
}

// Cancel ends the campaign's Slurm tasks. Finished runs keep their records.
func (c *Campaign) Cancel(ctx context.Context) error {
	if !slurm.Used(c.folder) {
		return errors.New("the campaign was never handed to Slurm")
	}
	return slurm.Cancel(ctx, c.folder)
}
