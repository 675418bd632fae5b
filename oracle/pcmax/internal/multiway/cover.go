package multiway

// The search fills the machines in order of their number of jobs, and those with equally many from the
// fullest. Every partition has such an order. It prunes well because most listed sets hold many short
// jobs, while the next machine can have no more than the average number of the jobs left.
//
// The sets are grouped by cardinality, and a node needs just a group or two. It filters each from its
// parent's, which the parent filters from its own parent's when it is first asked for.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// node is a level of the search.
type node struct {
	left     uint64             // the jobs without a machine; of equal jobs, the first
	work     int64              // of those
	filtered uint64             // a bit for each group that is up to date
	groups   [maxJobs + 1][]set // by cardinality
}

type cover struct {
	*model.Problem
	bounds   model.Bounds
	meter    *model.Meter
	capacity int64
	equal    []uint64 // the jobs of each class that has several
	path     []node   // by the number of machines that are filled
	nodes    int64
	held     int64 // the sets that the nodes have memory for
}

func newCover(bounds model.Bounds, w *window) *cover {
	c := &cover{Problem: w.Problem, bounds: bounds, path: make([]node, w.Machines+1)}
	for _, class := range w.Classes() {
		if class.Count > 1 {
			c.equal = append(c.equal, (1<<class.Count-1)<<class.First)
		}
	}
	size := func(s set) int { return bits.OnesCount64(s.Items) }
	slices.SortFunc(w.sets, func(a, b set) int { return cmp.Or(size(a)-size(b), cmp.Compare(b.Value, a.Value)) })
	root := &c.path[0]
	root.left, root.work, root.filtered = 1<<len(w.Durations)-1, w.Total, ^uint64(0)
	for i, s := range w.sets {
		group := &root.groups[size(s)]
		*group = w.sets[i-len(*group) : i+1]
	}
	return c
}

// run finds the best schedule within a capacity, and raises the lower bound to match. Each schedule
// lowers the capacity, which keeps all that has been refuted so far.
func (c *cover) run(m *model.Meter, capacity int64) {
	c.meter, c.capacity, c.nodes = m, min(capacity, c.bounds.Upper()-1), 0
	c.search(0, 1, 0)
	c.bounds.Board.AddNodes(c.nodes)
	if m.Running() {
		c.bounds.Raise(c.capacity+1, Name)
	}
}

// search fills the machines from one on, each with at least so many jobs. The fullest one so far has
// the given load.
func (c *cover) search(depth, leastSize int, fullest int64) {
	n, machines := &c.path[depth], c.Machines-depth
	c.nodes++
	if machines == 1 {
		if n.work <= c.capacity {
			c.offer(depth, max(fullest, n.work))
		}
		return
	}
	for size := leastSize; size*machines <= bits.OnesCount64(n.left); size++ {
		c.branch(depth, size, fullest)
	}
}

// branch gives the next machine each set of a size. So that the jobs suffice, some number of machines
// must have that size. They all idle at least as long as this one, which limits how long that can be.
func (c *cover) branch(depth, size int, fullest int64) {
	const stepsPerNode = 30
	n, child, machines := &c.path[depth], &c.path[depth+1], c.Machines-depth
	alike := int64(max(machines*(size+1)-bits.OnesCount64(n.left), 1))
	group := c.group(depth, size)
	for i, s := range group {
		slack := model.Slack(machines, c.capacity, n.work)
		if fullest > c.capacity || alike*(c.capacity-s.Value) > slack || !c.meter.Spend(stepsPerNode) {
			return
		}
		if s.Value > c.capacity {
			continue
		}
		child.left, child.work, child.filtered = c.without(n.left, s.Items), n.work-s.Value, 0
		if machines > 2 {
			c.filter(depth+1, size, group[i:])
		}
		if machines == 2 || c.equal != nil || int64(len(child.groups[size])) >= alike-1 {
			c.search(depth+1, size, max(fullest, s.Value))
		}
	}
}

// leastLoad returns the load that any machine from this one on needs.
func (c *cover) leastLoad(depth int) int64 {
	return c.capacity - model.Slack(c.Machines-depth, c.capacity, c.path[depth].work)
}

// group returns the sets of a size that a node can use, the fullest first.
func (c *cover) group(depth, size int) []set {
	if c.path[depth].filtered>>size&1 == 0 {
		c.filter(depth, size, c.group(depth-1, size))
	}
	return c.path[depth].groups[size]
}

func (c *cover) filter(depth, size int, sets []set) {
	n := &c.path[depth]
	kept := slices.Grow(n.groups[size][:0], len(sets))[:len(sets)]
	c.held += int64(cap(kept) - cap(n.groups[size]))
	gone, least, seen, count := ^n.left, c.leastLoad(depth), 0, 0
	for ; seen < len(sets) && sets[seen].Value >= least; seen++ {
		kept[count] = sets[seen] // always, which spares a branch that no processor could predict
		if sets[seen].Items&gone == 0 {
			count++
		}
	}
	n.groups[size] = kept[:count]
	n.filtered |= 1 << size
	c.meter.Spend(2 * int64(seen))
}

// without returns the jobs that are left after a set, renamed so that of equal jobs they are the first.
func (c *cover) without(left, jobs uint64) uint64 {
	rest := left &^ jobs
	for _, class := range c.equal {
		rest = rest&^class | rest&class>>bits.OnesCount64(jobs&class)
	}
	return rest
}

// offer reports the schedule in which the machine at a depth runs all the jobs that are left.
func (c *cover) offer(depth int, makespan int64) {
	a := make(model.Assignment, len(c.Durations))
	for machine := range depth + 1 {
		jobs := c.path[machine].left
		if machine < depth {
			jobs &^= c.path[machine+1].left
		}
		for ; jobs != 0; jobs &= jobs - 1 {
			a[bits.TrailingZeros64(jobs)] = int32(machine)
		}
	}
	c.bounds.Offer(c.bounds.Extend(a), Name)
	c.capacity = min(makespan, c.bounds.Upper()) - 1
}
