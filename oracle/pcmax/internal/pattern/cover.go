package pattern

// When a list holds every pattern that a schedule can use, the search is an exact cover problem. It
// prices from the list, strikes patterns from it as the dual solutions tighten, and strikes each pattern that
// it has refuted.
//
// It branches on the job with the fewest patterns for the number of times that branching on it has
// failed (Boussemart et al. 2004). What the program cannot see is mostly an odd cycle among a few
// jobs, and with restarts this brings those to the top of the tree.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// fewMachines is the number of machines up to which branching is cheaper than the program.
const fewMachines = 4

// cover searches below a node with the patterns of a list, which it does not change.
func (s *Solver) cover(t *tree, n *node, candidates []*column) model.Verdict {
	if verdict := s.enter(); verdict != model.Unknown {
		return verdict
	}
	if !s.meter.Spend(100 + 8*int64(len(candidates)+len(s.left))) {
		return model.Unknown
	}
	mark, slack := len(s.lists), s.slack()
	defer func() { s.lists = s.lists[:mark] }()
	for _, c := range candidates {
		if s.capacity-c.load <= slack && c.within(s.left) {
			s.lists = append(s.lists, c)
		}
	}
	list, row := s.lists[mark:], noRow
	if t.isOpen(n) {
		list, row = s.expand(t, n, list)
		if row == noRow {
			return model.Refuted
		}
	}
	verdict := s.coverChildren(t, n, list)
	if verdict == model.Refuted && row != noRow {
		s.conflicts[row]++
	}
	return verdict
}

// expand gives a node its children. It returns what the program leaves of the list and the row of the
// children, or noRow if the program refutes the node.
func (s *Solver) expand(t *tree, n *node, list []*column) (rest []*column, row int) {
	row, count := s.branchingRow(list)
	var used []use
	if count > 1 && s.machines > fewMachines {
		if s.relaxOver(list) == model.Refuted {
			return nil, noRow
		}
		if minWeight := s.best.minWeight(s.machines); s.best.total > 0 {
			list = slices.DeleteFunc(list, func(c *column) bool { return simplex.Dot(c.entries, s.best.weights) < minWeight })
		}
		used = s.usedPatterns()
		row, _ = s.branchingRow(list)
	}
	t.expand(n, s.toFront(list, row, used))
	return list, row
}

// coverChildren strikes each child that it refutes from the list.
func (s *Solver) coverChildren(t *tree, n *node, list []*column) model.Verdict {
	for depth := len(s.fixed); s.meter.Spend(50); s.unfixTo(depth) {
		child, refuted := t.next(n)
		if refuted {
			return model.Refuted
		}
		if child == nil {
			break
		}
		i := slices.IndexFunc(list, func(c *column) bool { return slices.Equal(c.entries, child.pattern) })
		if i < 0 { // another thread has chosen it, but this one has struck it
			t.refute(child)
			continue
		}
		s.fix(list[i], 1)
		switch s.cover(t, child, list) {
		case model.Fits:
			return model.Fits
		case model.Refuted:
			t.refute(child)
			list[i], list = list[0], list[1:]
		case model.Unknown:
		}
	}
	return model.Unknown
}

// branchingRow returns the row to branch on, and its number of patterns to try.
func (s *Solver) branchingRow(list []*column) (row int, count int64) {
	counts := s.counts
	clear(counts)
	for _, c := range list {
		switch rows := s.undominatedRows(c.entries, s.capacity-c.load); rows {
		case noRow:
		case allRows:
			for _, e := range c.entries {
				counts[e.Row]++
			}
		default:
			counts[rows]++
		}
	}
	s.meter.Spend(20 * int64(len(list)))
	row = -1
	for r, left := range s.left {
		if left == 0 {
			continue
		}
		if counts[r] == 0 {
			return r, 0
		}
		if row < 0 || (counts[r]-1)*s.conflictWeight(row) < (counts[row]-1)*s.conflictWeight(r) {
			row = r
		}
	}
	return row, counts[row]
}

func (s *Solver) conflictWeight(row int) int64 { return 4 + s.conflicts[row] }

// toFront moves the patterns to try for a row to the front of the list and returns them: first those
// in use, in that order, and then the fullest.
func (s *Solver) toFront(list []*column, row int, used []use) []*column {
	n := 0
	for i, c := range list {
		if c.covers(row) && !s.dominated(c.entries, s.capacity-c.load, row) {
			list[n], list[i] = c, list[n]
			n++
		}
	}
	front := list[:n]
	slices.SortFunc(front, func(a, b *column) int { return cmp.Compare(b.load, a.load) })
	for _, b := range slices.Backward(used) {
		if !b.covers(row) {
			continue
		}
		if i := slices.Index(front, b.column); i > 0 {
			copy(front[1:], front[:i])
			front[0] = b.column
		}
	}
	return front
}

// relaxOver is relax for the patterns of a list.
func (s *Solver) relaxOver(list []*column) model.Verdict {
	for _, c := range list {
		c.listed = s.nodes
	}
	s.lp.Restrict(s.meter.Spend, s.left, func(c *column) bool { return c.listed == s.nodes })
	s.knapsack.setItems(s.classes, s.left, s.capacity)
	type candidate struct {
		*column
		weight int64
	}
	best := make([]candidate, len(s.left)) // by longest job
	return s.generate(true, func(p *dualSolution, minWeight int64) {
		clear(best)
		p.heaviest = 0
		for _, c := range list {
			weight := simplex.Dot(c.entries, p.weights)
			p.heaviest = max(p.heaviest, weight)
			if lead := &best[c.entries[0].Row]; weight >= minWeight && weight > lead.weight && s.lp.Improves(c.entries) {
				*lead = candidate{c, weight}
			}
		}
		for _, o := range best {
			if o.column != nil {
				s.add(o.column)
			}
		}
		s.meter.Spend(8 * int64(len(list)))
	})
}
