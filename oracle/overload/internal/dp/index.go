package dp

import (
	"math/bits"
	"slices"
)

// An index is a range-encoded bitmap index. It finds, among the first states of a layer, those that may
// dominate a given one: they have no more work left on any started job, their clocks are no later, and their
// value is no lower. Each of these attributes is rounded to a few buckets, and a bitset for each bucket holds
// the states that are no worse. A query intersects one bitset for each attribute, and so rules out 64 states
// with each instruction.
type index struct {
	*denseLayer
	attributes []attribute // the value first
	topValue   int64
	chunks     int     // of one bitset
	bitsets    []chunk // by attribute, bucket and chunk
}

type attribute struct {
	field
	free   int64 // a level that counts as 0: a fresh job need not run
	coarse uint8 // the low bits that a bucket ignores
}

type chunk [8]uint64

const (
	chunkStates = 64 * len(chunk{})
	bucketBits  = 5
	buckets     = 1 << bucketBits
	mostChunks  = 64 // beyond these, a search costs more than it saves
	chunkBytes  = 8 * len(chunk{})
	indexBytes  = 8 << 20
)

// build indexes the first candidates of a layer, as many as fit into the given memory.
func (x *index) build(u *denseLayer, c *pool, memory int64) {
	x.denseLayer, x.topValue = u, slices.Max(u.values)
	x.attributes = append(x.attributes[:0], attribute{coarse: uint8(max(0, bits.Len64(uint64(x.topValue-slices.Min(u.values)))-bucketBits))})
	for _, f := range u.clocks {
		x.attributes = append(x.attributes, attribute{f, 0, max(f.bits, bucketBits) - bucketBits})
	}
	for k, f := range u.levels {
		x.attributes = append(x.attributes, attribute{f, u.fresh[k], max(f.bits, bucketBits) - bucketBits})
	}
	rows := len(x.attributes) * buckets
	x.chunks = min((len(u.values)+chunkStates-1)/chunkStates, mostChunks, int(min(indexBytes, memory))/chunkBytes/rows)
	x.bitsets = slices.Grow(x.bitsets[:0], rows*x.chunks)[:rows*x.chunks]
	c.run(len(x.attributes), func(_, t int) { x.fill(t) })
}

// fill makes the bitsets of an attribute.
func (x *index) fill(t int) {
	bitsets := x.bitsets[t*buckets*x.chunks:][:buckets*x.chunks]
	clear(bitsets)
	for k := range uint(min(len(x.values), x.chunks*chunkStates)) {
		bitsets[x.bucket(t, int(k))*x.chunks+int(k)/chunkStates][k%uint(chunkStates)/64] |= 1 << (k % 64)
	}
	for c := x.chunks; c < len(bitsets); c++ {
		for k, better := range &bitsets[c-x.chunks] {
			bitsets[c][k] |= better
		}
	}
}

// bucket returns the bucket of the k-th candidate in an attribute. Lower is better.
func (x *index) bucket(t, k int) int {
	attribute := &x.attributes[t]
	if t == 0 {
		return int((x.topValue - x.values[k]) >> attribute.coarse)
	}
	value := attribute.get(x.packed[k*len(x.words):])
	if value == attribute.free {
		value = 0
	}
	return int(value >> (attribute.coarse & 63))
}

// rows appends where the bitset of a candidate's bucket begins, for each attribute.
func (x *index) rows(rows []int, k int) []int {
	for t := range x.attributes {
		rows = append(rows, (t*buckets+x.bucket(t, k))*x.chunks)
	}
	return rows
}

// finds reports whether an indexed candidate before the k-th dominates it, given its rows.
func (x *index) finds(k int, rows []int) bool {
	for c := 0; c < x.chunks && c*chunkStates < k; c++ {
		others, ok := x.intersect(rows, c)
		for word := 0; ok && word < len(others); word++ {
			for set := others[word]; set != 0; set &= set - 1 {
				other := c*chunkStates + word*64 + bits.TrailingZeros64(set)
				if other >= k {
					return false
				}
				if x.dominates(other, k) {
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
