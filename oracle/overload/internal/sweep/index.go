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
	*lineup
	traits  []trait // the gain first
	topGain int64
	chunks  int     // of one bitset
	bitsets []chunk // by trait, grade and chunk
}

type trait struct {
	field
	free   int64 // a value that counts as 0: a fresh job owes nothing
	coarse uint8 // the low bits that a grade ignores
}

type chunk [8]uint64

const (
	chunkStates = 64 * len(chunk{})
	gradeBits   = 5
	grades      = 1 << gradeBits
	mostChunks  = 64 // beyond these, a search costs more than it saves
	indexBytes  = 8 << 20
)

// build indexes the first candidates of a lineup.
func (x *index) build(u *lineup, c *crew) {
	x.lineup, x.topGain = u, slices.Max(u.gains)
	x.traits = append(x.traits[:0], trait{coarse: uint8(max(0, bits.Len64(uint64(x.topGain-slices.Min(u.gains)))-gradeBits))})
	for _, f := range u.clocks {
		x.traits = append(x.traits, trait{f, 0, max(f.bits, gradeBits) - gradeBits})
	}
	for k, f := range u.levels {
		x.traits = append(x.traits, trait{f, u.fresh[k], max(f.bits, gradeBits) - gradeBits})
	}
	rows := len(x.traits) * grades
	x.chunks = min((len(u.gains)+chunkStates-1)/chunkStates, mostChunks, indexBytes/64/rows)
	x.bitsets = slices.Grow(x.bitsets[:0], rows*x.chunks)[:rows*x.chunks]
	c.run(len(x.traits), func(_, t int) { x.fill(t) })
}

// fill makes the bitsets of a trait.
func (x *index) fill(t int) {
	bitsets := x.bitsets[t*grades*x.chunks:][:grades*x.chunks]
	clear(bitsets)
	for k := range uint(min(len(x.gains), x.chunks*chunkStates)) {
		bitsets[x.grade(t, int(k))*x.chunks+int(k)/chunkStates][k%uint(chunkStates)/64] |= 1 << (k % 64)
	}
	for c := x.chunks; c < len(bitsets); c++ {
		for k, better := range &bitsets[c-x.chunks] {
			bitsets[c][k] |= better
		}
	}
}

// grade returns that of the k-th candidate in a trait. Lower is better.
func (x *index) grade(t, k int) int {
	trait := &x.traits[t]
	if t == 0 {
		return int((x.topGain - x.gains[k]) >> trait.coarse)
	}
	value := trait.get(x.packed[k*len(x.words):])
	if value == trait.free {
		value = 0
	}
	return int(value >> (trait.coarse & 63))
}

// rows appends where the bitset of a candidate's grade begins, for each trait.
func (x *index) rows(rows []int, k int) []int {
	for t := range x.traits {
		rows = append(rows, (t*grades+x.grade(t, k))*x.chunks)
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
				if x.beats(rival, k) {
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
