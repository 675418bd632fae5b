package pb

// A reduced decision diagram with two clauses a node (Abío et al., 2012). Before literal i, two
// amounts of room are alike if the same subset sums of the remaining weights fit in both, so a node
// is named by the largest such sum that fits. Its variable says that no more room than that is left.

import (
	"slices"

	"github.com/schedsat/schedsat/formats"
)

type diagram struct {
	constraint
	rooms [][]int64 // the nodes before each literal that can be reached and can still fail, ascending
	rest  []int64   // the total weight from each literal on
}

// planDiagram returns the diagram and its number of clauses, or gives up with a size over budget.
func planDiagram(c constraint, budget int64) (diagram, int64) {
	n := len(c.weights)
	d := diagram{c, make([][]int64, n+1), make([]int64, n+1)}
	sums := make([][]int64, n+1)
	sums[n] = []int64{0}
	var work int64
	for i := n - 1; i >= 0; i-- {
		d.rest[i] = d.rest[i+1] + c.weights[i]
		sums[i] = withShifted(sums[i+1], c.weights[i], c.limit)
		if work += int64(len(sums[i])); work > 4*budget {
			return d, work
		}
	}
	var size int64
	rooms := []int64{c.limit}
	for i := range n {
		for k, room := range rooms {
			rooms[k] = sums[i][floor(sums[i], room)]
		}
		d.rooms[i] = slices.DeleteFunc(slices.Compact(rooms), func(room int64) bool { return room >= d.rest[i] })
		size += 2 * int64(len(d.rooms[i]))
		rooms = withShifted(d.rooms[i], -c.weights[i], c.limit)
	}
	return d, size
}

func (d diagram) encode(b *formats.Builder) {
	nodes := []formats.Lit{formats.True}
	for i, l := range d.lits {
		next := b.NewLits(len(d.rooms[i+1]))
		child := func(room int64) formats.Lit {
			switch {
			case room < 0:
				return formats.False
			case room >= d.rest[i+1]:
				return formats.True
			}
			return next[floor(d.rooms[i+1], room)]
		}
		for k, room := range d.rooms[i] {
			b.Add(nodes[k].Not(), child(room))
			b.Add(nodes[k].Not(), l.Not(), child(room-d.weights[i]))
		}
		nodes = next
	}
}

// floor returns the index of the last of the ascending values that is at most v.
func floor(values []int64, v int64) int {
	i, found := slices.BinarySearch(values, v)
	if found {
		return i
	}
	return i - 1
}

// withShifted merges ascending values with the same values plus shift, as far as those lie from 0
// to limit.
func withShifted(values []int64, shift, limit int64) []int64 {
	merged := make([]int64, 0, 2*len(values))
	plain := values
	for _, v := range values {
		if v += shift; v < 0 || v > limit {
			continue
		}
		for ; len(plain) > 0 && plain[0] <= v; plain = plain[1:] {
			if plain[0] < v {
				merged = append(merged, plain[0])
			}
		}
		merged = append(merged, v)
	}
	return append(merged, plain...)
}
