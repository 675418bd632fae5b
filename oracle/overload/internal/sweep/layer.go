package sweep

import "slices"

// A layer is the batch that is being expanded.
type layer struct {
	*batch
	owner *worker
	kept  []candidate
	spare []candidate
	slots []int32 // a hash table of places in kept, counted from 1
}

// A candidate is a state of a layer that is still in the running.
type candidate struct {
	bound int64
	index int32
	worry float32
}

// gather makes the workers' batches with the lowest key the layer. It returns false if there are none.
func (s *sweep) gather(l *layer) bool {
	if l.batch != nil {
		l.owner.recycle(l.batch)
	}
	var lowest *batch
	for _, w := range s.workers {
		if b := w.first(); b != nil && (lowest == nil || b.before(lowest.key)) {
			lowest, l.owner = b, w
		}
	}
	for _, w := range s.workers {
		b := w.first()
		if b == nil || b.key != lowest.key {
			continue
		}
		if w.removeFirst(); b != lowest {
			lowest.nodes, lowest.packed = append(lowest.nodes, b.nodes...), append(lowest.packed, b.packed...)
			w.recycle(b)
		}
	}
	l.batch = lowest
	return lowest != nil
}

// choose keeps the states that are worth expanding, as far as there is room, the best first.
func (s *sweep) choose(l *layer) {
	s.dropDuplicates(l)
	if s.Repricing {
		s.reprice(l)
	}
	if s.sort(l); len(l.kept) > s.Width {
		for _, c := range l.kept[s.Width:] {
			s.leftOut = max(s.leftOut, c.bound)
		}
		l.kept = l.kept[:s.Width]
	}
	if s.Dominance {
		s.dropDominated(l)
	}
}

// dropDuplicates keeps, of the states with the same words, one with the highest gain.
func (s *sweep) dropDuplicates(l *layer) {
	size := 4
	for size < 2*len(l.nodes) {
		size *= 2
	}
	l.slots, l.kept = append(l.slots[:0], make([]int32, size)...), l.kept[:0]
	for i := range int32(len(l.nodes)) {
		if i%(1<<16) == 1<<16-1 && s.stopped() {
			return
		}
		state, n := l.state(i), &l.nodes[i]
		at := hash(state) & (size - 1)
		for l.slots[at] != 0 && !slices.Equal(state, l.state(l.kept[l.slots[at]-1].index)) {
			at = (at + 1) & (size - 1)
		}
		if l.slots[at] == 0 {
			l.kept = append(l.kept, candidate{n.bound, i, n.worry})
			l.slots[at] = int32(len(l.kept))
		} else if c := &l.kept[l.slots[at]-1]; n.gain > l.nodes[c.index].gain {
			*c = candidate{n.bound, i, n.worry}
		}
	}
}

func hash(state []uint64) int {
	var h uint64
	for _, word := range state {
		h = (h ^ word ^ word>>32) * 0x9e3779b97f4a7c15
		h ^= h >> 32
	}
	return int(h >> 1)
}
