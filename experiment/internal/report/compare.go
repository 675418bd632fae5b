package report

// The tables that compare instance by instance. They use geometric means, in which halving a short
// run counts as much as halving a long one.

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
	"github.com/schedsat/schedsat/formats"
)

// geometricMean returns NaN for no values.
func geometricMean(values []float64) float64 {
	var logs float64
	for _, v := range values {
		logs += math.Log(v)
	}
	return math.Exp(logs / float64(len(values)))
}

// means returns each configuration's geometric mean of a measure, or NaN if it never reports one.
// The means cover the same trials: those where all that report the measure have it above zero.
func (r *Report) means(trials []trial, measure func(*run) float64) []float64 {
	var reporting []int
	for c := range r.configs {
		if slices.ContainsFunc(trials, func(t trial) bool { return measure(&t.runs[c]) > 0 }) {
			reporting = append(reporting, c)
		}
	}
	values := make([][]float64, len(r.configs))
	for _, t := range trials {
		if !slices.ContainsFunc(reporting, func(c int) bool { return measure(&t.runs[c]) == 0 }) {
			for _, c := range reporting {
				values[c] = append(values[c], measure(&t.runs[c]))
			}
		}
	}
	means := make([]float64, len(values))
	for c := range means {
		means[c] = geometricMean(values[c])
	}
	return means
}

func (r *Report) commonTable() Table {
	t := Table{
		Name: "common", title: "Instances that every configuration solved", labels: 1,
		header: []string{"config", "runs", "time s", "speed-up", "nodes", "node saving", "variables", "clauses"},
		note: "Geometric means. Speed-up and node saving are factors over " + r.configs[0].Name +
			". Nodes and sizes leave out the instances that some configuration solved without any.",
	}
	common := r.where(func(t trial) bool { return !slices.ContainsFunc(t.runs, func(r run) bool { return !r.solved() }) })
	if len(common) == 0 || len(r.configs) == 1 {
		return t
	}
	times := r.means(common, (*run).seconds)
	nodes := r.means(common, func(r *run) float64 { return float64(r.Nodes) })
	variables := r.means(common, func(r *run) float64 { return float64(r.Variables) })
	clauses := r.means(common, func(r *run) float64 { return float64(r.Clauses) })
	for c, config := range r.configs {
		t.rows = append(t.rows, []string{
			config.Name, count(len(common)), figure(times[c]), figure(times[0] / times[c]),
			figure(nodes[c]), figure(nodes[0] / nodes[c]), figure(variables[c]), figure(clauses[c]),
		})
	}
	return t
}

// published returns the seconds that the chosen column gives an instance, or 0.
func (r *Report) published(in *campaign.Instance) float64 {
	return campaign.Number(in.Known[r.options.Published]).Float()
}

func (r *Report) checkPublished() error {
	column := r.options.Published
	if column == "" || slices.ContainsFunc(r.trials, func(t trial) bool { return r.published(t.instance) > 0 }) {
		return nil
	}
	return &formats.InputError{Err: fmt.Errorf("the table of optima has no column %q with times for these instances", column)}
}

func (r *Report) publishedTable() Table {
	t := Table{
		Name: "published", title: "Against published times", labels: 1,
		header: []string{"config", "runs", "solved", "published s", "time s", "speed-up"},
	}
	if r.options.Published == "" {
		return t
	}
	t.note = fmt.Sprintf("Geometric means over the solved runs on instances whose %s is above %s. "+
		"Published times may come from other hardware.", r.options.Published, r.options.Over)
	slow := r.where(func(t trial) bool { return r.published(t.instance) > r.options.Over.Seconds() })
	for _, c := range r.contestants() {
		var theirs, ours []float64
		for _, trial := range slow {
			if run := c.pick(trial); run.solved() {
				theirs, ours = append(theirs, r.published(trial.instance)), append(ours, run.seconds())
			}
		}
		before, now := geometricMean(theirs), geometricMean(ours)
		t.rows = append(t.rows, []string{
			c.name, strconv.Itoa(len(slow)), strconv.Itoa(len(ours)), figure(before), figure(now), figure(before / now),
		})
	}
	return t
}
