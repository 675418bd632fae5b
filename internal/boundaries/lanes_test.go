package boundaries

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// randomMachine returns a finder for operations with boundaries of their own, and windows for them.
func randomMachine(r *rand.Rand, ops int, longest, slack int64) (EdgeFinder, []int64) {
	s := &Shop{Machines: [][]int{nil}}
	var lower []int64
	for i := range ops {
		release, duration := r.Int64N(int64(ops)*longest), 1+r.Int64N(longest)
		deadline := release + duration + r.Int64N(slack*longest)
		s.Ops, s.Machines[0] = append(s.Ops, Op{Duration: duration, Start: 2 * i, End: 2*i + 1}), append(s.Machines[0], i)
		lower = append(lower, release, duration-deadline, release+duration, -deadline)
	}
	return s.EdgeFinders()[0], lower
}

// Short durations give ties, and long ones reach the end of what a lane holds and go past it.
func TestLanesAgreeWithTheSweep(t *testing.T) {
	deductions, declined := 0, 0
	for seed := range uint64(20 * seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		f, lower := randomMachine(r, 1+r.IntN(40), []int64{2, 5, 99, 1 << (17 + r.IntN(16))}[seed%4], 1+r.Int64N(12))
		want := f.sweep.find(lower, nil)
		if got := f.Find(lower); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the lanes find %v, and the sweep %v", seed, got, want)
		}
		if f.lanes == nil || !f.lanes.load(lower) {
			declined++
		} else {
			deductions += len(want)
		}
	}
	if hasLanes && deductions < 10000 || declined < 100 {
		t.Errorf("only %d deductions were compared, and %d machines too large for lanes", deductions, declined)
	}
}

func BenchmarkEdgeFinding(b *testing.B) {
	f, lower := randomMachine(rand.New(rand.NewPCG(1, 0)), 20, 99, 12)
	for b.Loop() {
		f.Find(lower)
	}
}
