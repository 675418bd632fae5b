package fill

// CountingBound returns a lower bound on the makespan of jobs with descending durations.
//
// The first piece of a job lasts at least min(p, k): call that its body. Among the n longest jobs,
// let h = ⌈n/m⌉ and q = n − (h−1)m. The q machines with the most first pieces have at least q·h of
// them. Each of these machines runs its bodies one after another, and the job that it starts last
// then still has all but its body to do. So q makespans cover the q·h smallest bodies and the q
// smallest remainders. (If one of the machines is empty, its makespan covers any remainder.)
//
// It also returns the n that gives the bound. It takes linear time. Scratch must be longer than durations.
func CountingBound(durations []int64, machines int, k int64, scratch []int64) (bound int64, n int) {
	bodies := scratch[:len(durations)+1] // prefix sums
	bodies[0] = 0
	var remainders int64
	q, h := 0, 1
	for i, p := range durations {
		q++
		if q > machines {
			q, h, remainders = 1, h+1, 0
		}
		bodies[i+1] = bodies[i] + min(p, k)
		remainders += p - min(p, k)
		sum := bodies[i+1] - bodies[i+1-q*h] + remainders
		if mean := (sum + int64(q) - 1) / int64(q); mean > bound {
			bound, n = mean, i+1
		}
	}
	return bound, n
}
