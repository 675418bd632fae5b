// Package experiment runs solver competitions: instances × configurations × seeds, each run in a
// process of its own under limits on time and memory, on one machine or a Slurm cluster.
//
// A campaign lives in a folder. Whatever stops it, running it again does only what is left to do.
//
// A program needs [Start] or [Open], then [Campaign.Run] or [Campaign.Submit], and [Campaign.Report].
// The other names serve the commands `bench status`, `bench cancel` and `bench run --retry`.
package experiment

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/experiment/internal/slurm"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// Campaign is a plan of runs and the folder that holds their records.
type Campaign struct {
	plan   *campaign.Plan
	folder campaign.Folder
}

// Overrides replace what a campaign file says. Zero fields leave it as it is. Paths are relative
// to the current folder.
type Overrides struct {
	Instances   []string // files, folders or patterns; the file's table of optima is then not used
	Optima      string
	Configs     []string // the names of those to keep, in order
	Seeds       []uint64
	TimeLimit   time.Duration
	MemoryLimit int64 // bytes
	Parallel    int
	Problem     problem.Kind
	Layout      formats.Format
	Objective   problem.Objective

	// SolversOnNodes lets solvers and outside commands exist only where the runs take place. Each
	// runner then looks for them before it starts, and notes in its records which it has found.
	SolversOnNodes bool
}

// Start plans the campaign of a YAML file and stores the plan in dir. Records in dir count if
// their instance, configuration, program, solvers and limits are unchanged. Configurations without a
// command of their own run schedsat, the absolute path of the schedsat command.
//
// A configuration that would fail every run is an error, and so is a change of plan while Slurm still
// has tasks of the folder. Then dir stays as it was.
func Start(file, dir, schedsat string, o Overrides) (*Campaign, error) {
	f, err := campaign.ReadFile(file)
	if err != nil {
		return nil, err
	}
	if err := o.apply(f); err != nil {
		return nil, err
	}
	c := &Campaign{}
	if c.plan, err = f.Plan(schedsat); err != nil {
		return nil, err
	}
	if c.folder, err = campaign.At(dir); err != nil {
		return nil, err
	}
	if err := c.plan.ReadInstances(); err != nil {
		return nil, err
	}
	if err := c.plan.Preflight(); err != nil {
		return nil, err
	}
	if slurm.Used(c.folder) && !c.folder.Holds(c.plan) {
		// Tasks read the plan when they start. A machine without Slurm can only have a copy of the folder.
		if err := c.CheckIdle(context.Background()); err != nil && !errors.Is(err, exec.ErrNotFound) {
			return nil, err
		}
	}
	if err := c.folder.Adopt(c.plan); err != nil {
		return nil, err
	}
	return c, nil
}

// Warnings names the runs that [Start] has found bound to fail.
func (c *Campaign) Warnings() []string { return c.plan.Warnings }

func (o Overrides) apply(f *campaign.File) (err error) {
	if len(o.Instances) > 0 {
		f.Instances, f.Optima = nil, ""
	}
	for _, pattern := range o.Instances {
		if pattern, err = absolutePattern(pattern); err != nil {
			return err
		}
		f.Instances = append(f.Instances, pattern)
	}
	if o.Optima != "" {
		if f.Optima, err = filepath.Abs(o.Optima); err != nil {
			return err
		}
	}
	if len(o.Seeds) > 0 {
		f.Seeds = o.Seeds
	}
	f.TimeLimit = cmp.Or(campaign.Duration(o.TimeLimit), f.TimeLimit)
	f.MemoryLimit = cmp.Or(campaign.Bytes(o.MemoryLimit), f.MemoryLimit)
	f.Parallel = cmp.Or(o.Parallel, f.Parallel)
	f.Problem, f.Layout, f.Objective = cmp.Or(o.Problem, f.Problem), cmp.Or(o.Layout, f.Layout), cmp.Or(o.Objective, f.Objective)
	f.OnNodes = o.SolversOnNodes
	f.Configs, err = campaign.Select(f.Configs, "configuration", func(c campaign.FileConfig) string { return c.Name }, o.Configs)
	return err
}

// absolutePattern keeps the name of the current folder from being read as a pattern.
func absolutePattern(pattern string) (string, error) {
	if _, err := os.Stat(pattern); err == nil || filepath.IsAbs(pattern) {
		return filepath.Abs(pattern)
	}
	here, err := os.Getwd()
	return filepath.Join(campaign.QuotePattern(here), pattern), err
}

// Open returns the campaign that was last started in dir.
func Open(dir string) (*Campaign, error) {
	folder, err := campaign.At(dir)
	if err != nil {
		return nil, err
	}
	plan, err := folder.Plan()
	if err != nil {
		return nil, err
	}
	return &Campaign{plan, folder}, nil
}

// Status says how far a campaign has come.
type Status struct {
	Runs     int
	Finished int
	Verdicts map[string]int // finished runs by how they ended, such as "solved" or "timeout"
}

// Status reads the records.
func (c *Campaign) Status() Status {
	s := Status{Verdicts: map[string]int{}}
	for _, run := range c.plan.Runs() {
		s.Runs++
		if record := c.folder.Record(run.ID); record != nil {
			s.Finished++
			s.Verdicts[string(record.Verdict)]++
		}
	}
	return s
}

// ForgetFailures makes the runs that crashed, or gave no answer, runs that are still to do.
func (c *Campaign) ForgetFailures() error {
	for _, run := range c.plan.Runs() {
		if record := c.folder.Record(run.ID); record != nil && record.Verdict == campaign.Failed {
			if err := c.folder.Forget(run.ID); err != nil {
				return err
			}
		}
	}
	return nil
}
