package pcmax

// The BDD encodings (Akram, 2024, sections 4.4, 5.2 and 6.4). Each machine has a decision diagram
// with a level for each job and a node for each class of room in the range equivalency table that
// it can reach: O(nU) nodes and two clauses a node. The diagrams are written side by side, so only
// one level of each is held in memory.
//
// In the plain form a node says that the remaining jobs take no more than its room, and unit
// propagation finds every job that no longer fits (Abío et al., 2012). The rules about machines need
// to know the node that is really reached, so with them a node follows its Skip edge only if the job
// is elsewhere. Nodes off that path may still be true, but only add constraints.
//
// To minimise, the diagrams share one root for each class of capacity, and an order-encoded number
// picks the root. Below it all rules hold for that capacity, so the optimum is kept.

import (
	"context"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/encoders/internal/pb"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/ret"
)

// rules selects the pruning rules of a BDD encoding.
type rules struct{ equalJobs, interchange, fillUp, waste bool }

var allRules = rules{true, true, true, true}

func (r rules) followsPath() bool { return r.interchange || r.fillUp || r.waste }

func (r rules) clausesPerNode() int64 {
	if r.interchange {
		return 4
	}
	return 2
}

// diagrams is a BDD encoding of a packing.
type diagrams struct {
	*packing
	rules
	table *ret.Table
	roots ret.Row
}

// level is the nodes of one machine before one job.
type level struct {
	rooms ret.Row
	first formats.Lit
}

func (l level) node(k int) formats.Lit { return l.first + formats.Lit(k) }

func (r rules) draft(ctx context.Context, p *packing, maxSize int64) encoders.Draft {
	durations := make([]int64, len(p.jobs))
	for i, j := range p.jobs {
		durations[i] = j.duration
	}
	// Every level of every machine walks a row of the table, so the table counts toward the size.
	levels := max(int64(len(p.jobs))*int64(p.machines), 1)
	table := ret.New(ctx, durations, p.high, estimate.Product(2, maxSize)/levels)
	if table == nil {
		return encoders.Draft{Estimate: estimate.Product(levels, p.mostLoads(), r.clausesPerNode())}
	}
	d := diagrams{p, r, table, table.Row(0, nil).Between(p.low, p.high)}
	nodes := p.overMachines(func(x int) int64 { return d.countNodes(ctx, x) })
	return encoders.Draft{
		Estimate: estimate.Sum(p.assignmentSize(), estimate.Product(nodes, r.clausesPerNode())),
		Clauses:  d.clauses,
	}
}

// stepper makes the levels that follow one job, in memory that it reuses.
type stepper struct {
	diagrams
	job           job
	sums, classes ret.Row
	unused        waste
	next          ret.Layer
}

func (d diagrams) newStepper() *stepper { return &stepper{diagrams: d, unused: d.newWaste()} }

func (s *stepper) turnTo(i int) {
	s.job, s.sums = s.jobs[i], s.table.Row(i+1, s.sums)
	s.classes = s.sums
	if s.waste {
		s.classes = s.unused.split(s.sums)
	}
}

// follow returns the level after the given rooms of machine x, valid until the next call.
func (s *stepper) follow(rooms ret.Row, x int) *ret.Layer {
	s.next.Follow(rooms, s.job.duration, s.job.choice(x), s.classes)
	if s.waste {
		s.unused.cut(&s.next, s.sums)
	}
	return &s.next
}

func (d diagrams) countNodes(ctx context.Context, x int) (nodes int64) {
	s, rooms := d.newStepper(), slices.Clone(d.roots)
	for i := 0; i < len(d.jobs) && ctx.Err() == nil; i++ {
		nodes += int64(len(rooms))
		s.turnTo(i)
		rooms = append(rooms[:0], s.follow(rooms, x).Rooms...)
	}
	return nodes
}

func (d diagrams) clauses(b *formats.Builder) formats.VarMap {
	a := d.assign(b)
	if d.equalJobs {
		a.orderEqualJobs(b)
	}
	levels, root := make([]level, d.machines), d.pickRoot(b)
	for x := range levels {
		levels[x] = level{slices.Clone(d.roots), root}
	}
	s, occupied, lastOfDuration := d.newStepper(), interchange{}, fillUp{}
	for i := range d.jobs {
		if d.interchange {
			occupied.useFirstMachine(b, a, i, levels)
		}
		if d.fillUp {
			lastOfDuration.keepFillers(b, a, i, levels)
		}
		s.turnTo(i)
		for x, l := range levels {
			on, excused := a.on(i, x), formats.False
			if d.followsPath() || on == formats.True {
				excused = on
			}
			next := s.follow(l.rooms, x)
			levels[x] = level{append(l.rooms[:0], next.Rooms...), pb.Descend(b, l.first, next, on, excused)}
		}
	}
	return a.varMap()
}

// pickRoot requires the root of some capacity, charges for it, and returns the first root.
func (d diagrams) pickRoot(b *formats.Builder) formats.Lit {
	roots := level{d.roots, b.NewBlock(int64(len(d.roots)))}
	picked := order.New(b, 0, int64(len(d.roots))-1)
	b.Offset(d.offset())
	for k, capacity := range d.roots {
		tighter := picked.AtMost(int64(k) - 1)
		if k > 0 {
			b.Soft(d.unit*(capacity-max(d.roots[k-1], d.low)), tighter)
		}
		if !d.followsPath() {
			tighter = formats.False // what fits into a smaller capacity fits here too
		}
		b.Add(tighter, picked.AtLeast(int64(k)+1), roots.node(k))
	}
	return roots.first
}
