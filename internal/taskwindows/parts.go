package taskwindows

import "slices"

// Parts splits the jobs into groups that can be scheduled apart, each a rising list of positions.
// Two jobs share a group if their windows overlap, or if one depends on the other and binds says
// that this counts. A dependency between two groups never constrains times: the predecessor is
// due before its successor is released.
func (s Set) Parts(binds func(before, after int) bool) [][]int {
	leader := make([]int, len(s))
	find := func(j int) int {
		for leader[j] != j {
			leader[j] = leader[leader[j]]
			j = leader[j]
		}
		return j
	}
	var first int     // of the current run of overlapping windows
	var horizon int64 // of that run
	for j := range s {
		if s[j].Release >= horizon {
			first = j
		}
		leader[j], horizon = first, max(horizon, s[j].Due)
		for _, i := range s[j].After {
			if a, b := find(i), find(j); a != b && binds(i, j) {
				leader[max(a, b)] = min(a, b)
			}
		}
	}
	var parts [][]int
	number := make([]int, len(s))
	for j := range s {
		if find(j) == j {
			number[j], parts = len(parts), append(parts, nil)
		}
		k := number[find(j)]
		parts[k] = append(parts[k], j)
	}
	return parts
}

// Subset returns the jobs at the given rising positions, with the dependencies among them.
func (s Set) Subset(members []int) Set {
	subset := make(Set, len(members))
	for k, j := range members {
		subset[k] = s[j]
		subset[k].After = nil
		for _, i := range s[j].After {
			if position, ok := slices.BinarySearch(members, i); ok {
				subset[k].After = append(subset[k].After, position)
			}
		}
	}
	return subset
}
