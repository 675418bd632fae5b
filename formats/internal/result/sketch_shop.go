package result

// The sketch of a shop has what its charts show: due dates, setups, families, changeovers and downtime.

import (
	"errors"

	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// optionalTime reads a time of an instance into value, if the row has it.
func (r *reader) optionalTime(fields *row, c column, value *int64) (err error) {
	if fields[c] == "" {
		return nil
	}
	*value, err = r.time(fields, c)
	if err == nil && (*value < 0 || *value > 2*problem.MaxTotal) {
		return errors.New(columnKeys[c] + " is negative or too large")
	}
	return err
}

func (r *reader) sketchShopJob(j int, fields *row) (err error) {
	if j >= maxSketchedJobs {
		return errSketchTooLarge
	}
	w := &r.sketch.workshop
	w.Jobs = grown(w.Jobs, j+1)
	job := &w.Jobs[j]
	job.HasDue = job.HasDue || fields[colDue] != ""
	if err := r.optionalTime(fields, colRelease, &job.Release); err != nil {
		return err
	}
	if err := r.optionalTime(fields, colDue, &job.Due); err != nil {
		return err
	}
	if fields[colWeight] != "" {
		job.Weight, err = number.Between("the weight", fields[colWeight], 0, problem.MaxValue)
	}
	return err
}

// sketchOperation keeps the setup, the family and the changeover of a piece.
func (r *reader) sketchOperation(p problem.Piece, fields *row) error {
	if p.Step < 0 || fields[colSetup]+fields[colFamily]+fields[colChangeover] == "" {
		return nil
	}
	s, job := r.sketch, &r.sketch.workshop.Jobs[p.Job]
	s.operations += max(0, p.Step+1-len(job.Operations))
	if s.operations > maxSketchedJobs {
		return errSketchTooLarge
	}
	option := problem.Option{Machine: p.Machine}
	if err := r.optionalTime(fields, colSetup, &option.Setup); err != nil {
		return err
	}
	job.Operations = grown(job.Operations, p.Step+1)
	job.Operations[p.Step] = problem.ShopOperation{Options: []problem.Option{option}, Family: fields[colFamily]}
	var changeover int64
	if err := r.optionalTime(fields, colChangeover, &changeover); err != nil || changeover == 0 {
		return err
	}
	if s.changeovers == nil {
		s.changeovers = map[[2]int]int64{}
	}
	s.changeovers[[2]int{p.Job, p.Step}] = changeover
	return nil
}

// sketchChangeovers rebuilds the entries of the table that the plan uses: a row's changeover is
// that from the family before it on its machine.
func (r *reader) sketchChangeovers() {
	if r.sketch.changeovers == nil {
		return
	}
	p := plan.New(r.in, r.res)
	for before, piece := range p.Neighbours {
		if duration := r.sketch.changeovers[[2]int{piece.Job, piece.Step}]; duration > 0 {
			entry := problem.Changeover{Machine: piece.Machine, From: p.Family(before), To: p.Family(piece), Duration: duration}
			r.in.Workshop.Changeovers = append(r.in.Workshop.Changeovers, entry)
		}
	}
}

func (r *reader) addDowntime(fields *row) (err error) {
	var d problem.Downtime
	if d.Machine, err = r.machine(fields); err != nil {
		return err
	}
	if d.Start, err = r.time(fields, colStart); err != nil {
		return err
	}
	if d.End, err = r.time(fields, colEnd); err != nil {
		return err
	}
	w := &r.sketch.workshop
	switch {
	case d.Machine == unstated:
		return errors.New(`the downtime has no "machine"`)
	case d.Start < 0 || d.End < d.Start || d.End > 2*problem.MaxTotal:
		return errors.New("the downtime is not a span of time")
	case len(w.Downtime) == problem.MaxRules:
		return errors.New("there are more spans of downtime than an instance may have")
	}
	w.Downtime = append(w.Downtime, d)
	return nil
}
