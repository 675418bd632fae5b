package pb

// The generalized totalizer (Joshi, Martins and Manquinho, 2015) adds along a balanced tree, with a
// variable for each sum that a subtree can reach. It is small when few weights differ. Sums past
// the limit are forbidden where they arise, so the root needs no variables.

import (
	"slices"

	"github.com/schedsat/schedsat/formats"
)

type totalizer struct {
	limit       int64
	sums        []int64     // what the subtree can add up to within the limit, ascending from 0
	lit         formats.Lit // of a leaf
	left, right *totalizer
}

// planTotalizer returns the tree and about its number of clauses, or gives up with a size over budget.
func planTotalizer(c constraint, budget int64) (*totalizer, int64) {
	var size int64
	var plan func(from, to int) *totalizer
	plan = func(from, to int) *totalizer {
		t := &totalizer{limit: c.limit}
		if to-from == 1 {
			t.lit, t.sums = c.lits[from], []int64{0, c.weights[from]}
			return t
		}
		t.left, t.right = plan(from, (from+to)/2), plan((from+to)/2, to)
		size += int64(len(t.left.sums))
		if to-from == len(c.lits) {
			return t
		}
		for _, x := range t.left.sums {
			if size > budget {
				return t
			}
			for _, y := range t.right.sums[:floor(t.right.sums, c.limit-x)+1] {
				t.sums = append(t.sums, x+y)
				size++
			}
		}
		slices.Sort(t.sums)
		t.sums = slices.Clone(slices.Compact(t.sums))
		size += int64(len(t.sums))
		return t
	}
	return plan(0, len(c.lits)), size
}

func (t *totalizer) encode(b *formats.Builder) { t.reached(b) }

// reached returns, for each of the sums, a literal that is true if the subtree weighs that or more.
func (t *totalizer) reached(b *formats.Builder) []formats.Lit {
	if t.left == nil {
		return []formats.Lit{formats.True, t.lit}
	}
	left, right := t.left.reached(b), t.right.reached(b)
	own := append([]formats.Lit{formats.True}, b.NewLits(max(len(t.sums)-1, 0))...)
	for k := 2; k < len(own); k++ {
		b.Add(own[k].Not(), own[k-1])
	}
	for i, x := range t.left.sums {
		fitting := floor(t.right.sums, t.limit-x) + 1
		if fitting < len(right) {
			b.Add(left[i].Not(), right[fitting].Not())
		}
		for j := 0; j < fitting && t.sums != nil; j++ {
			b.Add(left[i].Not(), right[j].Not(), own[floor(t.sums, x+t.right.sums[j])])
		}
	}
	return own
}

// floor returns the index of the last of the ascending values that is at most v.
func floor(values []int64, v int64) int {
	i, found := slices.BinarySearch(values, v)
	if found {
		return i
	}
	return i - 1
}
