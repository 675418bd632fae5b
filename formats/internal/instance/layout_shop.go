package instance

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

type routes = [][]problem.Operation

// readShop reads n jobs on m machines, as pairs of machine and duration (OR-Library) or as a matrix
// of durations and one of machines (Taillard, 1993). Only n rows are surely pairs, and only the
// label "Machines" is surely Taillard's. Otherwise the reading that makes sense is taken.
func (l *layout) readShop(d *draft, n, m int) (err error) {
	if err := l.claimShop(d, n); err != nil {
		return err
	}
	switch {
	case d.flags.Layout == ORLibrary, d.flags.Layout != Taillard && l.rows == n && !l.labelled:
		d.in.Routes, err = l.pairs(d.scale, n, m)
	case d.flags.Layout == Taillard, l.labelled:
		d.in.Routes, err = l.matrices(d.scale, n, m)
	default:
		d.in.Routes, err = l.eitherShop(d.scale, n, m)
	}
	return err
}

func (l *layout) eitherShop(scale *number.Scale, n, m int) (routes, error) {
	asPairs, notPairs := l.pairs(nil, n, m)
	asMatrices, notMatrices := l.matrices(nil, n, m)
	switch {
	case notPairs == nil && notMatrices == nil && visitsEachOnce(asPairs) == visitsEachOnce(asMatrices):
		return nil, input.Errorf(l.body.line, `this may be pairs of machine and duration, or a matrix of times and one of machines; put each job's pairs on one row, or the line "Machines" above the second matrix`)
	case notPairs == nil && (notMatrices != nil || visitsEachOnce(asPairs)), notMatrices != nil && l.rows != 2*n:
		return l.pairs(scale, n, m)
	}
	return l.matrices(scale, n, m)
}

func (l *layout) isShop(n, m int) bool {
	if n > maxRichJobs || l.words > 2*maxParts {
		return false
	}
	_, err := l.pairs(nil, n, m)
	return err == nil
}

func visitsEachOnce(shop routes) bool {
	var machines []int
	for _, route := range shop {
		machines = machines[:0]
		for _, operation := range route {
			machines = append(machines, operation.Machine)
		}
		if slices.Sort(machines); len(slices.Compact(machines)) < len(route) {
			return false
		}
	}
	return true
}

// shopCursor reads the numbers of operations. It passes over durations if it has no scale.
type shopCursor struct {
	numbers
	scale         *number.Scale
	machines      int
	first, beyond bool // machine 0, and the machine numbered like the count, have been seen
}

var errCutOff = errors.New("the file ends before the job does")

func (c *shopCursor) pair(j int, operation *problem.Operation) error {
	if err := c.machine(j, operation); err != nil {
		return err
	}
	return c.duration(j, operation)
}

func (c *shopCursor) machine(j int, operation *problem.Operation) (err error) {
	word := c.next()
	if word == "" {
		return c.blame(j, errCutOff)
	}
	operation.Machine, err = number.Between("the machine", word, 0, c.machines)
	c.first, c.beyond = c.first || operation.Machine == 0, c.beyond || operation.Machine == c.machines
	if err == nil && c.first && c.beyond {
		err = fmt.Errorf("machines 0 and %d are both in use, but the header announces %[1]d machines", c.machines)
	}
	return c.blame(j, err)
}

func (c *shopCursor) duration(j int, operation *problem.Operation) (err error) {
	if word := c.next(); word == "" {
		err = errCutOff
	} else if c.scale != nil {
		operation.Duration, err = c.scale.Time("the duration", word, "")
	}
	return c.blame(j, err)
}

func (c *shopCursor) blame(j int, err error) error {
	if err == nil {
		return nil
	}
	return input.Errorf(c.line, "job %d: %w", j+1, err)
}

// pairs reads a row a job if there are n rows, and else m pairs a job wherever the rows break.
func (l *layout) pairs(scale *number.Scale, n, m int) (routes, error) {
	if l.rows != n && (l.words != 2*n*m || m == 0) {
		return nil, input.Errorf(l.lastLine, "%d jobs need a row each, or %d numbers in all, but there are %d in %d rows", n, 2*n*m, l.words, l.rows)
	}
	c := shopCursor{numbers: l.body, scale: scale, machines: m}
	shop := make(routes, n)
	for j := range shop {
		words := 2 * m
		if l.rows == n {
			c.nextRow()
			words = c.left()
		}
		if words%2 != 0 {
			return nil, c.blame(j, fmt.Errorf("its row has %d numbers, but a job shop has pairs of machine and duration", words))
		}
		if l.unended && !l.terminated && j == n-1 && n > 2 && words < 2*m && l.words == 2*m*j+words {
			return nil, c.blame(j, errors.New("the file seems cut off, since only its last row is short; end that row with a line break if it is whole"))
		}
		shop[j] = make([]problem.Operation, words/2)
		for i := range shop[j] {
			if err := c.pair(j, &shop[j][i]); err != nil {
				return nil, err
			}
		}
	}
	return shop, nil
}

func (l *layout) matrices(scale *number.Scale, n, m int) (routes, error) {
	if l.words != 2*n*m {
		return nil, input.Errorf(l.lastLine, "two matrices of %d by %d need %d numbers, but there are %d", n, m, 2*n*m, l.words)
	}
	c := shopCursor{numbers: l.body, scale: scale, machines: m}
	shop := make(routes, n)
	for j := range shop {
		shop[j] = make([]problem.Operation, m)
	}
	for _, read := range []func(int, *problem.Operation) error{c.duration, c.machine} {
		for j, route := range shop {
			for i := range route {
				if err := read(j, &route[i]); err != nil {
					return nil, err
				}
			}
		}
	}
	return shop, nil
}

// asRoutes returns a job shop in the form of pjssp. The layouts do not say whether it preempts.
func asRoutes(in *problem.Instance) (*problem.Instance, error) {
	switch {
	case shapeOf(in.Kind) == operationJobs && in.Jobs() == 0:
		return nil, errors.New("it needs at least one job")
	case in.Kind != problem.Shop:
		return in, needs(in, problem.PJSSP)
	case beyondRoutes(in) != "":
		return nil, fmt.Errorf("it has no place for %s", beyondRoutes(in))
	}
	plain := &problem.Instance{Kind: problem.PJSSP, Unit: in.Unit, Routes: make(routes, in.Jobs())}
	for j, job := range in.Workshop.Jobs {
		for _, o := range job.Operations {
			if len(o.Options) > 1 {
				return nil, errors.New("it has no place for a choice of machines, as fjsplib has")
			}
			plain.Routes[j] = append(plain.Routes[j], problem.Operation{Machine: o.Options[0].Machine, Duration: o.Options[0].Duration})
		}
	}
	return plain, nil
}

// WriteORLibrary writes a row of machine and duration pairs for each job.
func WriteORLibrary(w output.Writer, in *problem.Instance) error {
	in, err := asRoutes(in)
	if err != nil {
		return err
	}
	w.Printf("%d %d\n", in.Jobs(), machineCount(in))
	writeRoutes(w, in, func(row []byte, o problem.Operation) []byte {
		return number.Append(append(strconv.AppendInt(row, int64(o.Machine), 10), ' '), o.Duration, in.Unit)
	})
	return nil
}

// WriteTaillard writes a matrix of times and one of machines, which it numbers from 1.
func WriteTaillard(w output.Writer, in *problem.Instance) error {
	in, err := asRoutes(in)
	if err != nil {
		return err
	}
	first, last := machineRange(in)
	m := last - first + 1
	if j := slices.IndexFunc(in.Routes, func(route []problem.Operation) bool { return len(route) != m }); j >= 0 {
		return fmt.Errorf("it needs an operation for each of the %d machines, but job %d has %d", m, j+1, len(in.Routes[j]))
	}
	w.Printf("%d %d\nTimes\n", in.Jobs(), m)
	writeRoutes(w, in, func(row []byte, o problem.Operation) []byte { return number.Append(row, o.Duration, in.Unit) })
	w.Text("Machines\n")
	writeRoutes(w, in, func(row []byte, o problem.Operation) []byte {
		return strconv.AppendInt(row, int64(o.Machine-first+1), 10)
	})
	return nil
}

func writeRoutes(w output.Writer, in *problem.Instance, write func([]byte, problem.Operation) []byte) {
	for _, route := range in.Routes {
		row := w.Spare()
		for _, operation := range route {
			row = append(write(row, operation), ' ')
		}
		row[len(row)-1] = '\n'
		w.Bytes(row)
	}
}
