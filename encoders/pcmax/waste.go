package pcmax

// The waste rule, which the thesis does not have. The machines together leave a known amount of room
// unused, so no one machine leaves more. Two rooms are then equivalent only if the same subset sums
// also come close enough to filling them, which at most doubles the classes. A class that no sum
// comes close to is cut from the diagram. The rule keeps every solution.

import (
	"slices"

	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/internal/ret"
)

// waste applies the rule to one level at a time.
type waste struct {
	limit    int64 // the most room that a machine can leave unused
	capacity int64
	classes  ret.Row
	renamed  []int32 // the new target of each edge, shifted so that it starts with that of ret.Fail
}

func (p *packing) newWaste() waste {
	limit := estimate.Product(int64(p.machines), p.high) - p.total()
	if limit < 0 { // only in a plain formula, whose clauses must show that by themselves
		limit = p.high
	}
	return waste{limit: min(p.high, limit), capacity: p.high}
}

// split returns the classes of a row, with a new one wherever a sum stops being close enough.
func (w *waste) split(sums ret.Row) ret.Row {
	w.classes = w.classes[:0]
	rest := sums
	for _, sum := range sums {
		tooFar := sum + w.limit + 1
		if tooFar > w.capacity {
			break
		}
		for ; len(rest) > 0 && rest[0] < tooFar; rest = rest[1:] {
			w.classes = append(w.classes, rest[0])
		}
		w.classes = append(w.classes, tooFar)
	}
	w.classes = slices.Compact(append(w.classes, rest...))
	return w.classes
}

// cut removes the nodes whose room the sums cannot fill closely enough, and fails their edges.
func (w *waste) cut(l *ret.Layer, sums ret.Row) {
	kept := l.Rooms[:0]
	w.renamed = append(w.renamed[:0], ret.Fail)
	for _, room := range l.Rooms {
		for len(sums) > 1 && sums[1] <= room {
			sums = sums[1:]
		}
		target := int32(ret.Fail)
		if room-sums[0] <= w.limit {
			target = int32(len(kept))
			kept = append(kept, room)
		}
		w.renamed = append(w.renamed, target)
	}
	l.Rooms = kept
	for k := range l.Skip {
		l.Skip[k], l.Take[k] = w.renamed[l.Skip[k]-ret.Fail], w.renamed[l.Take[k]-ret.Fail]
	}
}
