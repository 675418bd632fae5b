package report

// The tables that score configurations as solver competitions do.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
)

// contestant is a configuration, or the virtual best of them all.
type contestant struct {
	name string
	pick func(trial) *run
}

func (r *Report) contestants() []contestant {
	var all []contestant
	for c, config := range r.configs {
		all = append(all, contestant{config.Name, func(t trial) *run { return &t.runs[c] }})
	}
	if len(all) > 1 {
		all = append(all, contestant{"virtual best", trial.best})
	}
	return all
}

// best returns the fastest solved run or, failing that, the one with the best objective.
func (t trial) best() *run {
	best := &run{}
	for i := range t.runs {
		switch r := &t.runs[i]; {
		case r.solved() && (!best.solved() || r.Wall < best.Wall):
			best = r
		case !best.solved() && r.Objective != "" && (best.Objective == "" || r.Objective.Less(best.Objective)):
			best = r
		}
	}
	return best
}

// score sums up the runs of one contestant.
type score struct {
	times  []float64 // of the solved runs, in increasing order
	par2   float64
	ratios []float64 // of the objectives to the best known
	empty  int       // runs without an objective
	faults int
}

func (r *Report) score(c contestant, trials []trial) score {
	var s score
	for _, t := range trials {
		run := c.pick(t)
		if run.solved() {
			s.times = append(s.times, run.seconds())
		}
		if run.Verdict == campaign.Failed || run.Verdict == campaign.Wrong {
			s.faults++
		}
		switch known := t.instance.BestKnown(); {
		case run.Objective == "":
			s.empty++
		case known != "" && run.Objective.Float() == known.Float(): // both may be 0
			s.ratios = append(s.ratios, 1)
		case known != "":
			s.ratios = append(s.ratios, run.Objective.Float()/known.Float())
		}
	}
	slices.Sort(s.times)
	penalty := 2 * r.plan.TimeLimit.Seconds() * float64(len(trials)-len(s.times))
	s.par2 = (sum(s.times) + penalty) / float64(len(trials))
	return s
}

func scoreHeader(labels ...string) []string {
	return append(labels, "runs", "solved", "PAR-2 s", "speed-up", "mean s", "max s", "worst ratio", "no schedule", "faults", "mean ratio")
}

// scoreRows scores every contestant on some trials. Each row starts with the given labels.
func (r *Report) scoreRows(trials []trial, labels ...string) [][]string {
	if len(trials) == 0 {
		return nil
	}
	contestants := r.contestants()
	baseline := r.score(contestants[0], trials)
	var rows [][]string
	for _, c := range contestants {
		s := r.score(c, trials)
		var speedUp, mean, longest, worstRatio, meanRatio string
		if len(contestants) > 1 {
			speedUp = figure(baseline.par2 / s.par2)
		}
		if n := len(s.times); n > 0 {
			mean, longest = figure(sum(s.times)/float64(n)), figure(s.times[n-1])
		}
		if n := len(s.ratios); n > 0 {
			worstRatio, meanRatio = strconv.FormatFloat(slices.Max(s.ratios), 'f', 4, 64), strconv.FormatFloat(sum(s.ratios)/float64(n), 'f', 4, 64)
		}
		rows = append(rows, slices.Concat(labels, []string{
			c.name, strconv.Itoa(len(trials)), strconv.Itoa(len(s.times)), figure(s.par2),
			speedUp, mean, longest, worstRatio, count(s.empty), count(s.faults), meanRatio,
		}))
	}
	return rows
}

func (r *Report) summaryTable() Table {
	t := Table{Name: "summary", title: "Summary", header: scoreHeader("config"), labels: 1, rows: r.scoreRows(r.trials)}
	t.note = "PAR-2 is the mean time, with twice the limit for an unsolved run. Mean and max cover solved runs."
	if len(r.configs) > 1 {
		t.note += " Speed-up is in PAR-2, over " + r.configs[0].Name + "."
	}
	if slices.ContainsFunc(r.trials, func(t trial) bool { return t.instance.BestKnown() != "" }) {
		t.note += " Ratios are of an objective to the best known, over runs that have both."
	}
	return t
}

func (r *Report) familyTable() Table {
	t := Table{Name: "families", title: "Families", header: scoreHeader("family", "config"), labels: 2}
	var names []string
	families := map[string][]trial{}
	for _, trial := range r.trials {
		name := trial.instance.Family
		if families[name] == nil {
			names = append(names, name)
		}
		families[name] = append(families[name], trial)
	}
	if len(names) > 1 {
		for _, name := range names {
			t.rows = append(t.rows, r.scoreRows(families[name], name)...)
		}
	}
	return t
}

func (r *Report) hardTable() Table {
	t := Table{Name: "hard", title: "Hard instances", header: scoreHeader("config"), labels: 1}
	if over := r.options.Over; over > 0 {
		t.note = fmt.Sprintf("The instances that some configuration did not solve within %s.", over)
		t.rows = r.scoreRows(r.where(func(t trial) bool {
			return slices.ContainsFunc(t.runs, func(r run) bool { return !r.solved() || r.Wall > over })
		}))
	}
	return t
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}
