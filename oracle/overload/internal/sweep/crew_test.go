package sweep

import (
	"slices"
	"testing"
)

// The counts have no lock, so the race detector also checks that no member runs twice at once.
func TestACrewDoesEachTaskOnce(t *testing.T) {
	for size := 1; size <= 5; size++ {
		c := crew{size: size}
		for pass := range 300 {
			byTask, byMember := make([]int, pass%40), make([]int, size)
			c.run(len(byTask), func(member, task int) {
				byTask[task]++
				byMember[member]++
			})
			if slices.ContainsFunc(byTask, func(count int) bool { return count != 1 }) {
				t.Fatalf("%d members, pass %d: the tasks were done %v times, by the members %v", size, pass, byTask, byMember)
			}
		}
		c.dismiss()
	}
}
