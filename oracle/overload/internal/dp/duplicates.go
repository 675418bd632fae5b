package dp

// States with the same words have the same continuations, so only one with the highest value is kept. Equal
// states have equal hashes, which lets each thread take a range of hashes.

import (
	"math/bits"
	"slices"
)

// blocksPerShard is the size of a layer for which another shard saves time.
const blocksPerShard = 4

// A shard finds the duplicates among the states of a layer that have some range of hashes.
type shard struct {
	slots []int32 // a hash table of places in kept, counted from 1
	kept  []candidate
}

// dropDuplicates lists the candidates of a layer.
func (s *search) dropDuplicates(l *layer) {
	shards := min(len(s.workers), 1+len(l.blocks)/blocksPerShard)
	for len(l.shards) < shards {
		l.shards = append(l.shards, shard{})
	}
	s.pool.run(shards, func(_, k int) { l.shards[k] = s.fillShard(l, l.shards[k], k, shards) })
	l.kept, l.shards[0].kept = l.shards[0].kept, l.kept
	for _, other := range l.shards[1:shards] {
		l.kept = append(l.kept, other.kept...)
	}
}

// fillShard fills the k-th of some shards anew.
func (s *search) fillShard(l *layer, old shard, k, shards int) shard {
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
	slots, kept := slices.Grow(old.slots[:0], mask+1)[:mask+1], old.kept[:0]
	clear(slots)
	for number, b := range l.blocks {
		if number%256 == 255 && s.stopped() {
			break
		}
		for i, hash := range b.hashes {
			if !belongs(hash) {
				continue
			}
			at, state, n := int(hash)&mask, l.layout.state(b, i), &b.nodes[i]
			for slots[at] != 0 && !slices.Equal(state, l.state(kept[slots[at]-1].index)) {
				at = (at + 1) & mask
			}
			if c := (candidate{n.bound, int32(number<<blockBits + i), n.penalty}); slots[at] == 0 {
				kept = append(kept, c)
				slots[at] = int32(len(kept))
			} else if other := &kept[slots[at]-1]; n.value > l.node(other.index).value {
				*other = c
			}
		}
	}
	return shard{slots, kept}
}

func hash(state []uint64) uint32 {
	var h uint64
	for _, word := range state {
		h = (h ^ word ^ word>>32) * 0x9e3779b97f4a7c15
		h ^= h >> 32
	}
	return uint32(h * 0x9e3779b97f4a7c15 >> 32)
}
