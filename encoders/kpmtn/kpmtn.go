// Package kpmtn holds the encodings of P|k-pmtn|Cmax: identical machines, where every piece of a
// job but its last lasts at least k.
//
// They use no bounds or preprocessing of the native engine.
//
// Programs use schedsat.Encode. The one name here, Family, serves its registry.
package kpmtn

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// The layouts of the variable maps, which package decode describes.
const (
	runningLayout = "running"
	subtaskLayout = "subtasks"
)

// An encoding sizes and writes the formula for a task in which every job fits within the horizon.
type encoding struct {
	size  func(*task) int64
	write func(*task, *formats.Builder) formats.VarMap
}

// Family returns the encodings.
func Family() encoders.Family {
	return encoders.Family{
		Encodings: []encoders.Encoding{
			clauses("compact", "which jobs run at each time, without machines; the fastest unless durations are huge", compact),
			clauses("subtask", "Liao et al.'s SAT encoding: starts and lengths of subtasks in binary", subtask),
			clauses("slots", "Liao et al.'s MaxSAT encoding: a variable for each machine, job and time", slots),
		},
		Default: choose,
	}
}

func clauses(name, summary string, e encoding) encoders.Encoding {
	return encoders.Encoding{Name: name, Summary: summary, Clauses: true, Draft: e.draft}
}

func (e encoding) draft(_ context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	t := newTask(in, goal)
	if len(t.jobs) > 0 && t.jobs[0].duration > t.Upper {
		return encoders.Draft{Estimate: 2, Clauses: func(b *formats.Builder) formats.VarMap {
			b.Add()
			return formats.VarMap{Layout: runningLayout}
		}}
	}
	return encoders.Draft{Estimate: e.size(t), Clauses: func(b *formats.Builder) formats.VarMap { return e.write(t, b) }}
}

// comfortableSize is the number of clauses up to which compact is the default, however small the others.
const comfortableSize = 5_000_000

// choose takes compact unless it is large and subtask is smaller.
func choose(_ context.Context, in *problem.Instance, goal encoders.Goal) string {
	t := newTask(in, goal)
	if size := compact.size(t); size > min(comfortableSize, goal.MaxSize) && subtask.size(t) < size {
		return "subtask"
	}
	return "compact"
}
