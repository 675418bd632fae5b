package pattern

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// maxValueFrom tries every sequence of pieces from a time on.
func maxValueFrom(r *Relaxation, time int64) int64 {
	var best int64
	for row, length := range r.length {
		if r.limit[row] == 0 || time+length > r.makespan {
			continue
		}
		r.limit[row]--
		for piece := min(r.k, length); piece <= length; piece++ {
			if r.preempting || piece == length {
				value := r.price[row]
				if piece < length {
					value -= r.price[RemainderRow(length-piece)]
				}
				best = max(best, value+maxValueFrom(r, time+piece))
			}
		}
		r.limit[row]++
	}
	return best
}

func TestPricingFindsTheMostValuablePattern(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 1))
		durations := []int64{7 + random.Int64N(2), 5 + random.Int64N(2), 3 + random.Int64N(2)}
		r := New(durations, 3+random.Int64N(6), 8+random.Int64N(5), random)
		demand := make([]int, r.Rows())
		for row, length := range r.length {
			demand[row], r.price[row] = random.IntN(3), random.Int64N(length*unit/3)
		}
		r.restrict(demand, seed%4 > 0)
		found, want := r.pricer.search(), maxValueFrom(r, 0)
		if bound, best := r.pricer.fromTime[0], r.pricer.toBeat; bound < want || want > 2*unit && best != want {
			t.Fatalf("seed %d: the bound is %d and the search finds %d, but a pattern is worth %d", seed, bound, best, want)
		}
		if i := slices.IndexFunc(found, func(p Pattern) bool { return !r.allows(p) }); i >= 0 {
			t.Fatalf("seed %d: %v takes more jobs than there are", seed, found[i])
		}
	}
}

func TestThePapersExampleNeedsFive(t *testing.T) {
	for makespan, want := range map[int64]bool{4: true, 5: false} {
		r := New([]int64{3}, 2, makespan, rand.New(rand.NewPCG(1, 1)))
		demand := make([]int, r.Rows())
		demand[r.DurationRow(0)] = 4
		if got := r.Refutes(demand, 3, true, func(int64) bool { return true }); got != want {
			t.Errorf("refuting %d gives %t", makespan, got)
		}
	}
}
