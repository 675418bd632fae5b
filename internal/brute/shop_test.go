package brute_test

import (
	"math"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

const combinations = 3 * (uint64(brute.AllFeatures) + 1)

// TestShopSchedulesPassTheChecker holds the enumeration and the checker against each other: the
// checker accepts a schedule with the same objective, and refuses it with any work a tick earlier.
func TestShopSchedulesPassTheChecker(t *testing.T) {
	const sampled = 40
	for seed := range combinations {
		in := brute.Instance(problem.Shop, seed)
		if err := in.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		count := 0
		brute.EachShopSchedule(in, func(s problem.Schedule, want int64) {
			count++
			if count > sampled {
				return
			}
			if got, err := problem.Check(in, s); err != nil || got != want {
				t.Fatalf("seed %d: %v has the objective %d, %v; want %d", seed, s, got, err, want)
			}
			if hasEmptyPieceInAnyOrder(in, s) {
				return
			}
			for i, p := range s {
				s[i].Start, s[i].End = p.Start-1, p.End-1
				if _, err := problem.Check(in, s); err == nil {
					t.Fatalf("seed %d: %v passes, though piece %d starts too early", seed, s, i)
				}
				s[i] = p
			}
		})
		if count == 0 {
			t.Fatalf("seed %d: no schedule", seed)
		}
	}
}

// hasEmptyPieceInAnyOrder reports whether a sequence may hold an order that the rules do not ask for.
func hasEmptyPieceInAnyOrder(in *problem.Instance, s problem.Schedule) bool {
	for _, p := range s {
		if p.Start == p.End && in.Workshop.Jobs[p.Job].AnyOrder {
			return true
		}
	}
	return false
}

// TestShopOptimumOverAllStartTimes puts every option and start time of very small shops to the
// checker, and so needs none of the enumeration's reasoning about sequences.
func TestShopOptimumOverAllStartTimes(t *testing.T) {
	const mostOperations = 3
	tried := 0
	for seed := range 2 * combinations {
		in := brute.Instance(problem.Shop, seed)
		want, s := brute.BestShop(in)
		if len(s) > mostOperations {
			continue
		}
		var horizon int64
		for _, p := range s {
			horizon = max(horizon, p.End+2)
		}
		if got := leastOverStarts(in, s, 0, horizon); got != want {
			t.Fatalf("seed %d: the least objective over all start times is %d, not %d", seed, got, want)
		}
		tried++
	}
	if tried < 50 {
		t.Fatalf("only %d shops were small enough", tried)
	}
}

func leastOverStarts(in *problem.Instance, s problem.Schedule, i int, horizon int64) int64 {
	least := int64(math.MaxInt64)
	if i == len(s) {
		if objective, err := problem.Check(in, s); err == nil {
			return objective
		}
		return least
	}
	for _, o := range in.Workshop.Jobs[s[i].Job].Operations[s[i].Step].Options {
		for start := range horizon - o.Length() + 1 {
			s[i].Machine, s[i].Start, s[i].End = o.Machine, start, start+o.Length()
			least = min(least, leastOverStarts(in, s, i+1, horizon))
		}
	}
	return least
}
