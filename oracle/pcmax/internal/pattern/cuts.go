package pattern

// Zero-half cuts (Caprara and Fischetti 1996) remove odd cycles from the program. Take some classes, and
// count the disjoint pairs of their jobs on each machine: in all there are at most half as many as
// jobs, rounded down. That holds at every node with the jobs left there, so a cut stays in the
// program as a further row, with negated entries, and its weight is part of each exact dual solution.
//
// The knapsack cannot price such rows, so only the exact cover search uses them.

import (
	"cmp"
	"math/bits"
	"slices"
)

const (
	maxCuts      = 128
	cutsPerRound = 8
)

// cut is a set of rows.
type cut []uint64

func (c cut) has(row int) bool { return c[row/64]>>(row%64)&1 != 0 }

// jobs returns how many jobs of a pattern lie in the set.
func (c cut) jobs(entries []entry) (jobs int32) {
	for _, e := range entries {
		if c.has(int(e.Row)) {
			jobs += e.Count
		}
	}
	return jobs
}

// left returns how many jobs of the set are left.
func (c cut) left(left []int) (jobs int) {
	for i, word := range c {
		for ; word != 0; word &= word - 1 {
			jobs += left[64*i+bits.TrailingZeros64(word)]
		}
	}
	return jobs
}

// demands returns the right-hand side of the program.
func (s *Solver) demands() []int {
	demands := s.left // which has room for them
	for _, c := range s.cuts {
		demands = append(demands, -(c.left(s.left) / 2))
	}
	return demands
}

// addCuts adds some of the cuts that the current solution violates most to the program and to all
// patterns of the root's list, and reports whether there were any.
func (s *Solver) addCuts() bool {
	cuts := s.violated()
	for _, c := range cuts[:min(len(cuts), cutsPerRound, maxCuts-len(s.cuts))] {
		row := int32(len(s.left) + len(s.cuts))
		for _, p := range s.listed {
			if pairs := c.jobs(p.entries) / 2; pairs > 0 {
				p.rows = append(p.rows, entry{Row: row, Count: -pairs})
			}
		}
		s.cuts = append(s.cuts, c)
		s.lp.AddRow(nil, float64(-(c.left(s.left) / 2)), func(p *column) []entry { return p.rows })
		s.meter.Spend(15 * int64(len(s.listed)))
	}
	return len(cuts) > 0
}

// violated looks for sets with an odd number of jobs left, of which the patterns in use each hold an
// even number. It keeps a basis of the even sets under elimination modulo 2, takes the patterns from
// the most used, and passes over those that would leave no odd set. Small sets come first.
func (s *Solver) violated() []cut {
	const leastViolation = 0.2
	used := s.usedPatterns()
	if len(used) > 2*s.machines {
		return nil // the solution is spread so thinly that cuts are dense and barely move it
	}
	var sets []oddSet
	for row, left := range s.left {
		if left > 0 {
			sets = append(sets, oddSet{cut: make(cut, len(s.left)/64+1), odd: left%2 == 1})
			sets[len(sets)-1].cut[row/64] = 1 << (row % 64)
		}
	}
	for _, b := range used {
		sets = evenOn(sets, b.entries)
		s.meter.Spend(10 * int64(len(sets)))
	}
	var cuts []cut
	for _, set := range sets {
		violation := -float64(set.left(s.left) / 2)
		for _, b := range used {
			violation += b.value * float64(set.jobs(b.entries)/2)
		}
		if set.odd && violation > leastViolation {
			cuts = append(cuts, set.cut)
		}
		s.meter.Spend(6 * int64(len(used)))
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(a.left(s.left), b.left(s.left)) })
	return cuts
}

type oddSet struct {
	cut
	odd bool // in the number of jobs left
}

// evenOn narrows a basis to the sets that hold an even number of a pattern's jobs, unless none of
// those is odd.
func evenOn(sets []oddSet, entries []entry) []oddSet {
	uneven := func(set oddSet) bool { return set.jobs(entries)%2 == 1 }
	first := slices.IndexFunc(sets, uneven)
	if first < 0 || !slices.ContainsFunc(sets, func(set oddSet) bool { return uneven(set) != set.odd }) {
		return sets
	}
	pivot := sets[first]
	sets = slices.Delete(sets, first, first+1)
	for i := first; i < len(sets); i++ {
		if set := &sets[i]; uneven(*set) {
			set.odd = set.odd != pivot.odd
			for k, word := range pivot.cut {
				set.cut[k] ^= word
			}
		}
	}
	return sets
}
