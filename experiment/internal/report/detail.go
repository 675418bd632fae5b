package report

// The tables with a row for every instance or run.

import (
	"strconv"
	"time"
)

func (r *Report) instanceTable() Table {
	t := Table{
		Name: "instances", title: "Instances", long: true, labels: 1,
		note:   "In place of a time, an unsolved run shows how it ended.",
		header: []string{"instance", "seed", "best known"},
	}
	if r.options.Published != "" {
		t.header = append(t.header, r.options.Published)
	}
	for _, c := range r.configs {
		t.header = append(t.header, c.Name+" objective", c.Name+" bound", c.Name+" s")
	}
	for _, trial := range r.trials {
		row := []string{trial.instance.Name, strconv.FormatUint(trial.seed, 10), string(trial.instance.BestKnown())}
		if r.options.Published != "" {
			row = append(row, trial.instance.Known[r.options.Published])
		}
		for _, run := range trial.runs {
			ending := string(run.Verdict)
			if run.solved() {
				ending = figure(run.seconds())
			}
			row = append(row, string(run.Objective), string(run.LowerBound), ending)
		}
		t.rows = append(t.rows, row)
	}
	return t
}

func (r *Report) runTable() Table {
	t := Table{Name: "runs", title: "Runs", long: true, labels: 7, header: []string{
		"instance", "family", "config", "run", "verdict", "checked", "proved by", "seed", "objective", "bound",
		"wall s", "cpu s", "peak MiB", "nodes", "variables", "clauses",
	}}
	seconds := func(d time.Duration) string { return strconv.FormatFloat(d.Seconds(), 'f', 6, 64) }
	for _, trial := range r.trials {
		for _, run := range trial.runs {
			var wall, cpu, peak string
			if run.Verdict != missing {
				wall, cpu, peak = seconds(run.Wall), seconds(run.CPU), figure(float64(run.PeakMemory)/(1<<20))
			}
			t.rows = append(t.rows, []string{
				trial.instance.Name, trial.instance.Family, run.Config, run.id, string(run.Verdict),
				strconv.FormatBool(run.Checked), run.ProvedBy, strconv.FormatUint(run.Seed, 10),
				string(run.Objective), string(run.LowerBound), wall, cpu, peak,
				count(run.Nodes), count(run.Variables), count(run.Clauses),
			})
		}
	}
	return t
}
