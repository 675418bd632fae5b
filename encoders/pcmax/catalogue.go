package pcmax

// The list of patterns, by depth-first search over the durations from the longest down. A branch ends
// when all shorter jobs together could not bring a slack within its allowance.

import (
	"slices"
	"sort"
)

// pattern lists the group of each job on a machine, longest first.
type pattern []int

// catalogue lists the patterns that fit the capacity and whose slacks are within all allowances.
type catalogue struct {
	*packing
	groups   []group
	measures []measure
	after    [][]int64 // by measure and group: the weight of that group and all later ones
}

func newCatalogue(p *packing, groups []group) *catalogue {
	c := &catalogue{packing: p, groups: groups, measures: p.measures()}
	for _, m := range c.measures {
		after := make([]int64, len(groups)+1)
		for g, each := range slices.Backward(groups) {
			after[g] = after[g+1] + each.count*m.weight(each.duration)
		}
		c.after = append(c.after, after)
	}
	return c
}

func (c *catalogue) slack(m measure, content pattern) int64 {
	slack := m.full
	for _, g := range content {
		slack -= m.weight(c.groups[g].duration)
	}
	return slack
}

// walker is one search through the patterns.
type walker struct {
	*catalogue
	content pattern
	missing []int64 // by measure: the weight that the content lacks for a slack within the allowance
	step    func() bool
	visit   func(content pattern, load int64) bool
}

// walk calls visit with each pattern that a group leads, in memory that it reuses, and step before
// it tries any. It reports whether it came to the end before one of them returned false.
func (c *catalogue) walk(leader int, step func() bool, visit func(content pattern, load int64) bool) bool {
	w := walker{catalogue: c, step: step, visit: visit}
	for _, m := range c.measures {
		w.missing = append(w.missing, m.full-m.allowance)
	}
	return w.extend(leader, 1, 0)
}

// extend adds a job of group g, which is then the given number of that group, and searches on.
func (w *walker) extend(g int, taken, load int64) bool {
	duration := w.groups[g].duration
	load += duration
	w.content = append(w.content, g)
	w.weigh(duration, -1)
	going := w.step() && (!w.canFill(len(w.groups)) || w.visit(w.content, load))
	if going && taken < w.groups[g].count && duration <= w.high-load {
		going = w.extend(g, taken+1, load)
	}
	fitting := sort.Search(len(w.groups), func(next int) bool { return next > g && w.groups[next].duration <= w.high-load })
	for next := fitting; going && next < len(w.groups) && w.canFill(next); next++ {
		going = w.extend(next, 1, load)
	}
	w.weigh(duration, 1)
	w.content = w.content[:len(w.content)-1]
	return going
}

func (w *walker) weigh(duration, sign int64) {
	for k, m := range w.measures {
		w.missing[k] += sign * m.weight(duration)
	}
}

// canFill reports whether the jobs from a group on weigh as much as the content lacks.
func (w *walker) canFill(from int) bool {
	for k, missing := range w.missing {
		if missing > w.after[k][from] {
			return false
		}
	}
	return true
}

// ledBy returns the patterns that a group leads.
func (c *catalogue) ledBy(leader int) (list []pattern) {
	c.walk(leader, func() bool { return true }, func(content pattern, _ int64) bool {
		list = append(list, slices.Clone(content))
		return true
	})
	return list
}
