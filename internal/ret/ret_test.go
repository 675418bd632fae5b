package ret

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// fitting lists, as bit masks, the sets of jobs that fit into the room.
func fitting(durations []int64, room int64) (sets []int) {
	for mask := range 1 << len(durations) {
		left := room
		for i, duration := range durations {
			left -= duration * int64(mask>>i&1)
		}
		if left >= 0 {
			sets = append(sets, mask)
		}
	}
	return sets
}

func randomJobs(seed uint64) (durations []int64, capacity int64) {
	r := rand.New(rand.NewPCG(seed, 0))
	high := 1 + r.Int64N(12)
	for range r.IntN(8) {
		durations = append(durations, 1+r.Int64N(high))
	}
	return durations, r.Int64N(30)
}

func TestRoomsShareAClassIfTheSameSetsFit(t *testing.T) {
	for seed := range uint64(200) {
		durations, capacity := randomJobs(seed)
		table := New(t.Context(), durations, capacity, 100)
		for i := range len(durations) + 1 {
			row := table.Row(i, nil)
			for room := range capacity {
				same := slices.Equal(fitting(durations[i:], room), fitting(durations[i:], room+1))
				if got := len(row.Between(room, room+1)) == 1; got != same {
					t.Fatalf("seed %d: job %d of %v, rooms %d and one more: equivalent is %t", seed, i, durations, room, got)
				}
			}
		}
	}
}

func TestPathsAreTheSetsThatFit(t *testing.T) {
	for seed := range uint64(200) {
		durations, capacity := randomJobs(seed)
		table := New(t.Context(), durations, capacity, 100)
		rooms, reached := table.Row(0, nil).Between(capacity, capacity), map[int]int32{0: 0}
		for i, duration := range durations {
			var l Layer
			l.Follow(rooms, duration, Either, table.Row(i+1, nil))
			next := map[int]int32{}
			for set, node := range reached {
				next[set] = l.Skip[node]
				if l.Take[node] != Fail {
					next[set|1<<i] = l.Take[node]
				}
			}
			rooms, reached = l.Rooms, next
		}
		want := fitting(durations, capacity)
		if len(reached) != len(want) || slices.ContainsFunc(want, func(set int) bool { _, ok := reached[set]; return !ok }) {
			t.Fatalf("seed %d: %v within %d has the paths %v", seed, durations, capacity, reached)
		}
	}
}

func TestWideTableIsRefused(t *testing.T) {
	durations := []int64{8e12, 4e12, 2e12, 1e12}
	if New(t.Context(), durations, 1e15, 15) != nil || New(t.Context(), durations, 1e15, 16) == nil {
		t.Error("the table of 16 sums does not need a width of exactly 16")
	}
}
