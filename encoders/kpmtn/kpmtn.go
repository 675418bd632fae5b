// Package kpmtn holds the encodings of P|k-pmtn|Cmax: identical machines, where every piece of a
// job but its last lasts at least k.
package kpmtn

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// The layouts of the variable maps, which package decode describes.
const (
	runningLayout = "running"
	subtaskLayout = "subtasks"
)

// comfortable is the number of clauses up to which compact is the default, however small the others.
const comfortable = 5_000_000

// An encoding sizes and writes the formula for a task in which every job fits within the horizon.
type encoding struct {
	name, summary string
	size          func(*task) int64
	write         func(*task, *formats.Builder) formats.VarMap
}

var (
	compact = encoding{"compact", "which jobs run at each time, without machines; the fastest unless durations are huge", compactSize, writeCompact}
	subtask = encoding{"subtask", "Liao et al.'s SAT encoding: starts and lengths of subtasks in binary", subtaskSize, writeSubtask}
	slots   = encoding{"slots", "Liao et al.'s MaxSAT encoding: a variable for each machine, job and time", slotsSize, writeSlots}
)

// Family returns the encodings.
func Family() encoders.Family {
	family := encoders.Family{Default: choose}
	for _, e := range []encoding{compact, subtask, slots} {
		family.Encodings = append(family.Encodings, encoders.Encoding{Name: e.name, Summary: e.summary, Clauses: true, Draft: e.draft})
	}
	return family
}

func choose(_ context.Context, in *problem.Instance, goal encoders.Goal) string {
	t := newTask(in, goal)
	if size := compact.size(t); size > min(comfortable, goal.MaxSize) && subtask.size(t) < size {
		return subtask.name
	}
	return compact.name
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

type job struct {
	id       int
	duration int64
}

// task is an instance and a goal, without what cannot matter: jobs of length 0, more machines than
// jobs, and time beyond the end of any list schedule. Upper is the horizon.
type task struct {
	encoders.Goal
	jobs     []job // longest first
	machines int
	k, total int64
}

func newTask(in *problem.Instance, goal encoders.Goal) *task {
	t := &task{Goal: goal, k: in.Granularity}
	var longest int64
	for id, p := range in.Durations {
		if p > 0 {
			t.jobs = append(t.jobs, job{id, p})
			t.total, longest = t.total+p, max(longest, p)
		}
	}
	slices.SortFunc(t.jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.duration, a.duration), a.id-b.id) })
	t.machines = max(1, min(in.Machines, len(t.jobs)))
	t.Upper = min(t.Upper, (t.total-longest)/int64(t.machines)+longest)
	return t
}
