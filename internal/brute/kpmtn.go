package brute

import (
	"math/bits"

	"github.com/schedsat/schedsat/problem"
)

// kpmtn tries every set of at most m jobs at every tick, for up to eight jobs.
func kpmtn(in *problem.Instance) int64 {
	type job struct{ left, run int16 } // run is the length of the current piece, up to k
	type state [8]job
	var start state
	for j, p := range in.Durations {
		start[j].left = int16(p)
	}
	k := int16(min(in.Granularity, 1<<14))
	return ticks(start, func(s state) bool { return s == state{} }, func(s state, visit func(state)) {
		var may, must uint
		for j, job := range s {
			if job.left > 0 {
				may |= 1 << j
			}
			if job.run > 0 && job.run < k {
				must |= 1 << j
			}
		}
		for set := may; set > 0; set = (set - 1) & may {
			if set&must != must || bits.OnesCount(set) > in.Machines {
				continue
			}
			next := s
			for j := range next {
				next[j].run = 0
				if set>>j&1 == 1 {
					if next[j].left--; next[j].left > 0 {
						next[j].run = min(s[j].run+1, k)
					}
				}
			}
			visit(next)
		}
	})
}
