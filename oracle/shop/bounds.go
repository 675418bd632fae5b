package shop

// Lower bounds from the order of operations and jobs. Both come with certificates. sums.go has the load
// bound for the other objectives.
//
// The load bound takes a set of k machines and the operations that can run nowhere else. If those with a
// head of at least h and a tail of at least q have work W, one machine does at least W/k of it, so the
// makespan is at least h + W/k + q. Jackson's rule finds the best h and q (Carlier, 1982), on one machine
// that is k times as fast.

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const (
	trivial     = "trivial"
	machineLoad = "machine-load"

	loadWork = 1 << 20 // operations that the load bound looks at
)

// trivialBound lets each job run alone. For the makespan it also adds up the work that only one machine can do.
func (e *engine) trivialBound(_ context.Context, b *oracle.Board) {
	ends := make([]int64, len(e.shop.Jobs))
	for j, job := range e.shop.Jobs {
		ends[j] = job.Head + job.Work
	}
	b.Certify(&problem.Certificate{Kind: problem.LongestJob, Bound: e.shop.CostOfEnds(ends)}, trivial)
	if e.shop.Objective != problem.Makespan {
		return
	}
	for m, machine := range e.shop.Machines {
		var load int64
		for _, i := range machine.Ops {
			if op := &e.shop.Ops[i]; len(op.Options) == 1 {
				load += op.Shortest
			}
		}
		if load > b.Lower() {
			b.Certify(e.loadCertificate([]int32{int32(m)}, load, 0, 0), trivial)
		}
	}
}

// loadBound tries each set of machines, for as long as its work lasts.
func (e *engine) loadBound(ctx context.Context, b *oracle.Board) {
	work := 0
	for _, set := range e.machineSets() {
		switch {
		case ctx.Err() != nil || work > loadWork:
			return
		case e.shop.Horizon > math.MaxInt64/4/int64(len(set)):
		case e.shop.Objective == problem.Makespan:
			work += e.makespanBound(b, set)
		default:
			work += e.sumBound(ctx, b, set)
		}
	}
}

// makespanBound raises the board by a set of machines, and returns how many operations it has looked at.
func (e *engine) makespanBound(b *oracle.Board, set []int32) (work int) {
	k := int64(len(set))
	var tasks []boundaries.Task
	work = e.eachConfined(set, func(op *model.Op) {
		tasks = append(tasks, boundaries.Task{Release: k * op.Head, Duration: op.Shortest, Deadline: -k * op.Tail})
	})
	if len(tasks) > 0 {
		lateness, release, deadline := boundaries.Bottleneck(tasks)
		b.Certify(e.loadCertificate(set, (lateness+k-1)/k, release/k, -deadline/k), machineLoad)
	}
	return work
}

// machineSets returns each group of machines that options connect, each machine, and the options of each
// operation. The sets are sorted and distinct.
func (e *engine) machineSets() (sets [][]int32) {
	seen := map[string]bool{}
	add := func(set []int32) {
		slices.Sort(set)
		key, _ := binary.Append(nil, binary.LittleEndian, set)
		if !seen[string(key)] {
			seen[string(key)], sets = true, append(sets, set)
		}
	}
	for _, group := range e.shop.Groups() {
		add(group)
	}
	for m := range int32(len(e.shop.Machines)) {
		add([]int32{m})
	}
	for _, op := range e.shop.Ops {
		if len(op.Options) == 1 {
			continue
		}
		set := make([]int32, len(op.Options))
		for k, o := range op.Options {
			set[k] = o.Machine
		}
		add(set)
	}
	return sets
}

// eachConfined visits the operations whose options all lie in a sorted set, and returns how many it looked at.
func (e *engine) eachConfined(set []int32, visit func(*model.Op)) (looked int) {
	outside := func(o model.Option) bool {
		_, found := slices.BinarySearch(set, o.Machine)
		return !found
	}
	for _, m := range set {
		looked += len(e.shop.Machines[m].Ops)
		for _, i := range e.shop.Machines[m].Ops {
			if op := &e.shop.Ops[i]; op.Options[0].Machine == m && !slices.ContainsFunc(op.Options, outside) {
				visit(op)
			}
		}
	}
	return looked
}

func (e *engine) loadCertificate(set []int32, bound, head, tail int64) *problem.Certificate {
	window := &problem.MachineWindow{Head: head, Tail: tail}
	for _, m := range set {
		window.Machines = append(window.Machines, e.shop.Number(m))
	}
	return &problem.Certificate{Kind: problem.MachineLoad, Bound: bound, Window: window}
}
