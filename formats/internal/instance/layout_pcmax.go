package instance

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

// readPCmax reads "p p_cmax n m", n durations and a closing 0 (Akram, 2024). The 0 may be missing
// where that leaves no doubt.
func (l *layout) readPCmax(d *draft, n, m int) error {
	count := l.words
	if l.last == "0" && count > 0 {
		count--
	}
	if count != n {
		return input.Errorf(l.lastLine, "the header on line %d announces %d jobs, but %d durations follow", l.body.line, n, count)
	}
	return l.readDurations(d, l.body, n, strconv.Itoa(m))
}

// readBare reads "n m" (Lawrinenko) or "m n" (Frangioni) and n durations, on any rows.
func (l *layout) readBare(d *draft) error {
	c, n := l.start, len(l.header)+l.words-2
	switch a, b := c.next(), c.next(); strconv.Itoa(n) {
	case a:
		defer l.warnOfBinPacking(d, len(l.header) == 1)
		return l.readDurations(d, c, n, b)
	case b:
		defer l.warnOfBinPacking(d, false)
		return l.readDurations(d, c, n, a)
	}
	return input.Errorf(l.body.line, `a list of %d numbers must start with the counts of jobs and machines, or stand below the header "duration"`, n+2)
}

// warnOfBinPacking looks for the files of BPPLIB: a count, a capacity and sizes that fit within it,
// each on a line of its own. Elsewhere the sign is a "number of machines" that no job could use.
func (l *layout) warnOfBinPacking(d *draft, likeBPPLIB bool) {
	sizes, capacity := d.in.Durations, d.in.Machines
	if len(sizes) < 3 || capacity < 2 || !likeBPPLIB && capacity < len(sizes) {
		return
	}
	if limit, err := number.Floor(strconv.Itoa(capacity), d.scale.Unit()); err == nil && slices.Max(sizes) <= limit {
		d.warnf("this looks like bin packing, with %d items and a capacity of %d, but it is read as %[1]d jobs on %[2]d machines; give --machines to say how many machines or bins there are",
			len(sizes), capacity)
	}
}

func (l *layout) readDurations(d *draft, c numbers, n int, machines string) error {
	if err := l.claim(d, plainJobs); err != nil {
		return err
	}
	if n > problem.MaxJobs {
		return input.At(c.line, tooManyJobs(problem.MaxJobs))
	}
	if err := d.setMachines(machines); err != nil {
		return input.At(c.line, err)
	}
	d.in.Durations = slices.Grow(d.in.Durations, n)
	for range n {
		var duration int64
		if err := d.setTime(&duration, "the duration", c.next(), ""); err != nil {
			return input.At(c.line, err)
		}
		d.in.Durations = append(d.in.Durations, duration)
	}
	return nil
}

// WritePCmax writes the "p p_cmax" layout.
func WritePCmax(w output.Writer, in *problem.Instance) error {
	if err := needs(in, problem.PCmax); err != nil {
		return err
	}
	w.Printf("p p_cmax %d %d\n", in.Jobs(), in.Machines)
	writeTimes(w, in.Durations, in.Unit, ' ')
	w.Text("0\n")
	return nil
}

// WriteBare writes "n m" and a duration a line.
func WriteBare(w output.Writer, in *problem.Instance) error {
	if err := needs(in, problem.PCmax); err != nil {
		return err
	}
	w.Printf("%d %d\n", in.Jobs(), in.Machines)
	writeTimes(w, in.Durations, in.Unit, '\n')
	return nil
}

func writeTimes(w output.Writer, times []int64, u problem.Unit, after byte) {
	for _, time := range times {
		w.Bytes(append(number.Append(w.Spare(), time, u), after))
	}
}

func needs(in *problem.Instance, kind problem.Kind) error {
	switch {
	case in.Kind == kind:
		return nil
	case in.Kind.Description().HasGranularity && shapeOf(in.Kind) == shapeOf(kind):
		return fmt.Errorf("it has no place for a granularity; give --problem %s to drop it", kind)
	}
	return fmt.Errorf("it holds only %s, not %s", kind, in.Kind)
}
