package dp

// Depth-first branch and bound over the states of the dynamic programme, the highest bound first. It has
// no layers in which to merge states or to compare them, and stores only the children along one path.
// Where even those do not fit, it stores one child of a state and generates the others again on its return.

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// DepthFirst searches the part to the end, in about the given memory beside one state for each fragment.
func DepthFirst(ctx context.Context, in Input, rules Rules, memory int64) Stats {
	s := newSearch(ctx, in, Options{Rules: rules, Threads: 1, Memory: math.MaxInt64, Budget: math.MaxInt64})
	w := s.workers[0]
	root, _, _ := w.takeChildren()
	s.visit(w, root[0], memory/overhead)
	if !s.stopped() {
		s.incumbent.LowerTo(s.incumbent.Value())
	}
	return s.stats
}

// A branch is a state that waits for its visit.
type branch struct {
	key
	*node
	state  []uint64
	layout *layout // nil once the branch is detached
}

// compareBranches orders the children of one state, no two of which move the same job.
func compareBranches(a, b branch) int {
	return cmp.Or(cmp.Compare(b.bound, a.bound), cmp.Compare(a.begin, b.begin), cmp.Compare(a.last.job, b.last.job))
}

// detached returns a copy that outlives the branch's batch.
func (b branch) detached() branch {
	n := *b.node
	return branch{key: b.key, node: &n, state: slices.Clone(b.state)}
}

// visit searches below a state, and stores at most room bytes of children on the way.
func (s *search) visit(w *worker, parent branch, room int64) {
	s.stats.States++
	depth := len(s.trail.moves)
	s.trail.moves = append(s.trail.moves, parent.last)
	children, batches, bytes := s.children(w, parent, depth)
	for len(children) > 0 && children[0].bound >= s.need() && !s.stopped() {
		if bytes <= room {
			s.visit(w, children[0], room-bytes)
			children = children[1:]
			continue
		}
		child := children[0].detached()
		w.recycle(batches...)
		s.visit(w, child, 0)
		children, batches, bytes = s.children(w, parent, depth)
		children = slices.DeleteFunc(children, func(b branch) bool { return compareBranches(b, child) <= 0 })
	}
	w.recycle(batches...)
	s.trail.moves = s.trail.moves[:depth]
}

// children expands a state whose last move is in the trail at depth.
func (s *search) children(w *worker, parent branch, depth int) (children []branch, batches []*batch, bytes int64) {
	if s.stopped() {
		return nil, nil, 0
	}
	if parent.layout == nil {
		parent.layout = &w.detachedLayout
		parent.layout.follow(s.timeline, &layout{}, parent.key)
	}
	w.needed = s.need()
	w.expand(parent.layout, parent.node, parent.state, int32(depth))
	s.report()
	return w.takeChildren()
}

// takeChildren empties the worker's queue. It returns the states in order, with the batches that hold them.
func (w *worker) takeChildren() (children []branch, batches []*batch, bytes int64) {
	bytes = w.held
	for b := w.first(); b != nil; b = w.first() {
		w.removeFirst()
		batches = append(batches, b)
		for _, block := range b.blocks {
			for k := range block.nodes {
				children = append(children, branch{b.key, &block.nodes[k], b.state(block, k), &b.layout})
			}
		}
	}
	slices.SortFunc(children, compareBranches)
	return children, batches, bytes
}
