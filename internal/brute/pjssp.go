package brute

import "github.com/schedsat/schedsat/problem"

// pjssp tries every set of jobs on different machines at every tick, for up to eight jobs.
func pjssp(in *problem.Instance) int64 {
	type state [8]int16                    // ticks of work done
	needs := make([][]int, len(in.Routes)) // the machine of each tick of each job
	var goal state
	for j, route := range in.Routes {
		for _, op := range route {
			for range op.Duration {
				needs[j] = append(needs[j], op.Machine)
			}
		}
		goal[j] = int16(len(needs[j]))
	}
	return ticks(state{}, func(s state) bool { return s == goal }, func(s state, visit func(state)) {
		var choose func(j int, next state)
		choose = func(j int, next state) {
			if j == len(needs) {
				visit(next)
				return
			}
			choose(j+1, next)
			if s[j] == goal[j] {
				return
			}
			for i := range j {
				if next[i] > s[i] && needs[i][s[i]] == needs[j][s[j]] {
					return
				}
			}
			next[j]++
			choose(j+1, next)
		}
		choose(0, s)
	})
}
