package dp

import (
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// none stands for no job, no state or no place.
const none = -1

// A move leads from a state to a child.
type move struct {
	parent int32 // where the state's own last move is in the trail
	job    int32
	start  int64
}

// The trail holds the last move of each expanded state, so that schedules can be read back.
type trail struct {
	moves []move
	alive int // its length after the last compaction
}

// extend makes room for more moves, and returns the place of the first.
func (t *trail) extend(moves int) int {
	first := len(t.moves)
	if first+moves > cap(t.moves) { // append would grow a long trail in small, costly steps
		t.moves = slices.Grow(t.moves, first+moves)
	}
	t.moves = t.moves[:first+moves]
	return first
}

// starts returns the schedule that ends with a move, which must leave no started job unfinished.
func (t *trail) starts(p *part.Part, last move) taskwindows.Starts {
	starts := make(taskwindows.Starts, len(p.Jobs))
	for m := last; m.job != none; m = t.moves[m.parent] {
		starts[m.job] = append(starts[m.job], m.start)
	}
	for j := range starts {
		slices.Reverse(starts[j])
	}
	return starts
}

// compact forgets the moves that lead to none of those that roots visits.
func (t *trail) compact(roots func(visit func(*move))) {
	const needed = 1
	renamed := make([]int32, len(t.moves))
	roots(func(m *move) { renamed[m.parent] = needed })
	for i, m := range slices.Backward(t.moves) {
		if renamed[i] == needed && m.parent != none {
			renamed[m.parent] = needed
		}
	}
	kept := t.moves[:0]
	for i, m := range t.moves {
		if renamed[i] != needed {
			continue
		}
		if m.parent != none {
			m.parent = renamed[m.parent]
		}
		renamed[i], kept = int32(len(kept)), append(kept, m)
	}
	roots(func(m *move) { m.parent = renamed[m.parent] })
	t.moves, t.alive = kept, len(kept)
}
