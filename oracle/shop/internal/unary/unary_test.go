package unary

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomTasks(r *rand.Rand, n int, scale int64) []Task {
	tasks := make([]Task, n)
	for i := range tasks {
		release, duration := r.Int64N(int64(5*n)), r.Int64N(9)
		tasks[i] = Task{scale * release, scale * (release + duration + r.Int64N(int64(4*n))), scale * duration}
	}
	return tasks
}

// earliest returns the first start of a task over all orders that fit, or math.MaxInt64 if none does.
func earliest(tasks []Task, task int, done uint, now, start int64) int64 {
	if done == 1<<len(tasks)-1 {
		return start
	}
	best := int64(math.MaxInt64)
	for i, t := range tasks {
		if at := max(now, t.Release); done>>i&1 == 0 && at+t.Duration <= t.Deadline {
			if i == task {
				best = min(best, earliest(tasks, task, done|1<<i, at+t.Duration, at))
			} else {
				best = min(best, earliest(tasks, task, done|1<<i, at+t.Duration, start))
			}
		}
	}
	return best
}

func TestNoCutLosesASchedule(t *testing.T) {
	var f Finder
	seen := [2]int{}
	for seed := range uint64(6000) {
		r := rand.New(rand.NewPCG(seed, 0))
		tasks := randomTasks(r, 1+r.IntN(6), 1<<(seed%2*40))
		sure := len(tasks) - r.IntN(2)
		for _, c := range f.Find(tasks, sure) {
			running := slices.Clone(tasks[:max(sure, int(c.Task)+1)])
			for i, task := range running {
				if c.Direction == 1 {
					running[i] = Task{-task.Deadline, -task.Release, task.Duration}
				}
			}
			if first := earliest(running, int(c.Task), 0, math.MinInt64, 0); first < c.Bound {
				t.Fatalf("seed %d: %+v, but the task can start at %d in %v", seed, c, first, running)
			}
			seen[c.Direction]++
		}
	}
	if min(seen[0], seen[1]) < 500 {
		t.Errorf("too few cuts: %v", seen)
	}
}

func TestLanesAgreeWithPlainGo(t *testing.T) {
	var f Finder // on another processor, this holds the plain version against itself
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 0))
		tasks := randomTasks(r, 1+r.IntN(35), 1<<(seed%4*7))
		sure := max(0, len(tasks)-r.IntN(2)*r.IntN(20))
		if got, want := f.Find(tasks, sure), new(plain).find(tasks, sure, nil); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %v, want %v", seed, got, want)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	var f Finder
	tasks := randomTasks(rand.New(rand.NewPCG(1, 0)), 15, 1)
	for i := range tasks {
		tasks[i].Deadline += 40
	}
	for b.Loop() {
		f.Find(tasks, len(tasks))
	}
}
