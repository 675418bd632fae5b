package pattern

// Several threads search one tree. Each has its own list and program. The first to reach a node
// decides its children, and each child goes to the first thread that asks. A thread that finds all
// children taken goes back up for other work, and follows another thread down only if there is none.
//
// Sharing is sound because a refutation never depends on the order of the search or on who made it:
// it says that no schedule holds the patterns on the path to the node.

import (
	"slices"
	"sync"
	"sync/atomic"
)

// tree is one run of the exact cover search.
type tree struct {
	work int64       // that each thread may put in
	over atomic.Bool // it has been given up

	mu    sync.Mutex // guards all nodes
	root  node
	front *node // the refuted node nearest to the root
}

type node struct {
	pattern  []entry // that leads to it
	parent   *node
	depth    int
	children []*node
	taken    int // of the children, from the first
	expanded bool
	refuted  bool
}

// isOpen reports whether a node still needs its children.
func (t *tree) isOpen(n *node) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return !n.expanded && !n.isPruned()
}

// expand gives a node its children, unless another thread has been quicker.
func (t *tree) expand(n *node, patterns []*column) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !n.expanded {
		n.expanded = true
		for _, c := range patterns {
			n.children = append(n.children, &node{pattern: c.entries, parent: n, depth: n.depth + 1})
		}
	}
}

func (t *tree) refute(n *node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.front == nil || n.depth < t.front.depth {
		t.front = n
	}
	n.refuted, n.children, n.taken = true, nil, 0
}

// next returns the child to search. It returns none if the node is refuted, or else if the rest of
// it is better left to the threads that are in it.
func (t *tree) next(n *node) (child *node, refuted bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if n.isPruned() {
		return nil, true
	}
	if t.hasFreeChild(n) {
		n.taken++
		return n.children[n.taken-1], false
	}
	busy := slices.IndexFunc(n.children, func(c *node) bool { return !c.refuted })
	if busy < 0 {
		return nil, true
	}
	for above := n.parent; above != nil; above = above.parent {
		if t.hasFreeChild(above) {
			return nil, false
		}
	}
	return n.children[busy], false
}

// hasFreeChild reports whether a node has a child to take. Later children are less likely to hold a
// schedule, so they wait until the search has come back up to about their depth.
func (t *tree) hasFreeChild(n *node) bool {
	const lead = 4
	return n.taken < len(n.children) && (n.taken == 0 || t.front != nil && n.depth+lead >= t.front.depth)
}

// isPruned reports whether the node or one above it is refuted.
func (n *node) isPruned() bool {
	for n != nil && !n.refuted {
		n = n.parent
	}
	return n != nil
}
