// Package report turns the records of a campaign into tables and plots.
package report

import (
	"fmt"
	"slices"
	"time"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
)

// Options choose what a report covers.
type Options struct {
	Configs   []string      // these configurations in this order; the first is the baseline
	Over      time.Duration // the time above which an instance counts as hard
	Published string        // a column of the table of optima that holds someone else's seconds
}

// Report is the results of a campaign.
type Report struct {
	plan    *campaign.Plan
	options Options
	configs []campaign.Config
	trials  []trial
	faults  []fault
}

// trial is one instance and seed under every configuration.
type trial struct {
	instance *campaign.Instance
	seed     uint64
	runs     []run // one for each configuration
}

// run is a record. One that is still to do has the verdict missing.
type run struct {
	campaign.Record
	id string
}

const missing campaign.Verdict = "missing"

func (r *run) solved() bool { return r.Verdict == campaign.Solved }

func (r *run) seconds() float64 { return r.Wall.Seconds() }

// New gathers the records of a plan. recordOf returns nil for a run that is still to do.
func New(plan *campaign.Plan, recordOf func(id string) *campaign.Record, o Options) (*Report, error) {
	configs, err := campaign.Select(plan.Configs, "configuration", func(c campaign.Config) string { return c.Name }, o.Configs)
	if err != nil {
		return nil, err
	}
	r := &Report{plan: plan, options: o, configs: configs}
	for i := range plan.Instances {
		for _, seed := range plan.Seeds {
			t := trial{&plan.Instances[i], seed, make([]run, len(configs))}
			for c := range configs {
				id := plan.Run(t.instance, &configs[c], seed).ID
				t.runs[c] = run{campaign.Record{Verdict: missing, Config: configs[c].Name, Seed: seed}, id}
				if record := recordOf(id); record != nil {
					t.runs[c].Record = *record
				}
			}
			r.trials = append(r.trials, t)
		}
	}
	for sameInstance := range slices.Chunk(r.trials, len(plan.Seeds)) {
		r.faults = append(r.faults, findFaults(sameInstance)...)
	}
	return r, r.checkPublished()
}

// where returns the trials that pass a test.
func (r *Report) where(keep func(trial) bool) []trial {
	return slices.DeleteFunc(slices.Clone(r.trials), func(t trial) bool { return !keep(t) })
}

// all yields every run.
func (r *Report) all(yield func(*run) bool) {
	for _, t := range r.trials {
		for c := range t.runs {
			if !yield(&t.runs[c]) {
				return
			}
		}
	}
}

// setting describes the campaign in a few sentences.
func (r *Report) setting() []string {
	limits := "Time limit " + r.plan.TimeLimit.String() + " of wall time"
	if r.plan.MemoryLimit > 0 {
		limits += fmt.Sprintf(", memory limit %d MiB", r.plan.MemoryLimit>>20)
	}
	lines := []string{fmt.Sprintf("Instances: %d. Seeds: %d. %s.", len(r.plan.Instances), len(r.plan.Seeds), limits)}
	unchecked := 0
	for run := range r.all {
		if run.Objective != "" && !run.Checked {
			unchecked++
		}
		h := run.Host
		line := fmt.Sprintf("Measured on %s (%s, cores: %d, runs at once: %d).", h.CPU, h.System, h.Cores, h.Parallel)
		if run.Verdict != missing && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	if unchecked > 0 {
		lines = append(lines, fmt.Sprintf("Answers that came without a schedule and are taken on trust: %d.", unchecked))
	}
	return lines
}

// warnings says why the tables are not fit to publish, if so.
func (r *Report) warnings() []string {
	var lines []string
	absent := 0
	for run := range r.all {
		if run.Verdict == missing {
			absent++
		}
	}
	if absent > 0 {
		lines = append(lines, fmt.Sprintf("INCOMPLETE: %d of %d runs are still to do and count as unsolved.", absent, len(r.trials)*len(r.configs)))
	}
	for c, config := range r.configs {
		if builds := r.solverBuilds(c); builds > 1 {
			lines = append(lines, fmt.Sprintf("MIXED: the runs of %q used %d different builds of its solver.", config.Name, builds))
		}
	}
	if err := r.Err(); err != nil {
		lines = append(lines, "WRONG ANSWERS: "+err.Error()+".")
	}
	return lines
}

// solverBuilds counts the different solvers that the nodes had for a configuration.
func (r *Report) solverBuilds(config int) int {
	builds := map[string]bool{}
	for _, t := range r.trials {
		hashes := ""
		for _, file := range t.runs[config].Solvers {
			hashes += file.Hash
		}
		if hashes != "" {
			builds[hashes] = true
		}
	}
	return len(builds)
}

// preamble is what stands above the tables.
func (r *Report) preamble() []string { return append(r.setting(), r.warnings()...) }
