package sweep

import (
	"math/bits"
	"slices"
)

// An index finds, among the first states of a layer, those that may dominate a given one: they owe
// no more work on any job, their clocks are no later, and their gain is no lower. Each of these
// traits is rounded to a few grades, and a bitset for each grade holds the states that are no worse.
// A search intersects one bitset a trait, and so rules out 64 states with each instruction.
type index struct {
	layer   *layer
	shifts  []uint8 // by trait: the low bits that a grade ignores
	topGain int64
	chunks  int     // of one bitset
	bitsets []chunk // by trait, grade and chunk
}

type chunk [8]uint64

const (
	chunkStates = 64 * len(chunk{})
	gradeBits   = 5
	grades      = 1 << gradeBits
	mostChunks  = 64 // beyond these, a search costs more than it saves
	indexBytes  = 8 << 20
)

// build indexes the first candidates of a layer.
func (x *index) build(l *layer) {
	x.layer, x.shifts, x.topGain = l, x.shifts[:0], 0
	low := l.nodes[l.kept[0].index].gain
	for _, c := range l.kept {
		x.topGain, low = max(x.topGain, l.nodes[c.index].gain), min(low, l.nodes[c.index].gain)
	}
	x.shifts = append(x.shifts, uint8(max(0, bits.Len64(uint64(x.topGain-low))-gradeBits)))
	for _, f := range slices.Concat(l.clocks, l.levels) {
		x.shifts = append(x.shifts, max(f.bits, gradeBits)-gradeBits)
	}
	rows := len(x.shifts) * grades
	x.chunks = min((len(l.kept)+chunkStates-1)/chunkStates, mostChunks, indexBytes/64/rows)
	x.bitsets = append(x.bitsets[:0], make([]chunk, rows*x.chunks)...)
	var own []int
	for k, c := range l.kept[:min(len(l.kept), x.chunks*chunkStates)] {
		own = x.rows(own[:0], c.index)
		for _, row := range own {
			x.bitsets[row+k/chunkStates][k%chunkStates/64] |= 1 << (k % 64)
		}
	}
	for row := range rows {
		for c := row * x.chunks; row%grades > 0 && c < (row+1)*x.chunks; c++ {
			for k, better := range &x.bitsets[c-x.chunks] {
				x.bitsets[c][k] |= better
			}
		}
	}
}

// rows appends where the bitset of a state's grade begins, for each trait.
func (x *index) rows(rows []int, index int32) []int {
	l, state := x.layer, x.layer.state(index)
	add := func(value int64) {
		trait := len(rows)
		rows = append(rows, (trait*grades+int(value>>x.shifts[trait]))*x.chunks)
	}
	add(x.topGain - l.nodes[index].gain)
	for _, clock := range l.clocks {
		add(clock.get(state))
	}
	for k, f := range l.levels {
		level := f.get(state)
		if level == l.fresh[k] {
			level = 0
		}
		add(level)
	}
	return rows
}

// finds reports whether an indexed candidate before the k-th dominates it, given its rows.
func (x *index) finds(k int, rows []int) bool {
	for c := 0; c < x.chunks && c*chunkStates < k; c++ {
		rivals, ok := x.intersect(rows, c)
		for word := 0; ok && word < len(rivals); word++ {
			for set := rivals[word]; set != 0; set &= set - 1 {
				rival := c*chunkStates + word*64 + bits.TrailingZeros64(set)
				if rival >= k {
					return false
				}
				if x.layer.beats(rival, k) {
					return true
				}
			}
		}
	}
	return false
}

func (x *index) intersect(rows []int, c int) (chunk, bool) {
	first := &x.bitsets[rows[0]+c]
	s0, s1, s2, s3, s4, s5, s6, s7 := first[0], first[1], first[2], first[3], first[4], first[5], first[6], first[7]
	for _, row := range rows[1:] {
		b := &x.bitsets[row+c]
		s0, s1, s2, s3, s4, s5, s6, s7 = s0&b[0], s1&b[1], s2&b[2], s3&b[3], s4&b[4], s5&b[5], s6&b[6], s7&b[7]
		if s0|s1|s2|s3|s4|s5|s6|s7 == 0 {
			return chunk{}, false
		}
	}
	return chunk{s0, s1, s2, s3, s4, s5, s6, s7}, true
}
