package boundaries

// Edge-finding with one 32-bit vector lane for each operation. It is the sweep without the order of
// releases. The busy time never falls from one release to a later one. So when an operation of
// duration p is added and its own busy time becomes b, every lane's becomes
//
//	max(busy, min(busy + p, b))
//
// which is busy + p for the earlier releases, and max(busy, b) for the later ones. The order of
// deadlines comes from counting the smaller ones. Nothing branches on the data but an overload.

import (
	"math"
	"math/bits"
)

const (
	lanesInBlock = 8
	laneRoom     = 1 << 30 // for a time plus all work, and for a time with an operation's number below it
)

// block holds eight operations. The assembly code reads its layout from the compiler.
type block struct {
	duration          [lanesInBlock]int32
	number            [lanesInBlock]int32 // of the operation; in an unused lane, so large that it ranks last
	release, deadline [lanesInBlock]int32
	forward, backward direction
}

type direction struct{ busy, end, deadline, key [lanesInBlock]int32 } //nolint:unused // the assembly code uses all

type lanes struct {
	arcs   []Arc
	blocks []block
	order  []int32 // for the kernel: two places for each lane
	shift  int     // the bits of an operation's number
}

// newLanes returns nil if the processor has no fitting instructions or the work is too much for a lane.
func newLanes(arcs []Arc) *lanes {
	ops, work := len(arcs)/2, int64(0)
	for _, arc := range arcs {
		work += arc.Duration
	}
	if !hasLanes || work >= laneRoom {
		return nil
	}
	l := &lanes{arcs: arcs, blocks: make([]block, (ops+lanesInBlock-1)/lanesInBlock), shift: bits.Len(uint(ops))}
	l.order = make([]int32, 2*lanesInBlock*len(l.blocks))
	for i := range lanesInBlock * len(l.blocks) {
		b, k := &l.blocks[i/lanesInBlock], i%lanesInBlock
		if b.number[k] = math.MaxInt32; i < ops {
			b.number[k], b.duration[k] = int32(i), int32(arcs[2*i].Duration)
		}
	}
	return l
}

// load puts the windows into the lanes, and reports whether they fit.
func (l *lanes) load(lower []int64) bool {
	var all int64
	for arcs, at := l.arcs, 0; len(arcs) > 0; at++ {
		b := &l.blocks[at]
		for k := 0; k < lanesInBlock && len(arcs) > 1; k, arcs = k+1, arcs[2:] {
			release, deadline := lower[arcs[0].From], -lower[arcs[1].From]
			b.release[k], b.deadline[k] = int32(release), int32(deadline)
			all |= release | deadline
		}
	}
	return uint64(all) < laneRoom>>l.shift
}

func (l *lanes) find(lower []int64, edges []Edge) []Edge {
	if op, busy := sweepLanes(l.blocks, l.order, len(l.arcs)/2, l.shift); op >= 0 {
		return append(edges, Edge{2 * op, int64(busy)})
	}
	for arcs, at := l.arcs, 0; len(arcs) > 0; at++ {
		b := &l.blocks[at]
		for k := 0; k < lanesInBlock && len(arcs) > 1; k, arcs = k+1, arcs[2:] {
			if end := int64(b.forward.end[k]); end > lower[arcs[0].To] {
				edges = append(edges, Edge{len(l.arcs) - len(arcs), end})
			}
			if end := int64(b.backward.end[k]); end > lower[arcs[1].To] {
				edges = append(edges, Edge{len(l.arcs) - len(arcs) + 1, end})
			}
		}
	}
	return edges
}
