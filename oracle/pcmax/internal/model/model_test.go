package model

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func optimum(p *Problem) int64 {
	return brute.Optimum(&problem.Instance{Kind: problem.PCmax, Machines: p.Machines, Durations: p.Durations})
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
			core, ok := p.Core(capacity, true)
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

// Two machines are cut into triples and one into four jobs. Then a tick may move from job to job.
func TestTriplesKeepTheAnswer(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		in, capacity := &problem.Instance{Kind: problem.PCmax, Machines: 3}, 20+r.Int64N(60)
		for _, jobs := range []int64{3, 3, 4} {
			room := capacity - r.Int64N(5)/4
			for ; jobs > 1; jobs-- {
				d := 1 + r.Int64N(room-jobs+1)
				in.Durations = append(in.Durations, d)
				room -= d
			}
			in.Durations = append(in.Durations, room)
		}
		in.Durations[r.IntN(10)]++
		in.Durations[r.IntN(10)]--
		p := Prepare(in).Problem
		core, ok := p.Core(p.LoadBound(), true)
		if !ok || core.Triples == 0 {
			continue
		}
		fits := optimum(p) == p.LoadBound()
		verdicts[fits]++
		if optimum(core.Problem) <= p.LoadBound() != fits {
			t.Fatalf("seed %d: taking a triple from %v changes the answer", seed, p.Durations)
		}
	}
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("the instances with triples fit %v times", verdicts)
	}
}

func TestCompressionKeepsTheOrderOfAllLoads(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		in, step := &problem.Instance{Kind: problem.PCmax, Machines: 3}, 1e6+r.Int64N(1e9)
		for range 8 {
			in.Durations = append(in.Durations, max(step*r.Int64N(7)+r.Int64N(201)-100, 1))
		}
		s := Prepare(in)
		c := s.Compressed()
		if c == nil || c.Total > s.Total/100 {
			t.Fatalf("seed %d: %v are not compressed", seed, in.Durations)
		}
		loads := [][2]int64{{0, 0}}
		for j, d := range s.Durations {
			for _, l := range loads {
				loads = append(loads, [2]int64{l[0] + d, l[1] + c.Durations[j]})
			}
		}
		for _, l := range loads {
			g := c.grid
			if g.compress(l[0]) != l[1] || g.expand(l[1]) != l[0] || g.compress(l[0]+1) != l[1]+1 || g.compress(l[0]-step/100) > l[1] || g.compress(l[0]+step/100) <= l[1] {
				t.Fatalf("seed %d: the load %d does not map to %d", seed, l[0], l[1])
			}
		}
	}
	if Prepare(&problem.Instance{Machines: 2, Durations: []int64{1009, 757, 613, 389, 211, 97}}).Compressed() != nil {
		t.Error("durations near no grid are compressed")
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
