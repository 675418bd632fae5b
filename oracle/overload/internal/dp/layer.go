package dp

// A layer is the workers' batches that are being expanded. They have equal layouts.
type layer struct {
	*layout
	batches []*batch // by worker; nil if it has none
	blocks  []*block
	shards  []shard
	kept    []candidate
	spare   []candidate
}

// A candidate is a state of a layer that is still in the running.
type candidate struct {
	bound   int64
	index   int32 // the block, and in the low bits the place in it
	penalty float32
}

func (l *layer) node(index int32) *node {
	return &l.blocks[index>>blockBits].nodes[index&(blockStates-1)]
}

func (l *layer) state(index int32) []uint64 {
	return l.layout.state(l.blocks[index>>blockBits], int(index&(blockStates-1)))
}

// nextLayer makes the workers' batches with the lowest key the layer. It returns false if there are none.
func (s *search) nextLayer(l *layer) bool {
	for k, b := range l.batches {
		if b != nil {
			s.workers[k].recycle(b)
		}
	}
	l.layout, l.batches, l.blocks = nil, l.batches[:0], l.blocks[:0]
	for _, w := range s.workers {
		if b := w.first(); b != nil && (l.layout == nil || b.before(l.key)) {
			l.layout = &b.layout
		}
	}
	for _, w := range s.workers {
		b := w.first()
		if b != nil && b.key == l.key {
			w.removeFirst()
			l.blocks = append(l.blocks, b.blocks...)
		} else {
			b = nil
		}
		l.batches = append(l.batches, b)
	}
	return l.layout != nil
}

// selectStates keeps the states that are worth expanding, as far as there is room, the best first.
func (s *search) selectStates(l *layer) {
	s.dropDuplicates(l)
	if s.Reoptimise {
		s.reoptimise(l)
	}
	s.sort(l)
	if len(l.kept) > s.Width {
		for _, c := range l.kept[s.Width:] {
			s.discarded = max(s.discarded, c.bound)
		}
		l.kept = l.kept[:s.Width]
	}
	if s.Dominance {
		s.dropDominated(l)
	}
}
