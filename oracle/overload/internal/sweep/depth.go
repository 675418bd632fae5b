package sweep

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// DepthFirst searches the same states as Run, one path at a time and the highest bound first. It
// stores only the children along that path, so it needs little memory, and it has no layers in which
// to merge states or to compare them.
func DepthFirst(ctx context.Context, in Input, rules Rules) Report {
	s := newSweep(ctx, in, Options{Rules: rules, Threads: 1, Memory: math.MaxInt64, Budget: math.MaxInt64})
	s.descend(s.workers[0])
	if !s.stopped() {
		s.record.Cap(s.record.Gain())
	}
	return s.report
}

// descend searches below each of the worker's pending states, and takes them away.
func (s *sweep) descend(w *worker) {
	type place struct {
		*frame
		*node
		state []uint64
	}
	var batches []*batch
	var children []place
	for b := w.first(); b != nil; b = w.first() {
		w.removeFirst()
		batches = append(batches, b)
		for _, block := range b.blocks {
			for k := range block.nodes {
				children = append(children, place{&b.frame, &block.nodes[k], b.state(block, k)})
			}
		}
	}
	slices.SortStableFunc(children, func(a, b place) int { return cmp.Compare(b.bound, a.bound) })
	depth := len(s.trail.moves)
	for _, c := range children {
		if w.needed = s.need(); c.bound < w.needed || s.stopped() {
			break
		}
		s.report.States++
		s.trail.moves = append(s.trail.moves[:depth], c.last)
		w.expand(c.frame, c.node, c.state, int32(depth))
		s.offer()
		s.descend(w)
	}
	for _, b := range batches {
		w.recycle(b)
	}
}
