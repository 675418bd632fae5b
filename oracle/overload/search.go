package overload

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle"
)

func (e *engine) Search(ctx context.Context, b *oracle.Board, method string) error {
	round := (*subproblem).widerBeam
	switch method {
	case "", bySweep:
		method = bySweep
	case byDepthFirst:
		round = (*subproblem).depthFirst
	default:
		return fmt.Errorf("unknown method %q", method)
	}
	if ctx.Err() == nil {
		e.shared().solve(ctx, b, method, round)
	}
	return nil
}

// solve gives every open subproblem a round of work after the other, until none is left.
func (s *solver) solve(ctx context.Context, b *oracle.Board, by string, round step) {
	for ctx.Err() == nil {
		if s.bindBroken() {
			s.split()
		}
		open := slices.DeleteFunc(slices.Clone(s.subproblems), (*subproblem).closed)
		s.each(ctx, open, round)
		s.publish(ctx, b, by)
		if len(open) == 0 {
			return
		}
	}
}

// A step is work on a subproblem with a share of the threads and of the memory.
type step func(t *subproblem, ctx context.Context, threads int, memory int64)

// each does a step for all subproblems: side by side while they are small or quick, and else one at a time
// with all threads, because hard ones differ too much to keep several threads busy.
func (s *solver) each(ctx context.Context, subproblems []*subproblem, do step) {
	threads, memory, jobs := s.options.Threads, s.options.MemoryLimit, 0
	for _, t := range subproblems {
		jobs += len(t.members)
	}
	alone := func(t *subproblem) bool {
		return 2*threads*len(t.members) > jobs || t.wide() && len(subproblems) < 4*threads
	}
	var single, many []*subproblem
	for _, t := range subproblems {
		if alone(t) {
			single = append(single, t)
		} else {
			many = append(many, t)
		}
	}
	var taken atomic.Int64
	var group sync.WaitGroup
	for range min(threads, len(many)) {
		group.Go(func() {
			for k := taken.Add(1); k <= int64(len(many)) && ctx.Err() == nil; k = taken.Add(1) {
				do(many[k-1], ctx, 1, memory/int64(threads))
			}
		})
	}
	group.Wait()
	for _, t := range single {
		if ctx.Err() == nil {
			do(t, ctx, threads, memory)
		}
	}
}
