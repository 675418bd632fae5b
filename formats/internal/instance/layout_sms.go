package instance

// An .sms file holds n, then n rows "release work due k fragment...", then n rows
// "count predecessor...". There is one machine, and every job weighs 1.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

const smsShortestRow = 5

func (l *layout) readSMS(d *draft, n int) error {
	if err := l.claim(d, windowJobs); err != nil {
		return err
	}
	if l.rows != 2*n {
		return input.Errorf(l.lastLine, "an .sms file of %d jobs has %d rows of jobs and predecessors, but this has %d", n, 2*n, l.rows)
	}
	d.expected = n
	c := l.body
	for range n {
		c.nextRow()
		if err := readSMSJob(d, &c); err != nil {
			return input.At(c.line, err)
		}
	}
	for j := range n {
		c.nextRow()
		if err := readSMSPredecessors(d, &c, &d.in.Tasks[j]); err != nil {
			return input.Errorf(c.line, "job %d: %w", j+1, err)
		}
	}
	return nil
}

func readSMSJob(d *draft, c *numbers) error {
	d.begin(c.line)
	if c.left() < smsShortestRow {
		return d.blame(errors.New("its row must hold the release, the work, the due date, the number of fragments and the fragments"))
	}
	if err := d.setTime(&d.job.release, "the release", c.inRow(), ""); err != nil {
		return err
	}
	if err := d.setTime(&d.job.duration, "the work", c.inRow(), ""); err != nil {
		return err
	}
	if err := d.setTime(&d.job.due, "the due date", c.inRow(), ""); err != nil {
		return err
	}
	if err := c.counted("fragments"); err != nil {
		return d.blame(err)
	}
	for word := range input.Words(c.row) {
		if err := d.addFragment(word, ""); err != nil {
			return err
		}
	}
	return d.end()
}

func readSMSPredecessors(d *draft, c *numbers, t *problem.Task) error {
	if err := c.counted("predecessors"); err != nil {
		return err
	}
	for word := range input.Words(c.row) {
		before, err := number.Between("it", word, 1, d.jobs())
		if err != nil {
			return fmt.Errorf("its predecessor %s does not exist", input.Quote(word))
		}
		t.After = append(t.After, before-1)
		if err := d.countPart(); err != nil {
			return err
		}
	}
	return nil
}

// counted reads a count, which must be that of the words that remain in the row.
func (c *numbers) counted(what string) error {
	word := c.inRow()
	if count, err := number.Whole(word); err != nil || count != int64(c.left()) {
		return fmt.Errorf("its row announces %s %s, but lists %d", input.Quote(word), what, c.left())
	}
	return nil
}

// WriteSMS writes the .sms layout.
func WriteSMS(w output.Writer, in *problem.Instance) error {
	if err := needs(in, problem.Overload); err != nil {
		return err
	}
	if in.Machines != 1 || slices.ContainsFunc(in.Tasks, func(t problem.Task) bool { return t.Weight != 1 }) {
		return errors.New("it holds only one machine and weights of 1")
	}
	w.Printf("%d\n", in.Jobs())
	for _, t := range in.Tasks {
		writeTimes(w, []int64{t.Release, work(t), t.Due}, in.Unit, ' ')
		w.Printf("%d", len(t.Fragments))
		for _, length := range t.Fragments {
			w.Printf(" %s", in.Unit.Format(length))
		}
		w.Text("\n")
	}
	for _, t := range in.Tasks {
		w.Printf("%d", len(t.After))
		for _, before := range t.After {
			w.Printf(" %d", before+1)
		}
		w.Text("\n")
	}
	return nil
}

func work(t problem.Task) (sum int64) {
	for _, length := range t.Fragments {
		sum += length
	}
	return sum
}
