package instance

// A flow shop or an open shop is a matrix of times, whose machines count from 1. The matrix does not
// say which of the two it is, nor, if it is square, whether a row is a job or a machine.

import (
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// taillardFlowHeader is the length of the header of Taillard's flow shops: jobs, machines, a seed
// and two bounds.
const taillardFlowHeader = 5

// isMatrix reports whether the body is n rows of m numbers, or m rows of n.
func (l *layout) isMatrix(n, m int) bool {
	return n > 0 && m > 0 && l.words == n*m && (l.rows == n && l.narrow == m || l.rows == m && l.narrow == n)
}

// readMatrixShop reads a flow shop or an open shop. Both also circulate in the job shop's layouts.
func (l *layout) readMatrixShop(d *draft, n, m int, open bool) (err error) {
	if err := l.claimShop(d, n); err != nil {
		return err
	}
	switch {
	case n > 0 && m > 0 && l.words == n*m:
		d.in.Routes, err = l.matrix(d, n, m, l.rowIsMachine(d, n, m, open))
	case n > 0 && m > 0 && l.words == 2*n*m:
		err = l.readShop(d, n, m)
	default:
		err = input.Errorf(l.lastLine, "a matrix of %d jobs and %d machines needs %d numbers, but there are %d", n, m, n*m, l.words)
	}
	if err != nil {
		return err
	}
	d.in.Kind = problem.Shop
	if !open {
		return l.requireOneRoute(d.in.Routes)
	}
	d.useShop(l.body.line, "any order of operations")
	d.promote()
	for j := range d.in.Workshop.Jobs {
		d.in.Workshop.Jobs[j].AnyOrder = true
	}
	return nil
}

func (l *layout) rowIsMachine(d *draft, n, m int, open bool) bool {
	switch {
	case !open && l.isTaillardFlow() && (n == m || l.rows != n):
		return true
	case !open && n == m && n > 1:
		d.warnf("the matrix is square and lacks Taillard's header, so a row is read as a job; if a row is a machine, put the line \"processing times\" above it")
	}
	return n != m && l.rows == m && l.narrow == n
}

func (l *layout) isTaillardFlow() bool {
	return l.timesLabel || len(l.header) == taillardFlowHeader
}

func (l *layout) matrix(d *draft, n, m int, rowIsMachine bool) (routes, error) {
	shop := make(routes, n)
	for j := range shop {
		shop[j] = make([]problem.Operation, m)
	}
	c := shopCursor{numbers: l.body, scale: d.scale}
	for cell := range n * m {
		j, i := cell/m, cell%m
		if rowIsMachine {
			j, i = cell%n, cell/n
		}
		shop[j][i].Machine = i + 1
		if err := c.duration(j, &shop[j][i]); err != nil {
			return nil, err
		}
	}
	return shop, nil
}

func (l *layout) requireOneRoute(shop routes) error {
	sameMachine := func(a, b problem.Operation) bool { return a.Machine == b.Machine }
	for j, route := range shop {
		if !slices.EqualFunc(route, shop[0], sameMachine) {
			return input.Errorf(l.body.line, "this is no flow shop: jobs 1 and %d visit the machines in different orders; give --problem shop in place of --layout", j+1)
		}
	}
	return nil
}
