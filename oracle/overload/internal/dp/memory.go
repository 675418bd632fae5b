package dp

// A search's memory goes to the pending states and to the trail. It narrows its layers when they take
// a good share of what it may use, and a worker whose share is full leaves its children out.

const (
	nodeBytes = 44 // with its hash
	moveBytes = 16
	wordBytes = 1024 // of a layout, with its fields

	// longTrail is the number of moves from which a trail is compacted even if memory is ample.
	longTrail = 1 << 22

	// overhead allows for slices that have room to grow, for the tables of a layer and for garbage.
	overhead = 4
)

// stateBytes returns the memory of one state of a layout.
func (f *layout) stateBytes() int64 { return nodeBytes + 8*int64(len(f.words)) }

// bytes returns the memory that a batch's layout and states need.
func (b *batch) bytes() int64 { return b.layoutBytes() + b.states*b.stateBytes() }

// layoutBytes returns the memory of the layout itself.
func (f *layout) layoutBytes() int64 { return wordBytes * int64(len(f.words)) }

// bytes returns the memory that a block takes.
func (b *block) bytes() int64 { return nodeBytes*int64(cap(b.nodes)) + 8*int64(cap(b.packed)) }

// full reports whether a worker has used up its share.
func (w *worker) full() bool { return w.held > w.room }

// limitMemory trims the trail, and narrows the beam if memory runs short.
func (s *search) limitMemory() {
	var held, spare int64
	for _, w := range s.workers {
		held, spare = held+w.held, spare+w.idle
		if w.refused != none {
			s.discarded, s.stats.OutOfMemory = max(s.discarded, w.refused), true
		}
	}
	room := s.Memory / overhead
	if spare > room/2 {
		for _, w := range s.workers {
			w.spareBatches, w.spareBlocks, w.idle = nil, nil, 0
		}
	}
	moves := len(s.trail.moves)
	if moves > 2*s.trail.alive && int64(moves) > min(room/4/moveBytes, longTrail) {
		s.trail.compact(s.visitRoots)
		held += int64(s.trail.alive) * moveBytes
	}
	if held > room*3/4 {
		s.Width, s.stats.OutOfMemory = max(1, s.Width*3/4), true
	}
}

// visitRoots visits the last moves of the states whose schedules may yet be read.
func (s *search) visitRoots(visit func(*move)) {
	for _, w := range s.workers {
		if w.best.value > 0 {
			visit(&w.best.last)
		}
		for _, b := range w.pending {
			for _, block := range b.blocks {
				for k := range block.nodes {
					visit(&block.nodes[k].last)
				}
			}
		}
	}
}
