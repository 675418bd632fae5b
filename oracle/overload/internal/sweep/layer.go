package sweep

import (
	"math/bits"
	"slices"
)

// A layer is the workers' batches that are being expanded. They have equal frames.
type layer struct {
	*frame
	batches []*batch // by worker; nil if it has none
	blocks  []*block
	shards  []shard
	kept    []candidate
	spare   []candidate
}

// A shard finds the duplicates among the states of a layer that have some range of hashes.
type shard struct {
	slots []int32 // a hash table of places in kept, counted from 1
	kept  []candidate
}

// A candidate is a state of a layer that is still in the running.
type candidate struct {
	bound int64
	index int32 // the block, and in the low bits the place in it
	worry float32
}

func (l *layer) node(index int32) *node {
	return &l.blocks[index>>blockBits].nodes[index&(1<<blockBits-1)]
}

func (l *layer) state(index int32) []uint64 {
	return l.frame.state(l.blocks[index>>blockBits], int(index&(1<<blockBits-1)))
}

// gather makes the workers' batches with the lowest key the layer. It returns false if there are none.
func (s *sweep) gather(l *layer) bool {
	for k, b := range l.batches {
		if b != nil {
			s.workers[k].recycle(b)
		}
	}
	l.frame, l.batches, l.blocks = nil, l.batches[:0], l.blocks[:0]
	for _, w := range s.workers {
		if b := w.first(); b != nil && (l.frame == nil || b.before(l.key)) {
			l.frame = &b.frame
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
	return l.frame != nil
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
	const blocksAShard = 2
	shards := min(len(s.workers), 1+len(l.blocks)/blocksAShard/2)
	for len(l.shards) < shards {
		l.shards = append(l.shards, shard{})
	}
	s.crew.run(shards, func(_, k int) { l.shards[k] = s.sift(l, l.shards[k], k, shards) })
	l.kept, l.shards[0].kept = l.shards[0].kept, l.kept
	for _, other := range l.shards[1:shards] {
		l.kept = append(l.kept, other.kept...)
	}
}

// sift fills the k-th of some shards anew.
func (s *sweep) sift(l *layer, old shard, k, shards int) shard {
	belongs := func(hash uint32) bool { return int(uint64(hash)*uint64(shards)>>32) == k }
	states := 0
	for _, b := range l.blocks {
		for _, hash := range b.hashes {
			if belongs(hash) {
				states++
			}
		}
	}
	mask := 1<<bits.Len(uint(states+states/2)) - 1
	slots, kept := append(old.slots[:0], make([]int32, mask+1)...), old.kept[:0]
	for number, b := range l.blocks {
		if number%256 == 255 && s.stopped() {
			break
		}
		for i, hash := range b.hashes {
			if !belongs(hash) {
				continue
			}
			at, state, n := int(hash)&mask, l.frame.state(b, i), &b.nodes[i]
			for slots[at] != 0 && !slices.Equal(state, l.state(kept[slots[at]-1].index)) {
				at = (at + 1) & mask
			}
			if c := (candidate{n.bound, int32(number<<blockBits + i), n.worry}); slots[at] == 0 {
				kept = append(kept, c)
				slots[at] = int32(len(kept))
			} else if rival := &kept[slots[at]-1]; n.gain > l.node(rival.index).gain {
				*rival = c
			}
		}
	}
	return shard{slots, kept}
}
