package learn

// Two watched literals a clause (Moskewicz and others, 2001), each with a blocking literal. A side
// has one list of watches for each cell of a coarse grid over its domain, so a rise of its bound
// visits little more than the literals that it falsifies.

import "math/bits"

const cells = 64

// grid maps the first domain of a side onto the cells.
type grid struct {
	origin int64
	shift  uint8
}

func newGrid(low, high int64) grid { return grid{low, uint8(bits.Len64(uint64(high-low) / cells))} }

func (g grid) cell(bound int64) uint { return uint((bound-g.origin)>>(g.shift&63)) % cells }

func (s *Solver) cell(side Side, bound int64) uint { return s.store.watches[side].cell(bound) }

// watch wakes a clause when the side of its list reaches the trigger.
type watch struct {
	trigger      int64
	blockerBound int64
	blockerSide  Side
	clause       int32
}

type watchlists struct {
	grid
	filled uint64 // a bit for each cell that holds watches
	cells  *[cells][]watch
}

func (w *watchlists) clear() {
	for ; w.filled != 0; w.filled &= w.filled - 1 {
		cell := &w.cells[bits.TrailingZeros64(w.filled)%cells]
		*cell = (*cell)[:0]
	}
}

// watch wakes a clause when l becomes false, unless the blocker is true then.
func (s *Solver) watch(l, blocker Lit, clause int32) {
	not := l.Not()
	lists := &s.store.watches[not.Side]
	cell := lists.cell(not.Bound)
	if lists.cells == nil {
		lists.cells = new([cells][]watch)
		s.store.tables++
	}
	lists.filled |= 1 << cell
	lists.cells[cell] = append(lists.cells[cell], watch{not.Bound, blocker.Bound, blocker.Side, clause})
}

// visitClauses handles all rises of a side since the last visit. It returns false at a conflict.
func (s *Solver) visitClauses(side Side) bool {
	lists, old, bound := &s.store.watches[side], s.visited[side], s.lower[side]
	if old == bound {
		return true
	}
	s.visited[side] = bound
	passed := lists.filled & (^uint64(0) << lists.cell(old+1)) & (^uint64(0) >> (cells - 1 - lists.cell(bound)))
	for ; passed != 0; passed &= passed - 1 {
		cell := &lists.cells[bits.TrailingZeros64(passed)%cells]
		if !s.visitCell(cell, side, old, bound) {
			return false
		}
		if len(*cell) == 0 {
			lists.filled &^= passed & -passed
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
