package dp

import "slices"

// node is what is known of a state besides its packed words.
type node struct {
	value   int64
	bound   int64 // on the value of any schedule that continues it, scaled like the multipliers
	last    move
	penalty float32 // see rank.go
}

const (
	blockBits   = 8
	blockStates = 1 << blockBits // in a full block
	firstStates = 8              // that the first block of a batch has room for; it grows as needed
)

// A block holds states of one layout. Blocks are small, so that none is ever moved to make room and the memory
// of one layer serves the next.
type block struct {
	nodes  []node
	packed []uint64
	hashes []uint32 // of the packed words
}

// reset empties a block, and makes room for states of so many words.
func (b *block) reset(states, words int) {
	b.nodes, b.hashes, b.packed = slices.Grow(b.nodes[:0], states), slices.Grow(b.hashes[:0], states), slices.Grow(b.packed[:0], states*words)
}

// A batch is a list of states with one layout.
type batch struct {
	layout
	blocks []*block // all but the last are full
	states int64
	top    int64 // the highest bound of their parents
}

// state returns the packed words of a state in a block.
func (f *layout) state(b *block, k int) []uint64 { return b.packed[k*len(f.words):][:len(f.words)] }

// An queue holds the batches of the layers to come.
type queue struct {
	pending []*batch // in falling order of their keys
	keys    []key    // of those
	held    int64    // bytes in them

	spareBatches []*batch
	spareBlocks  []*block
	idle         int64 // bytes in those
}

// batch returns the batch for a key, which comes no sooner than the given layout.
func (o *queue) batch(t *timeline, earlier *layout, k key) *batch {
	low, high := 0, len(o.keys)
	for low < high {
		if middle := (low + high) / 2; k.before(o.keys[middle]) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(o.keys) && o.keys[low] == k {
		return o.pending[low]
	}
	b := reuse(&o.spareBatches)
	o.idle -= b.layoutBytes()
	b.blocks, b.states, b.top = b.blocks[:0], 0, none
	b.follow(t, earlier, k)
	o.keys, o.pending, o.held = slices.Insert(o.keys, low, k), slices.Insert(o.pending, low, b), o.held+b.bytes()
	return b
}

// add puts a state into one of the pending batches.
func (o *queue) add(b *batch, n node, state []uint64) {
	if b.states%blockStates == 0 {
		empty := reuse(&o.spareBlocks)
		o.idle -= empty.bytes()
		empty.reset(int(min(b.states+firstStates, blockStates)), len(state))
		b.blocks = append(b.blocks, empty)
	}
	last := b.blocks[len(b.blocks)-1]
	last.nodes, last.packed, last.hashes = append(last.nodes, n), append(last.packed, state...), append(last.hashes, hash(state))
	b.states++
	o.held += b.stateBytes()
}

// reuse takes the last of some spare things, or else makes one.
func reuse[T batch | block](spare *[]*T) *T {
	n := len(*spare)
	if n == 0 {
		return new(T)
	}
	last := (*spare)[n-1]
	*spare = (*spare)[:n-1]
	return last
}

// first returns the batch with the lowest key, or nil.
func (o *queue) first() *batch {
	if len(o.pending) == 0 {
		return nil
	}
	return o.pending[len(o.pending)-1]
}

func (o *queue) removeFirst() {
	o.held -= o.first().bytes()
	o.pending, o.keys = o.pending[:len(o.pending)-1], o.keys[:len(o.keys)-1]
}

// recycle keeps the memory of batches for later ones.
func (o *queue) recycle(batches ...*batch) {
	for _, b := range batches {
		o.idle += b.layoutBytes()
		for _, used := range b.blocks {
			o.idle += used.bytes()
		}
		o.spareBatches, o.spareBlocks = append(o.spareBatches, b), append(o.spareBlocks, b.blocks...)
		clear(b.blocks) // A spare batch must not keep its former blocks alive.
	}
}
