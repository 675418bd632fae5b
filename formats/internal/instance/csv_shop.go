package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// shopJob gathers the rows of one job, which need not be neighbours.
type shopJob struct {
	label, name string
	line        int
	rows        []shopRow
}

type shopRow struct {
	problem.Operation
	step int64 // absent if the row does not number it
}

func (r *tableReader) jobColumn() int { return r.first(colJob, colName, colTask, colID) }

// isShop tells operations from a plain list of jobs that also says where each one ran: operations
// repeat their job, or else nothing says how many machines there are.
func (r *tableReader) isShop() bool {
	if !r.Has(colMachine) && !r.Has(colMachineName) || r.flags.Granularity != "" {
		return false
	}
	if r.Surely(colStep) || r.Surely(colMachine) && r.flags.Machines == 0 && !r.Has(colMachines) && !r.Has(colDue) {
		return true
	}
	column, seen := r.jobColumn(), map[string]bool{}
	repeated := errors.New("repeated")
	return r.Has(column) && errors.Is(r.Each(func() error {
		label := r.Cell(column)
		if seen[label] {
			return repeated
		}
		if label != "" && len(seen) < maxRichJobs {
			seen[label] = true
		}
		return nil
	}), repeated)
}

func (r *tableReader) readShop() error {
	if !r.Has(r.jobColumn()) || !r.Has(colMachine) && !r.Has(colMachineName) {
		return input.Errorf(r.Line(), `a job shop needs the columns "job", "machine" and "duration"; for other problems give --machines or --problem`)
	}
	jobs, err := r.gatherShop()
	if err != nil {
		return err
	}
	labels := make([]string, len(jobs))
	for j, job := range jobs {
		labels[j] = job.label
	}
	numbered := r.jobColumn() != colName && countsFromOne(labels)
	r.expected = len(jobs)
	for _, job := range jobs {
		r.begin(job.line)
		if r.job.name = job.label; numbered {
			r.job.name = job.name
		}
		r.job.named = r.job.name != ""
		if err := job.sort(); err != nil {
			return input.At(job.line, r.blame(err))
		}
		for _, row := range job.rows {
			r.job.options = append(r.job.options, problem.Option{Machine: row.Machine, Duration: row.Duration})
			if err := r.endOperation(job.line, ""); err != nil {
				return err
			}
		}
		if err := r.end(); err != nil {
			return err
		}
	}
	return nil
}

// gatherShop groups the rows by job. A row without one, as below a merged cell, continues the last.
func (r *tableReader) gatherShop() (jobs []shopJob, err error) {
	column, index, j := r.jobColumn(), map[string]int{}, absent
	jobLabels, machineNames := newSpellings(), newSpellings()
	err = r.Each(func() error {
		label, err := jobLabels.of(r.Text(column))
		if err != nil {
			return err
		}
		name := r.Text(colName)
		if known, ok := index[label]; ok {
			j = known
		} else if label != "" {
			j, index[label] = len(jobs), len(jobs)
			jobs = append(jobs, shopJob{label: label, name: name, line: r.Line()})
		}
		switch {
		case j == absent:
			return errors.New("the row has no job")
		case j == maxRichJobs:
			return tooManyJobs(maxRichJobs)
		case name != "" && name != jobs[j].name: // then the column names operations
			jobs[j].name = ""
		}
		row, err := r.readOperation(machineNames)
		if err != nil {
			return fmt.Errorf("%s: %w", describe(j, jobs[j].label), err)
		}
		jobs[j].rows = append(jobs[j].rows, row)
		return r.countPart()
	})
	return jobs, err
}

func (r *tableReader) readOperation(machineNames spellings) (row shopRow, err error) {
	duration, err := r.Number(colDuration)
	if duration == "" {
		return row, cmp.Or(err, errors.New("an operation has no duration"))
	}
	if row.Duration, err = r.scale.Time("the duration", duration, r.unitOf(colDuration)); err != nil {
		return row, err
	}
	name := r.Text(colMachineName)
	label, err := machineNames.of(cmp.Or(r.Text(colMachine), name))
	if err != nil {
		return row, err
	}
	if row.Machine, err = r.machines.machine(label); err != nil {
		return row, err
	}
	if name != "" && row.Machine >= 0 {
		if err := nameMachine(&r.in, row.Machine, name); err != nil {
			return row, err
		}
	}
	step := r.Cell(colStep)
	if !r.Has(colStep) && r.jobColumn() != colTask {
		step = r.Cell(colTask)
	}
	if row.step = absent; number.Is(step) || r.Surely(colStep) && step == "" {
		row.step, err = number.Between("the step", step, 0, problem.MaxValue)
	}
	return row, err
}

// sort puts the rows in the order of their steps if all have a number, and else leaves them as listed.
func (j *shopJob) sort() error {
	if slices.ContainsFunc(j.rows, func(row shopRow) bool { return row.step == absent }) {
		return nil
	}
	slices.SortFunc(j.rows, func(a, b shopRow) int { return cmp.Compare(a.step, b.step) })
	for i := 1; i < len(j.rows); i++ {
		if j.rows[i].step == j.rows[i-1].step {
			return fmt.Errorf("it has two rows for step %d", j.rows[i].step)
		}
	}
	return nil
}
