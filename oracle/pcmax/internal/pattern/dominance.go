package pattern

// A search that chooses the machine of one job need not try a pattern that could take a further job,
// or a longer one in place of any but the chosen job (Martello and Toth 1990): a schedule with that
// pattern turns into one with the better pattern when the jobs swap places.

import "slices"

// Results of undominatedRows other than a row.
const (
	noRow   = -1
	allRows = -2
)

// undominatedRows tells for which of its rows a pattern with this much room left is not dominated.
func (s *Solver) undominatedRows(entries []entry, room int64) int {
	if room == 0 {
		return allRows
	}
	for row := len(s.left) - 1; row >= 0 && s.classes[row].Duration <= room; row-- {
		if s.spare(entries, row) {
			return noRow
		}
	}
	rows := allRows
	for _, e := range entries {
		if !s.replaceable(entries, int(e.Row), room) {
			continue
		}
		if rows != allRows || e.Count > 1 {
			return noRow
		}
		rows = int(e.Row)
	}
	return rows
}

func (s *Solver) dominated(entries []entry, room int64, row int) bool {
	rows := s.undominatedRows(entries, room)
	return rows != allRows && rows != row
}

// replaceable reports whether a longer job could take the place of one of this row.
func (s *Solver) replaceable(entries []entry, row int, room int64) bool {
	for longer := row - 1; longer >= 0 && s.classes[longer].Duration <= s.classes[row].Duration+room; longer-- {
		if s.spare(entries, longer) {
			return true
		}
	}
	return false
}

// spare reports whether a row has jobs left beside those of a pattern.
func (s *Solver) spare(entries []entry, row int) bool {
	return s.left[row] > 0 && !slices.Contains(entries, entry{Row: int32(row), Count: int32(s.left[row])})
}
