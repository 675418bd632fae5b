package svg

// Ticks returns the round values (multiples of 1, 2 or 5 times a power of ten) that cut [from, to]
// into at most the given number of intervals. It needs 0 ≤ from ≤ to ≤ 10^18 and intervals ≥ 1.
func Ticks(from, to int64, intervals int) []int64 {
	step := roundUp((to - from + int64(intervals) - 1) / int64(intervals))
	var ticks []int64
	for t := (from + step - 1) / step * step; t <= to; t += step {
		ticks = append(ticks, t)
	}
	return ticks
}

// roundUp returns the least of 1, 2, 5, 10, 20, ... that is at least n.
func roundUp(n int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, digit := range [...]int64{1, 2, 5} {
			if digit*power >= n {
				return digit * power
			}
		}
	}
}
