package dp

import (
	"slices"
	"testing"
)

// The counts have no lock, so the race detector also checks that no thread runs twice at once.
func TestAPoolDoesEachTaskOnce(t *testing.T) {
	for size := 1; size <= 5; size++ {
		c := pool{size: size}
		for pass := range 300 {
			byTask, byMember := make([]int, pass%40), make([]int, size)
			c.run(len(byTask), func(thread, task int) {
				byTask[task]++
				byMember[thread]++
			})
			if slices.ContainsFunc(byTask, func(count int) bool { return count != 1 }) {
				t.Fatalf("%d threads, pass %d: the tasks were done %v times, by the threads %v", size, pass, byTask, byMember)
			}
		}
		c.close()
	}
}
