package part

import "github.com/schedsat/schedsat/internal/taskwindows"

// arrange returns the runs of overlapping windows in the order in which to search them.
//
// Runs share no machine time, so any order will do that keeps predecessors first. A search must
// remember the fate of a predecessor until it reaches the successor, and each such memory can double
// its states. So dependencies are followed depth first, which leaves few of them pending at a time.
func arrange(jobs taskwindows.Set) [][]int {
	runs := jobs.Parts(func(int, int) bool { return false })
	runOf, earlier, later := make([]int, len(jobs)), make([][]int, len(runs)), make([][]int, len(runs))
	for r, run := range runs {
		for _, j := range run {
			runOf[j] = r
			for _, i := range jobs[j].After {
				earlier[r], later[runOf[i]] = append(earlier[r], runOf[i]), append(later[runOf[i]], r)
			}
		}
	}
	var order [][]int
	var wanted []int
	seen := make([]bool, len(runs))
	var place func(r int)
	place = func(r int) {
		if seen[r] {
			return
		}
		seen[r] = true
		for _, before := range earlier[r] {
			place(before)
		}
		order = append(order, runs[r])
		for k := range later[r] {
			wanted = append(wanted, later[r][len(later[r])-1-k])
		}
	}
	for r := range runs {
		for place(r); len(wanted) > 0; {
			next := wanted[len(wanted)-1]
			wanted = wanted[:len(wanted)-1]
			place(next)
		}
	}
	return order
}
