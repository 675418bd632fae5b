// Package machinerules looks up the changeovers and the downtime of a shop's machines. It serves the
// encodings and their decoder; the checker and the native engine have tables of their own.
package machinerules

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// Family numbers a family that some changeover names. All others, and no family, are 0.
type Family int32

// Rules holds what a shop says about its machines.
type Rules struct {
	families map[string]Family
	gaps     map[change]int64
	longest  map[int]int64 // the longest changeover, by machine or problem.AllMachines
	downtime map[int][]problem.Downtime
}

type change struct {
	machine  int32
	from, to Family
}

// New indexes the rules of a valid shop.
func New(w *problem.Workshop) *Rules {
	r := &Rules{map[string]Family{}, map[change]int64{}, map[int]int64{}, map[int][]problem.Downtime{}}
	for _, c := range w.Changeovers {
		r.gaps[change{int32(c.Machine), r.number(c.From), r.number(c.To)}] = c.Duration
		r.longest[c.Machine] = max(r.longest[c.Machine], c.Duration)
	}
	inTimeOrder := func(a, b problem.Downtime) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	}
	for _, d := range slices.SortedFunc(slices.Values(w.Downtime), inTimeOrder) {
		known := r.downtime[d.Machine]
		if n := len(known); n > 0 && d.Start < known[n-1].End {
			known[n-1].End = max(known[n-1].End, d.End)
		} else {
			r.downtime[d.Machine] = append(known, d)
		}
	}
	return r
}

func (r *Rules) number(family string) Family {
	if family != "" && r.families[family] == 0 {
		r.families[family] = Family(len(r.families) + 1)
	}
	return r.families[family]
}

// Family returns the number of a family.
func (r *Rules) Family(name string) Family { return r.families[name] }

// Changeover returns the least time between an operation of one family and any later one of another.
func (r *Rules) Changeover(machine int, from, to Family) int64 {
	if from == 0 || to == 0 {
		return 0
	}
	if gap, own := r.gaps[change{int32(machine), from, to}]; own {
		return gap
	}
	return r.gaps[change{problem.AllMachines, from, to}]
}

// LongestChangeover returns a time that no changeover on the machine exceeds.
func (r *Rules) LongestChangeover(machine int) int64 {
	return max(r.longest[machine], r.longest[problem.AllMachines])
}

// Downtime returns the downtime of a machine in order, with entries that overlap joined.
// An entry of no length is an instant that no operation may span.
func (r *Rules) Downtime(machine int) []problem.Downtime { return r.downtime[machine] }
