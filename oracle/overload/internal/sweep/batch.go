package sweep

import "slices"

// node is what is known of a state besides its packed words.
type node struct {
	gain  int64
	bound int64 // on the gain of any schedule that continues it, scaled like prices
	last  move
	worry float32 // see rank.go
}

// A batch is a list of states with one frame.
type batch struct {
	frame
	nodes  []node
	packed []uint64
	top    int64 // the highest bound of their parents
}

func (b *batch) state(index int32) []uint64 {
	return b.packed[int(index)*len(b.words):][:len(b.words)]
}

// add appends a state and returns its words, which are 0.
func (b *batch) add(n node) []uint64 {
	if len(b.nodes) == cap(b.nodes) { // append would grow a large batch in small, costly steps
		b.nodes, b.packed = slices.Grow(b.nodes, len(b.nodes)), slices.Grow(b.packed, len(b.packed))
	}
	b.nodes = append(b.nodes, n)
	for range b.words {
		b.packed = append(b.packed, 0)
	}
	return b.state(int32(len(b.nodes) - 1))
}

func (b *batch) removeLast() {
	b.nodes, b.packed = b.nodes[:len(b.nodes)-1], b.packed[:len(b.packed)-len(b.words)]
}

// An outbox holds the batches of the layers to come.
type outbox struct {
	pending []*batch // in falling order of their keys
	keys    []key    // of those
	held    int64    // bytes in them
	spare   []*batch
	idle    int64 // bytes in those
}

// batch returns the batch for a key, which comes no sooner than the given frame.
func (o *outbox) batch(t *timeline, earlier *frame, k key) *batch {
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
	var b *batch
	if n := len(o.spare); n > 0 {
		b, o.spare = o.spare[n-1], o.spare[:n-1]
		o.idle -= int64(cap(b.nodes)) * b.stateBytes()
	} else {
		b = new(batch)
	}
	b.nodes, b.packed, b.top = b.nodes[:0], b.packed[:0], none
	b.follow(t, earlier, k)
	o.keys, o.pending, o.held = slices.Insert(o.keys, low, k), slices.Insert(o.pending, low, b), o.held+b.bytes()
	return b
}

// first returns the batch with the lowest key, or nil.
func (o *outbox) first() *batch {
	if len(o.pending) == 0 {
		return nil
	}
	return o.pending[len(o.pending)-1]
}

func (o *outbox) removeFirst() {
	o.held -= o.first().bytes()
	o.pending, o.keys = o.pending[:len(o.pending)-1], o.keys[:len(o.keys)-1]
}

func (o *outbox) recycle(b *batch) {
	o.spare, o.idle = append(o.spare, b), o.idle+int64(cap(b.nodes))*b.stateBytes()
}
