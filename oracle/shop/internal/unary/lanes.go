package unary

// The rules of plain.go with one 32-bit vector lane for each task. The order of deadlines comes from
// counting the smaller ones, so nothing branches on the data but an overload.

import "math/bits"

const (
	lanesInBlock = 8
	laneRoom     = 1 << 29 // for all work, and for a time with a task's number below it
)

type vector [lanesInBlock]int32

// block holds eight tasks. The assembly code reads its layout from the compiler.
type block struct {
	duration, number  vector
	forward, backward direction
	moved             vector // the first element has a bit for each lane that may give a cut
}

type direction struct {
	release, deadline            vector
	start                        vector // the result
	busy, open, key, latestStart vector //nolint:unused // only the assembly code uses these
}

type lanes struct {
	blocks []block
	order  []int32 // for the kernel: two places for each lane, and for one more
}

// load puts the tasks into the lanes, and reports whether they fit and the processor can take them.
func (l *lanes) load(tasks []Task) bool {
	if !hasLanes {
		return false
	}
	for len(l.blocks)*lanesInBlock < len(tasks) {
		var b block
		for k := range b.number {
			b.number[k] = int32(len(l.blocks)*lanesInBlock + k)
		}
		l.blocks = append(l.blocks, b)
		l.order = make([]int32, 2*(len(l.blocks)*lanesInBlock+1))
	}
	var all int64
	for rest, at := tasks, 0; len(rest) > 0; at++ {
		b := &l.blocks[at]
		for k := 0; k < lanesInBlock && len(rest) > 0; k, rest = k+1, rest[1:] {
			t := &rest[0]
			b.forward.release[k], b.forward.deadline[k], b.duration[k] = int32(t.Release), int32(t.Deadline), int32(t.Duration)
			all |= t.Release | t.Deadline | t.Duration
		}
	}
	return len(tasks) > 0 && uint64(all) < laneRoom>>bits.Len(uint(len(tasks)))
}

func (l *lanes) find(tasks []Task, sure int, cuts []Cut) []Cut {
	blocks := l.blocks[:(len(tasks)+lanesInBlock-1)/lanesInBlock]
	if task, end := sweepLanes(blocks, l.order, sure, bits.Len(uint(len(tasks)))); task >= 0 {
		return append(cuts, Cut{int32(task), 0, int64(end) - tasks[task].Duration})
	}
	for at := range blocks {
		b := &blocks[at]
		for moved := uint(b.moved[0]); moved != 0; moved &= moved - 1 {
			k := bits.TrailingZeros(moved) % lanesInBlock
			if i := at*lanesInBlock + k; i < len(tasks) {
				cuts = report(cuts, i, &tasks[i], int64(b.forward.start[k]), int64(b.backward.start[k]), i < sure)
			}
		}
	}
	return cuts
}
