package instance

// The layout of FJSPLIB (Brandimarte, 1993) is "n m", perhaps the mean number of options, and a row a
// job: the count of its operations, then for each a count and that many pairs of machine and duration.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

// isFlexible reports whether each of n rows is exactly one job of a flexible shop on m machines.
func (l *layout) isFlexible(n, m int) bool {
	const shortestRow = 4
	if l.rows != n || n == 0 || l.narrow < shortestRow || l.labelled || l.terminated || len(l.header) > 3 {
		return false
	}
	for c := (shopCursor{numbers: l.body, machines: m}); c.nextRow(); {
		line := c.line
		if c.flexibleJob(0, func([]problem.Option) error { return nil }) != nil || c.line != line || c.left() > 0 {
			return false
		}
	}
	return true
}

// flexibleJob reads job j, and calls add with the options of each operation.
func (c *shopCursor) flexibleJob(j int, add func([]problem.Option) error) error {
	count, err := c.count(j, "the number of operations", maxParts)
	var options []problem.Option
	for i := 0; i < count && err == nil; i++ {
		if options, err = c.flexibleOperation(j, options[:0]); err == nil {
			err = add(options)
		}
	}
	return err
}

// flexibleOperation keeps the shorter of two options on one machine, as any optimal plan may.
func (c *shopCursor) flexibleOperation(j int, options []problem.Option) ([]problem.Option, error) {
	count, err := c.count(j, "the number of machines for an operation", maxParts)
	if err != nil {
		return nil, err
	}
	index := make(map[int]int, 8)
	for range count {
		var o problem.Operation
		if err := c.pair(j, &o); err != nil {
			return nil, err
		}
		if i, repeated := index[o.Machine]; repeated {
			options[i].Duration = min(options[i].Duration, o.Duration)
			continue
		}
		index[o.Machine] = len(options)
		options = append(options, problem.Option{Machine: o.Machine, Duration: o.Duration})
	}
	return options, nil
}

func (c *shopCursor) count(j int, what string, most int) (int, error) {
	word := c.next()
	if word == "" {
		return 0, c.blame(j, errCutOff)
	}
	count, err := number.Between(what, word, 1, most)
	return count, c.blame(j, err)
}

// readFlexible reads n jobs. They may run over several rows, but each must start one.
func (l *layout) readFlexible(d *draft, n, m int) error {
	if err := l.claimShop(d, n); err != nil {
		return err
	}
	d.in.Kind = problem.Shop
	c := shopCursor{numbers: l.body, scale: d.scale, machines: m}
	for j := range n {
		c.nextRow()
		d.begin(c.line)
		err := c.flexibleJob(j, func(options []problem.Option) error {
			d.job.options = append(d.job.options, options...)
			return input.At(c.line, d.endOperation(c.line, ""))
		})
		if err != nil {
			return err
		}
		if left := c.left(); left > 0 {
			return c.blame(j, fmt.Errorf("its row has %d numbers more than its operations take", left))
		}
		if err := d.end(); err != nil {
			return err
		}
	}
	if c.nextRow() {
		return input.Errorf(c.line, "the header on line %d announces %d jobs, but more follow", l.body.line, n)
	}
	return nil
}

// WriteFJSPLIB writes a flexible job shop, with its machines counted from 1.
func WriteFJSPLIB(w output.Writer, in *problem.Instance) error {
	if err := needs(in, problem.Shop); err != nil {
		return err
	}
	if feature := beyondRoutes(in); feature != "" {
		return fmt.Errorf("it has no place for %s", feature)
	}
	if in.Jobs() == 0 {
		return errors.New("it needs at least one job")
	}
	operations, options := 0, 0
	for _, job := range in.Workshop.Jobs {
		for _, o := range job.Operations {
			operations, options = operations+1, options+len(o.Options)
		}
	}
	first, last := machineRange(in)
	w.Printf("%d %d %s\n", in.Jobs(), last-first+1, problem.Unit{Decimals: 2}.Format(int64(100*options/operations)))
	for _, job := range in.Workshop.Jobs {
		w.Printf("%d", len(job.Operations))
		for _, operation := range job.Operations {
			w.Printf("  %d", len(operation.Options))
			for _, o := range operation.Options {
				w.Printf(" %d %s", o.Machine-first+1, in.Unit.Format(o.Duration))
			}
		}
		w.Text("\n")
	}
	return nil
}

// beyondRoutes names something in a shop that is more than machines and durations, or returns "".
func beyondRoutes(in *problem.Instance) string {
	w := &in.Workshop
	switch {
	case w.Objective != problem.Makespan:
		return "the objective " + string(w.Objective)
	case len(w.Changeovers) > 0:
		return "changeovers"
	case len(w.Downtime) > 0:
		return "downtime"
	}
	for _, job := range w.Jobs {
		switch {
		case job.AnyOrder:
			return "operations in any order"
		case job.Release > 0 || job.HasDue || len(job.After) > 0:
			return `"release", "due" or "after"`
		case slices.ContainsFunc(job.Operations, hasSetup):
			return "setups"
		}
	}
	return ""
}

func hasSetup(o problem.ShopOperation) bool {
	return slices.ContainsFunc(o.Options, func(o problem.Option) bool { return o.Setup > 0 })
}
