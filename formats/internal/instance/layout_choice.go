package instance

import (
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// Layout names a way to read a shop that its file may not show.
type Layout string

// The layouts, by the names that --layout takes.
const (
	ORLibrary Layout = "orlib"
	Taillard  Layout = "taillard"
	FlowShop  Layout = "flow-shop"
	OpenShop  Layout = "open-shop"
	FJSPLIB   Layout = "fjsplib"
)

func (l Layout) validate() error {
	if all := []Layout{ORLibrary, Taillard, FlowShop, OpenShop, FJSPLIB}; l != "" && !slices.Contains(all, l) {
		return fmt.Errorf("unknown layout %s; choose from %v", input.Quote(string(l)), all)
	}
	return nil
}

// read takes the layout that the flag names, or else the one that the numbers fit.
func (l *layout) read(d *draft) error {
	sizes := make([]int, 2) // n and m, or m and n
	for i, word := range l.header[:min(2, len(l.header))] {
		size, err := number.Between("a size in the header", word, 0, problem.MaxJobs)
		if err != nil {
			return input.At(l.body.line, err)
		}
		sizes[i] = size
	}
	a, b := sizes[0], sizes[1]
	if d.flags.Layout != "" && (l.pLine || len(l.header) < 2) {
		return input.Errorf(l.body.line, "the layout %s starts with the numbers of jobs and machines, on one line", d.flags.Layout)
	}
	switch d.flags.Layout {
	case ORLibrary, Taillard:
		return l.readShop(d, a, b)
	case FlowShop, OpenShop:
		return l.readMatrixShop(d, a, b, d.flags.Layout == OpenShop)
	case FJSPLIB:
		return l.readFlexible(d, a, b)
	}
	return l.readByShape(d, a, b)
}

func (l *layout) readByShape(d *draft, a, b int) error {
	sized := len(l.header) > 1 && !l.pLine
	bare := len(l.header) == 2 && (l.words == a || l.words == b) && !l.terminated
	shop := sized && a > 0 && (l.rows == a && l.narrow > 1 || b > 0 && l.words == 2*a*b)
	matrix := sized && !bare && !l.terminated && l.isMatrix(a, b)
	switch {
	case l.terminated && !shop:
		return input.Errorf(l.lastLine, `rows that end in "-1 -1" are the jobs of a job shop, but the header on line %d does not announce %d of them`, l.body.line, l.rows)
	case l.pLine:
		return l.readPCmax(d, a, b)
	case len(l.header) == 1 && (l.first >= smsShortestRow || a == 0 && l.rows == 0 || d.shape == windowJobs):
		return l.readSMS(d, a)
	case bare && shop && d.shape == 0 && (l.isShop(a, b) || l.isFlexible(a, b)):
		return input.Errorf(l.body.line, "this may be a job shop of %d jobs or P||Cmax on %d machines; give --problem", a, a)
	case matrix && l.isTaillardFlow() && (l.timesLabel || !shop || !l.isShop(a, b)):
		return l.readMatrixShop(d, a, b, false)
	case shop && l.timesLabel && l.labelled:
		return input.Errorf(l.body.line, "this has the labels of Taillard's open shops; give --layout open-shop, or --layout taillard for a job shop")
	case shop && (!bare || d.shape == operationJobs) && l.isFlexible(a, b):
		return l.readFlexibleOrPairs(d, a, b)
	case matrix && (!shop || !l.isShop(a, b)):
		return l.refuseMatrix(a, b, shop)
	case shop && (!bare || d.shape == operationJobs):
		if matrix {
			d.warnf("read as a job shop, with pairs of machine and duration; if it is a matrix of times, give --layout flow-shop or --layout open-shop")
		}
		return l.readShop(d, a, b)
	case len(l.header) != 2 || bare:
		return l.readBare(d)
	}
	return input.Errorf(l.lastLine, `the header "%d %d" on line %d is followed by %d numbers in %d rows; P||Cmax needs %d or %d durations, and a job shop %d rows of machine and duration pairs`,
		a, b, l.body.line, l.words, l.rows, a, b, a)
}

func (l *layout) refuseMatrix(n, m int, rowIsJob bool) error {
	advice := "give --layout flow-shop if every job visits the machines in order, or --layout open-shop if in any order"
	if !rowIsJob {
		advice = "it has a row a machine; " + advice
	}
	return input.Errorf(l.body.line, "this is a matrix of times for %d jobs and %d machines, which does not say what kind of shop it is; %s", n, m, advice)
}

// readFlexibleOrPairs settles a file whose rows all parse as flexible jobs. Chance makes them parse
// as pairs quite often, but hardly ever as a job shop in which each job visits each machine once.
func (l *layout) readFlexibleOrPairs(d *draft, n, m int) error {
	if !l.isShop(n, m) {
		return l.readFlexible(d, n, m)
	}
	pairs, _ := l.pairs(nil, n, m)
	switch {
	case visitsEachOnce(pairs) && !slices.ContainsFunc(pairs, func(route []problem.Operation) bool { return len(route) != m }):
		return l.readShop(d, n, m)
	case d.flags.Problem == problem.PJSSP && len(l.header) == 2:
		d.warnf("read as pairs of machine and duration, but it also parses as a flexible job shop; give --layout orlib or --layout fjsplib to settle it")
		return l.readShop(d, n, m)
	}
	d.warnf("read as a flexible job shop, but it also parses as pairs of machine and duration; give --layout fjsplib or --layout orlib to settle it")
	return l.readFlexible(d, n, m)
}

// claim fixes the kind of jobs that the layout holds.
func (l *layout) claim(d *draft, s shape) error {
	if d.shape != 0 && d.shape != s {
		return input.Errorf(l.body.line, "the file has the layout of %s, not of %s", s.kind(), d.flags.Problem)
	}
	d.shape = s
	return nil
}

// claimShop is claim for n jobs with operations, which must be within the limits.
func (l *layout) claimShop(d *draft, n int) error {
	switch {
	case n > maxRichJobs:
		return input.At(l.body.line, tooManyJobs(maxRichJobs))
	case l.words > 2*maxParts:
		return input.At(l.body.line, errTooManyParts)
	}
	return l.claim(d, operationJobs)
}
