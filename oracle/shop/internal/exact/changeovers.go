package exact

// Changeovers bind every pair of tasks on a machine. If i cannot end and be changed over by the latest start
// of j, then j runs first, and i starts after j's end and the changeover from j to i. A task that is not
// known to be present is ruled out if that leaves it no room. Pairs without a changeover are left to the
// machine's resource.

import (
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/oracle/shop/internal/unary"
)

type changeovers struct {
	shop     *model.Shop
	machine  int32
	longest  int64
	tasks    []task
	families []int32
	possible []candidate
}

// candidate is a task that is not ruled out.
type candidate struct {
	unary.Task
	index, family int32
	sure          bool
}

func (m *Model) newChangeovers(machine int32, tasks []task) *changeovers {
	c := &changeovers{shop: m.shop, machine: machine, longest: m.shop.Machines[machine].LongestChangeover}
	for _, t := range tasks {
		if family := m.shop.Ops[t.op].Family; family != model.NoFamily {
			c.tasks, c.families = append(c.tasks, t), append(c.families, family)
		}
	}
	return c
}

func (c *changeovers) reads() []learn.Side { return readsOf(c.tasks) }

// tag names the task that moves or is ruled out, the task that precedes it, and the direction of time.
func (c *changeovers) tag(own, first, direction int32) int32 {
	return (own*int32(len(c.tasks))+first)<<1 | direction
}

func (c *changeovers) Propagate(s *learn.Solver, lower []int64) bool {
	possible := c.possible[:0]
	for k := range c.tasks {
		if t := &c.tasks[k]; !holds(lower, t.present.Not()) {
			possible = append(possible, candidate{t.window(lower), int32(k), c.families[k], holds(lower, t.present)})
		}
	}
	c.possible = possible
	s.Work += int64(len(possible) * len(possible) / 4)
	for a := range possible {
		first := &possible[a]
		if !first.sure {
			continue
		}
		for b := range possible {
			own := &possible[b]
			if a == b || own.Release >= first.Deadline+c.longest || first.Release >= own.Deadline+c.longest {
				continue
			}
			if !c.separate(s, own, first) {
				return false
			}
		}
	}
	return true
}

// separate moves a task away from one that is present, if only one order is left to them.
func (c *changeovers) separate(s *learn.Solver, own, other *candidate) bool {
	to, back := c.shop.Changeover(c.machine, own.family, other.family), c.shop.Changeover(c.machine, other.family, own.family)
	start, end := other.Release+other.Duration+back, other.Deadline-other.Duration-to // if it runs second, or first
	notFirst, notSecond := own.Release+own.Duration > end, start > own.Deadline-own.Duration
	switch t := &c.tasks[own.index]; {
	case to+back == 0:
	case !own.sure:
		return !notFirst || !notSecond || s.Deduce(t.present.Not(), c.tag(own.index, other.index, 0))
	case notFirst:
		return s.Deduce(t.after(0, start), c.tag(own.index, other.index, 0))
	case notSecond:
		return s.Deduce(t.after(1, -end), c.tag(own.index, other.index, 1))
	}
	return true
}

func (c *changeovers) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	direction, i, j := int(d.Tag&1), int(d.Tag>>1)/len(c.tasks), int(d.Tag>>1)%len(c.tasks)
	own, first := &c.tasks[i], &c.tasks[j]
	to, back := c.shop.Changeover(c.machine, c.families[i], c.families[j]), c.shop.Changeover(c.machine, c.families[j], c.families[i])
	if direction == 1 {
		to, back = back, to
	}
	// The two literals that forbid the other order share the room between them.
	low, high := -first.from[1-direction].was(&d)-first.duration+1, own.from[direction].was(&d)+own.duration+to
	ready := low + (high-low)/2
	lits = first.ifOptional(append(lits, own.after(direction, ready-to-own.duration), first.before(direction, ready-1+first.duration)))
	if d.Side == own.from[direction].side {
		start := d.Needed + own.from[direction].shift
		return own.ifOptional(append(lits, first.after(direction, start-back-first.duration))), d.Needed
	}
	low, high = -own.from[1].was(&d)-own.duration+1, first.from[0].was(&d)+first.duration+back
	start := low + (high-low)/2
	return append(lits, first.after(0, start-back-first.duration), own.before(0, start-1+own.duration)), d.Deduced
}
