// Package execute carries out the runs of a campaign on this machine and judges their answers.
package execute

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/experiment/internal/supervise"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/atomicfile"
)

const (
	// headStart lets schedsat solve stop by its own clock before it is asked to.
	headStart = time.Second
	// grace is the time that a command has to print its best answer once it is asked to stop.
	grace = 2 * time.Second
	// Overrun is the most by which a run outlasts its time limit.
	Overrun = headStart + grace
	// suspense is how long a run that may have been stopped from outside waits for its record.
	suspense = 500 * time.Millisecond
)

// Runner carries out runs of one plan.
type Runner struct {
	Plan     *campaign.Plan
	Folder   campaign.Folder
	Parallel int
	Solvers  map[string][]campaign.Dependency // for the records, by configuration
	Finished func()                           // called after each run, never by two at once
}

// Run leaves a record for each of the runs, unless it returns an error.
func (r Runner) Run(ctx context.Context, runs []campaign.Run) error {
	if err := r.Folder.Prepare(); err != nil {
		return err
	}
	defer r.Folder.Sweep()
	queue := make(chan campaign.Run, len(runs))
	for _, run := range runs {
		queue <- run
	}
	close(queue)

	host := thisHost(r.Parallel)
	var reporting sync.Mutex
	workers, ctx := errgroup.WithContext(ctx)
	for range min(r.Parallel, len(runs)) {
		workers.Go(func() error {
			supervisor, err := supervise.Start()
			if err != nil {
				return err
			}
			defer supervisor.Close()
			for run := range queue {
				// Another runner may have got there first, and may then have swept our files away.
				if err := r.attempt(ctx, supervisor, run, host); err != nil && r.Folder.Record(run.ID) == nil {
					return err
				}
				reporting.Lock()
				r.Finished()
				reporting.Unlock()
			}
			return nil
		})
	}
	return workers.Wait()
}

func (r Runner) attempt(ctx context.Context, supervisor *supervise.Supervisor, run campaign.Run, host campaign.Host) error {
	if r.Folder.Record(run.ID) != nil {
		return nil
	}
	if err := run.Instance.Check(); err != nil {
		return err
	}
	attempt := r.Folder.Begin(run.ID)
	defer attempt.Discard()
	job := supervise.Job{
		Args: r.Plan.Command(run, attempt.JSON), Dir: r.Plan.Dir, Stdout: attempt.Stdout, Stderr: attempt.Stderr,
		Time: r.Plan.TimeLimit, Grace: grace, Memory: r.Plan.MemoryLimit,
	}
	if run.Config.Own {
		job.Time += headStart
	}
	record := &campaign.Record{
		Instance: run.Instance.Name, InstanceHash: run.Instance.Hash, Config: run.Config.Name, ProgramHash: run.Config.Hash,
		Solvers: r.Solvers[run.Config.Name], Seed: run.Seed, Command: job.Args, Host: host, Started: time.Now().UTC(),
	}
	if run.Config.Uses(campaign.JSONPlaceholder) {
		in, err := r.Plan.Read(run.Instance)
		if err != nil {
			record.Verdict, record.Message = campaign.Failed, err.Error()
			return attempt.Commit(record)
		}
		if err := atomicfile.Write(attempt.JSON, func(w io.Writer) error { return formats.WriteInstance(w, in, formats.FormatJSON) }); err != nil {
			return err
		}
	}
	var err error
	if record.Outcome, err = supervisor.Run(ctx, job); err != nil {
		return err
	}
	judge(record, r.Plan, run.Instance, attempt)
	if mayHaveBeenStopped(record) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(suspense):
		}
	}
	return attempt.Commit(record)
}

// mayHaveBeenStopped spots a run that a scheduler may have cut short. To cancel or requeue a job,
// it signals all its processes, and the command can die before the runner hears of it. That is not
// the command's failure, and must leave no record.
func mayHaveBeenStopped(r *campaign.Record) bool {
	endedEarly := r.Verdict == campaign.Failed || r.Verdict == campaign.Unproved
	return endedEarly && (r.ExitCode < 0 || os.Getenv("SLURM_JOB_ID") != "")
}
