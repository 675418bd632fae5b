package instance

// A periodic task releases a job at its offset and then once every period, each due its relative
// deadline later. If all offsets are 0 and no deadline passes its period, the jobs of one hyperperiod
// (the least common multiple of the periods) fall wholly within it, and the pattern repeats. Otherwise
// the window is the largest offset plus two hyperperiods, as in Leung and Merrill (1980).

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// maxPeriodicJobs is the limit on the jobs that periodic tasks expand to.
const maxPeriodicJobs = 100_000

// expandPeriods replaces the tasks, whose Release is an offset and whose Due is relative, by their jobs.
func (d *draft) expandPeriods() error {
	about, err := d.periodicWindow()
	if err != nil {
		return err
	}
	tasks, first := d.in.Tasks, make([]int, len(d.in.Tasks)+1) // the first job of each task
	parts := 0
	for i, t := range tasks {
		count := int64(1)
		if period := d.periods[i]; period > 0 {
			count = (about.Window - t.Release + period - 1) / period
		}
		if int64(first[i])+count > maxPeriodicJobs {
			return fmt.Errorf("the periodic tasks have more jobs than the limit of %d in their window from 0 to %s; periods that divide each other make it shorter",
				maxPeriodicJobs, d.scale.Unit().Format(about.Window))
		}
		first[i+1] = first[i] + int(count)
		if parts += int(count) * (len(t.Fragments) + len(t.After)); parts > maxParts {
			return errTooManyParts
		}
	}
	var jobs []problem.Task
	var names []string
	for i, t := range tasks {
		for k := range first[i+1] - first[i] {
			job := problem.Task{Release: t.Release + int64(k)*d.periods[i], Weight: t.Weight, Fragments: t.Fragments}
			job.Due = job.Release + t.Due
			if job.After, err = d.periodicPredecessors(i, k, first); err != nil {
				return input.At(d.links.lines[i], err)
			}
			jobs, names = append(jobs, job), append(names, cmp.Or(d.in.JobName(i), strconv.Itoa(i+1))+"#"+strconv.Itoa(k+1))
		}
	}
	d.in.Tasks, d.in.Names, d.in.Source.Periodic = jobs, names, about
	return nil
}

// periodicPredecessors ties the k-th job of task i to the k-th of each task that it waits for.
func (d *draft) periodicPredecessors(i, k int, first []int) (after []int, err error) {
	for _, before := range d.in.Tasks[i].After {
		if d.periods[before] != d.periods[i] {
			return nil, fmt.Errorf("%s waits for %s, which has another period", describe(i, d.in.JobName(i)), describe(before, d.in.JobName(before)))
		}
		if first[before]+k < first[before+1] { // else that job is released after the window
			after = append(after, first[before]+k)
		}
	}
	return after, nil
}

func (d *draft) periodicWindow() (*problem.Periodic, error) {
	about := &problem.Periodic{Tasks: len(d.in.Tasks), Whole: true}
	hyperperiod, load := big.NewInt(1), new(big.Rat)
	var latestOffset int64
	spills := false
	for i, t := range d.in.Tasks {
		about.Whole = about.Whole && len(t.Fragments) == 1
		latestOffset = max(latestOffset, t.Release)
		if d.periods[i] == 0 {
			spills = true
			continue
		}
		period := big.NewInt(d.periods[i])
		hyperperiod.Mul(hyperperiod, period.Div(period, new(big.Int).GCD(nil, nil, hyperperiod, period)))
		if hyperperiod.Cmp(big.NewInt(problem.MaxValue/4)) > 0 {
			return nil, input.Errorf(d.links.lines[i], "with %s the hyperperiod passes the limit of %s; periods that divide each other make it shorter",
				describe(i, d.in.JobName(i)), d.scale.Unit().Format(problem.MaxValue/4))
		}
		load.Add(load, big.NewRat(work(t), d.periods[i]))
		spills = spills || t.Due > d.periods[i]
	}
	about.Hyperperiod, about.Load = hyperperiod.Int64(), load.RatString()
	if about.Window = about.Hyperperiod; spills || latestOffset > 0 {
		about.Window = latestOffset + 2*about.Hyperperiod
	}
	return about, nil
}
