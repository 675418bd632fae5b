package pattern

// The part of the complete search in which a list holds every pattern that a schedule can use.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// fewMachines is the number of machines up to which branching is cheaper than the program.
const fewMachines = 4

// cover searches with the patterns of a list, which it does not change.
func (s *Solver) cover(candidates []*column) model.Verdict {
	if verdict := s.settled(); verdict != model.Unknown {
		return verdict
	}
	if !s.meter.Spend(100 + 8*int64(len(candidates)+len(s.left))) {
		return model.Unknown
	}
	var list []*column
	slack := s.slack()
	for _, c := range candidates {
		if s.capacity-c.load <= slack && c.within(s.left) {
			list = append(list, c)
		}
	}
	row, count := s.scarcest(list)
	var used []basic
	if count > 1 && s.machines > fewMachines {
		if s.relaxOver(list) == model.Refuted {
			return model.Refuted
		}
		if need := s.best.need(s.machines); s.best.total > 0 {
			list = slices.DeleteFunc(list, func(c *column) bool { return dot(c.entries, s.best.weights) < need })
		}
		row, _ = s.scarcest(list)
		used = s.usedPatterns()
	}
	branches := toFront(list, row, used)
	return s.branch(branches, func(i int) model.Verdict { return s.cover(list[i:]) })
}

// scarcest returns the row with jobs left that the fewest patterns cover, and their number.
func (s *Solver) scarcest(list []*column) (row, count int) {
	counts := s.trial.weights
	clear(counts)
	for _, c := range list {
		for _, e := range c.entries {
			counts[e.row]++
		}
	}
	count = len(list) + 1
	for r, left := range s.left {
		if left > 0 && int(counts[r]) < count {
			row, count = r, int(counts[r])
		}
	}
	return row, count
}

// toFront moves the patterns that cover a row to the front of the list and returns them: first those
// in use, in that order, and then the fullest.
func toFront(list []*column, row int, used []basic) []*column {
	n := 0
	for i, c := range list {
		if c.covers(row) {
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
	s.lp.restrict(s.meter, s.left, func(c *column) bool { return c.listed == s.nodes })
	s.sack.stock(s.classes, s.left, s.capacity)
	type offer struct {
		*column
		weight int64
	}
	best := make([]offer, len(s.left)) // by longest job
	return s.generate(true, func(p *proof, need int64) {
		clear(best)
		p.heaviest = 0
		for _, c := range list {
			weight := dot(c.entries, p.weights)
			p.heaviest = max(p.heaviest, weight)
			if lead := &best[c.entries[0].row]; weight >= need && weight > lead.weight && s.improves(c.entries) {
				*lead = offer{c, weight}
			}
		}
		for _, o := range best {
			if o.column != nil {
				s.lp.add(o.column)
			}
		}
		s.meter.Spend(8 * int64(len(list)))
	})
}
