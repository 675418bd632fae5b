package instance

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// Limits for overload and the shops, whose jobs take ten times the memory of a duration.
const (
	maxRichJobs = 2_000_000
	maxParts    = 5_000_000 // fragments, predecessors and operations together
)

var errTooManyParts = errors.New("there are more fragments, predecessors and operations than the limit of 5000000")

// absent marks a number that the file does not give.
const absent = -1

// job holds whatever a file may say about one job, for any of the problems.
type job struct {
	line                           int
	name                           string
	named                          bool // the name is given, even if it is ""
	duration, release, due, weight int64
	fragments                      []int64
	hasAfter                       bool
	anyOrder                       bool
	operations                     []operation
	options                        []problem.Option // of all operations, in order
}

// begin starts the next job. It reuses the buffers of the last.
func (d *draft) begin(line int) {
	d.job = job{
		line: line, duration: absent, release: absent, due: absent, weight: absent,
		fragments: d.job.fragments[:0], operations: d.job.operations[:0], options: d.job.options[:0],
	}
}

func describe(j int, name string) string {
	if name == "" {
		return fmt.Sprintf("job %d", j+1)
	}
	return fmt.Sprintf("job %d (%s)", j+1, input.Quote(name))
}

// blame names the current job in err, unless that is nil.
func (d *draft) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", describe(d.jobs(), d.job.name), err)
}

// setTime reads one of the current job's times.
func (d *draft) setTime(time *int64, what, text, unit string) (err error) {
	*time, err = d.scale.Time(what, text, unit)
	return d.blame(err)
}

func (d *draft) setWeight(text string) (err error) {
	d.job.weight, err = number.Between("the weight", text, 0, problem.MaxValue)
	return d.blame(err)
}

func (d *draft) addFragment(text, unit string) error {
	var length int64
	if err := d.setTime(&length, "the fragment", text, unit); err != nil {
		return err
	}
	d.job.fragments = append(d.job.fragments, length)
	return d.countPart()
}

func (d *draft) addPredecessor(label string, how reference) error {
	d.job.hasAfter = true
	d.links.all = append(d.links.all, link{label, int32(d.jobs()), how})
	return d.countPart()
}

func (d *draft) countPart() error {
	if d.parts++; d.parts > maxParts {
		return errTooManyParts
	}
	return nil
}

// end adds the current job to the instance.
func (d *draft) end() error {
	j, n := &d.job, d.jobs()
	if d.shape == 0 {
		d.shape = j.shape()
	}
	limit := maxRichJobs
	if d.shape == plainJobs {
		limit = problem.MaxJobs
	}
	if n == limit {
		return input.At(j.line, tooManyJobs(limit))
	}
	d.countWork()
	if err := d.appendJob(min(d.expected, limit)); err != nil {
		return input.At(j.line, d.blame(err))
	}
	if j.named && d.in.Names == nil {
		d.in.Names = make([]string, n, max(n, min(d.expected, limit)))
	}
	if d.in.Names != nil {
		d.in.Names = append(d.in.Names, j.name)
	}
	return nil
}

func (d *draft) countWork() {
	d.work += max(d.job.duration, 0)
	for _, length := range d.job.fragments {
		d.work = min(d.work+length, problem.MaxTotal)
	}
	for _, o := range d.job.options {
		d.work = min(d.work+o.Length(), problem.MaxTotal)
	}
	d.work = min(d.work, problem.MaxTotal)
}

func tooManyJobs(limit int) error {
	return fmt.Errorf("there are more jobs than the limit of %d", limit)
}

func (j *job) shape() shape {
	switch {
	case len(j.operations) > 0:
		return operationJobs
	case j.hasWindow():
		return windowJobs
	}
	return plainJobs
}

func (j *job) hasWindow() bool {
	return j.release != absent || j.due != absent || j.weight != absent || len(j.fragments) > 0 || j.hasAfter
}

func (j *job) weightOrOne() int64 {
	if j.weight == absent {
		return 1
	}
	return j.weight
}

func (d *draft) appendJob(room int) error {
	j, in := &d.job, &d.in
	switch {
	case d.shape == operationJobs:
		return d.appendOperations()
	case len(j.operations) > 0:
		return fmt.Errorf("it has operations, which belong to pjssp and shop, not to %s", d.shape.kind())
	case d.shape != windowJobs && j.hasWindow():
		return errors.New(`"release", "due", "weight", "fragments" and "after" belong to the problem overload, in which every job has a due date`)
	case d.shape == windowJobs:
		task, err := d.task()
		if err != nil {
			return err
		}
		in.Tasks, d.links.lines = push(in.Tasks, task, room), append(d.links.lines, j.line)
	case j.duration == absent:
		return errors.New("it has no duration")
	default:
		in.Durations = push(in.Durations, j.duration, room)
	}
	return nil
}

// push appends, and makes room for many with the first.
func push[T any](list []T, item T, room int) []T {
	if list == nil {
		list = make([]T, 0, room)
	}
	return append(list, item)
}

// task completes an overload job: it is released at 0, weighs 1 and runs whole unless it says otherwise.
func (d *draft) task() (problem.Task, error) {
	j := &d.job
	t := problem.Task{Release: max(j.release, 0), Due: j.due, Weight: j.weightOrOne(), Fragments: slices.Clone(j.fragments)}
	var sum int64
	for _, length := range j.fragments {
		sum = min(sum+length, problem.MaxTotal)
	}
	switch unit := d.scale.Unit(); {
	case j.due == absent:
		return t, errors.New("it has no due date")
	case len(j.fragments) == 0 && j.duration == absent:
		return t, errors.New("it has neither a duration nor fragments")
	case len(j.fragments) == 0:
		t.Fragments = []int64{j.duration}
	case j.duration != absent && j.duration != sum:
		return t, fmt.Errorf("its fragments add up to %s, but its duration is %s", unit.Format(sum), unit.Format(j.duration))
	}
	return t, nil
}
