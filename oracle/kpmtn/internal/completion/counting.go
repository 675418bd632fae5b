package completion

// CountingBound returns a lower bound on the makespan of jobs with descending durations.
//
// The first piece of a job lasts at least f = min(p, k), which leaves r = p − f. Among the n longest
// jobs, let h = ⌈n/m⌉ and q = n − (h−1)m. The q machines that start most of them start at least q·h.
// Each runs its first pieces one after another, and the job that it starts last then still needs r. So
//
//	q · makespan ≥ (the sum of the q·h smallest f) + (the sum of the q smallest r).
//
// If one of the machines starts none, its makespan covers any r.
//
// It also returns the n that gives the bound. It takes linear time. Scratch must be longer than durations.
func CountingBound(durations []int64, machines int, k int64, scratch []int64) (bound int64, n int) {
	firstPieces := scratch[:len(durations)+1] // prefix sums
	firstPieces[0] = 0
	var remainders int64
	q, h := 0, 1
	for i, p := range durations {
		q++
		if q > machines {
			q, h, remainders = 1, h+1, 0
		}
		firstPieces[i+1] = firstPieces[i] + min(p, k)
		remainders += p - min(p, k)
		sum := firstPieces[i+1] - firstPieces[i+1-q*h] + remainders
		if mean := (sum + int64(q) - 1) / int64(q); mean > bound {
			bound, n = mean, i+1
		}
	}
	return bound, n
}
