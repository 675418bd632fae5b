package model

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func optimum(p *Problem) int64 {
	return brute.Optimum(&problem.Instance{Machines: p.Machines, Durations: p.Durations})
}

func TestReductionsKeepTheAnswer(t *testing.T) {
	cores := 0
	for seed := range uint64(1500) {
		p := Prepare(brute.Instance(problem.PCmax, seed)).Problem
		best := optimum(p)
		for capacity := max(p.LoadBound(), best-1); capacity <= best; capacity++ {
			if fits := optimum(p.Relevant(capacity)) <= capacity; fits != (capacity == best) {
				t.Fatalf("seed %d: dropping irrelevant jobs changes the answer at %d", seed, capacity)
			}
			core, ok := p.Core(capacity)
			if !ok {
				continue
			}
			cores++
			a := core.Extend(nil)
			if fits := optimum(core.Problem) <= capacity; fits != (capacity == best) || p.Makespan(core.Whole(a)) != max(capacity, core.Makespan(a)) {
				t.Fatalf("seed %d: the core changes the answer at %d", seed, capacity)
			}
		}
	}
	if cores == 0 {
		t.Error("no instance had a core")
	}
}

func TestExtendIsListScheduling(t *testing.T) {
	for seed := range uint64(300) {
		in := brute.Instance(problem.PCmax, seed)
		in.Machines += int(seed % 4)
		for j := range in.Durations {
			in.Durations[j] = in.Durations[j]<<(seed%40) + int64(j%2)
		}
		p := Prepare(in).Problem
		loads := make([]int64, p.Machines)
		for job, machine := range p.Extend(nil) {
			if loads[machine] != slices.Min(loads) || job > 0 && p.Durations[job] > p.Durations[job-1] {
				t.Fatalf("seed %d: job %d of %v goes to machine %d of %v", seed, job, p.Durations, machine, loads)
			}
			loads[machine] += p.Durations[job]
		}
	}
}

func TestInterleaveGivesWorkersTheirTurns(t *testing.T) {
	var spent [2]int64
	worker := func(index int, deferral int64) Worker {
		return func(m *Meter) {
			m.LowerShare(deferral)
			for m = m.While(func() bool { return spent[0] < Gigastep }); m.Spend(Kilostep); {
				spent[index] += Kilostep
			}
		}
	}
	Interleave(t.Context(), 1, worker(0, 1), worker(1, 5))
	if ratio := float64(spent[0]) / float64(spent[1]); ratio < 4.9 || ratio > 5.1 {
		t.Errorf("the workers spent %v", spent)
	}
}

func TestAddWorkersStartsOneForEachOtherThread(t *testing.T) {
	const most = 2
	for threads := 1; threads <= 4; threads++ {
		var finished atomic.Int64
		Interleave(t.Context(), threads, func(m *Meter) {
			m.AddWorkers(most, func() Worker {
				return func(m *Meter) {
					m.Spend(Megastep)
					finished.Add(1)
				}
			})
		})
		if got := finished.Load(); got != int64(min(threads-1, most)) {
			t.Errorf("%d threads: %d added workers finished", threads, got)
		}
	}
}
