// Package pjssp holds the encodings of the preemptive job shop. All of them have the boundaries
// between operations as order-encoded times, and differ in how they keep a machine from overload.
//
// Programs use schedsat.Encode; the one name here serves its registry.
package pjssp

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// A machineEncoding returns about how many clauses it takes for all machines of a model, and the
// function that writes one machine. Its optional clauses stay well within maxSize.
type machineEncoding func(ctx context.Context, m *model, maxSize int64) (int64, func(*formats.Builder, machine))

// Family returns the encodings.
func Family() encoders.Family {
	return encoders.Family{
		Encodings: []encoders.Encoding{
			clauses("sets", "an overload clause for each set of operations on a machine; doubles with each job", sets),
			clauses("nested", "operations nest or are disjoint; polynomial, with as many overload clauses as fit", nested),
			clauses("units", "a time for each unit of work; the baseline", units),
		},
		Default: choose,
	}
}

func clauses(name, summary string, e machineEncoding) encoders.Encoding {
	draft := func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		return e.draft(ctx, newModel(ctx, in, goal))
	}
	return encoders.Encoding{Name: name, Summary: summary, Clauses: true, Draft: draft}
}

// draft takes a nil model for one that has no solution.
func (e machineEncoding) draft(ctx context.Context, m *model) encoders.Draft {
	if m == nil {
		return encoders.Draft{Estimate: 2, Clauses: func(b *formats.Builder) formats.VarMap {
			b.Add()
			return formats.VarMap{Layout: boundariesLayout}
		}}
	}
	shared := m.boundariesSize()
	size, write := e(ctx, m, m.goal.MaxSize-shared)
	return encoders.Draft{
		Estimate: estimate.Sum(shared, size),
		Clauses: func(b *formats.Builder) formats.VarMap {
			times := m.boundaries(b)
			for k := range m.machines {
				write(b, m.machine(k, times))
			}
			return m.varMap(times)
		},
	}
}

// setsAdvantage is how many times larger than nested the sets encoding may be and still be chosen,
// since it propagates much more.
const setsAdvantage = 2

// fewJobs is the most jobs whose sets are quickly gone through.
const fewJobs = 12

// choose takes sets unless it is much larger than nested, and units only if nothing else fits.
func choose(ctx context.Context, in *problem.Instance, goal encoders.Goal) string {
	if goal.Near != nil && len(in.Routes) <= fewJobs { // sizing would cost more than the formula
		return "sets"
	}
	m := newModel(ctx, in, goal)
	size := func(e machineEncoding) int64 { return e.draft(ctx, m).Estimate }
	nestedSize := size(nested)
	switch {
	case size(sets) <= min(goal.MaxSize, estimate.Product(setsAdvantage, nestedSize)):
		return "sets"
	case nestedSize > goal.MaxSize && size(units) <= goal.MaxSize:
		return "units"
	}
	return "nested"
}
