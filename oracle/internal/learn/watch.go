package learn

// Two watched literals a clause (Moskewicz and others, 2001), each with a blocking literal. A side
// has one list of watches for each cell of a coarse grid over its domain, so a rise of its bound
// visits little more than the literals that it falsifies.

import "math/bits"

const cells = 64

// grid maps the first domain of a variable onto the cells.
type grid struct {
	origin [2]int64 // the first lower bounds of its two sides
	shift  uint8
}

func newGrid(low, high int64) grid {
	return grid{[2]int64{low, -high}, uint8(bits.Len64(uint64(high-low) / cells))}
}

func (s *Solver) cell(side Side, bound int64) uint {
	g := &s.grids[side>>1]
	return uint((bound-g.origin[side&1])>>(g.shift&63)) % cells
}

// watch wakes a clause when the side of its list reaches the trigger.
type watch struct {
	trigger      int64
	blockerBound int64
	blockerSide  Side
	clause       int32
}

type watchlists struct {
	filled uint64 // a bit for each cell that may hold watches
	cells  *[cells][]watch
}

// watch wakes a clause when l becomes false, unless the blocker is true then.
func (s *Solver) watch(l, blocker Lit, clause int32) {
	not := l.Not()
	lists, cell := &s.store.watches[not.Side], s.cell(not.Side, not.Bound)
	if lists.cells == nil {
		lists.cells = new([cells][]watch)
	}
	lists.filled |= 1 << cell
	lists.cells[cell] = append(lists.cells[cell], watch{not.Bound, blocker.Bound, blocker.Side, clause})
}

// visitClauses handles a rise of a side from old to bound. It returns false at a conflict.
func (s *Solver) visitClauses(side Side, old, bound int64) bool {
	lists := &s.store.watches[side]
	passed := lists.filled & (^uint64(0) << s.cell(side, old+1)) & (^uint64(0) >> (cells - 1 - s.cell(side, bound)))
	for ; passed != 0; passed &= passed - 1 {
		if !s.visitCell(&lists.cells[bits.TrailingZeros64(passed)%cells], side, old, bound) {
			return false
		}
	}
	return true
}

// visitCell relies on a clause naming no side twice: no watch moves to the list that is being read.
func (s *Solver) visitCell(cell *[]watch, side Side, old, bound int64) bool {
	list, lower, ok := *cell, s.lower, true
	s.Work += int64(len(list))
	for i := 0; i < len(list) && ok; i++ {
		w := &list[i]
		if lower[w.blockerSide] >= w.blockerBound || uint64(w.trigger-old-1) >= uint64(bound-old) {
			continue
		}
		clause := s.store.clause(w.clause)
		if clause[0].Side == side.Other() {
			clause[0], clause[1] = clause[1], clause[0]
		}
		first := clause[0]
		w.blockerSide, w.blockerBound = first.Side, first.Bound
		if lower[first.Side] >= first.Bound {
			continue
		}
		k := 2
		for k < len(clause) && lower[clause[k].Side.Other()] > -clause[k].Bound {
			k++
		}
		s.Work += int64(4 + k/2)
		switch {
		case k == len(clause):
			ok = s.assign(first, reason{byClause, w.clause})
		case lower[clause[k].Side] >= clause[k].Bound:
			w.blockerSide, w.blockerBound = clause[k].Side, clause[k].Bound
		default:
			clause[1], clause[k] = clause[k], clause[1]
			s.watch(clause[1], first, w.clause)
			*w, list = list[len(list)-1], list[:len(list)-1]
			i--
		}
	}
	*cell = list
	return ok
}
