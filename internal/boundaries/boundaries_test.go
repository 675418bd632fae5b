package boundaries

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

const seeds = 600

// solutions visits every vector of boundary times that fits and ends at the makespan.
func solutions(s *Shop, makespan int64, visit func([]int64)) {
	times := make([]int64, s.Boundaries)
	times[Horizon] = makespan
	var place func(i int)
	place = func(i int) {
		switch {
		case i == len(s.Ops):
			if s.check(times) == nil {
				visit(times)
			}
		case s.Ops[i].End == Horizon:
			place(i + 1)
		default:
			op := s.Ops[i]
			for times[op.End] = times[op.Start] + op.Duration; times[op.End]+op.Tail <= makespan; times[op.End]++ {
				place(i + 1)
			}
		}
	}
	place(0)
}

func TestWindowsHoldEverySolution(t *testing.T) {
	for seed := range uint64(seeds) {
		in := brute.Instance(problem.PJSSP, seed)
		s := New(in)
		if s.Boundaries > 6 {
			continue
		}
		optimum := brute.Optimum(in)
		if optimum > 0 {
			solutions(s, optimum-1, func(times []int64) { t.Fatalf("seed %d: %v beats the optimum", seed, times) })
		}
		w := s.Windows(t.Context(), optimum)
		if w == nil || !w.Shave(1e6) {
			t.Fatalf("seed %d: the optimum %d is refuted", seed, optimum)
		}
		found := false
		solutions(s, optimum, func(times []int64) {
			found = true
			for b, time := range times {
				if time < w.Earliest(b) || time > w.Latest(b) {
					t.Fatalf("seed %d: boundary %d of %v is outside its window", seed, b, times)
				}
			}
		})
		if !found {
			t.Fatalf("seed %d: no boundaries fit the optimum %d", seed, optimum)
		}
	}
}

// Edge-finding must give exactly the earliest end with which Jackson's rule succeeds.
func TestEdgeFindingIsTight(t *testing.T) {
	for seed := range uint64(10 * seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		tasks := make([]Task, 1+r.IntN(7))
		s := &Shop{Machines: [][]int{nil}}
		var lower []int64
		for i := range tasks {
			release, duration := r.Int64N(15), 1+r.Int64N(5)
			deadline := release + duration + r.Int64N(12)
			tasks[i] = Task{release, duration, deadline}
			s.Ops, s.Machines[0] = append(s.Ops, Op{Duration: duration, Start: 2 * i, End: 2*i + 1}), append(s.Machines[0], i)
			lower = append(lower, release, duration-deadline, release+duration, -deadline)
		}
		fits := func(i int, deadline int64) bool {
			trial := append([]Task(nil), tasks...)
			trial[i].Deadline = min(deadline, trial[i].Deadline)
			return Lateness(trial) <= 0
		}
		overloaded := false
		f := s.EdgeFinders()[0]
		for _, e := range f.Find(lower) {
			lower[f.Arcs[e.Arc].To] = e.Bound
			overloaded = overloaded || e.Bound > -lower[f.Arcs[e.Arc].To.Other()]
		}
		if overloaded == fits(0, tasks[0].Deadline) {
			t.Fatalf("seed %d: overloaded is %v for %v", seed, overloaded, tasks)
		}
		for i := range tasks {
			if end := lower[Early(2*i+1)]; !overloaded && (!fits(i, end) || fits(i, end-1)) {
				t.Fatalf("seed %d: %d is not the earliest end of task %d in %v", seed, end, i, tasks)
			}
		}
	}
}

func TestScheduleIsValidAndNeverIdle(t *testing.T) {
	for seed := range uint64(5 * seeds) {
		in := brute.Instance(problem.PJSSP, seed)
		s, r := New(in), rand.New(rand.NewPCG(seed, 0))
		priority := make([]int64, len(s.Ops))
		for i := range priority {
			priority[i] = r.Int64N(9)
		}
		d := s.NewDispatcher()
		limit := d.Backward(priority)
		times := s.Times(d.Schedule(priority, limit))
		schedule, err := s.Schedule(times)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if makespan, err := problem.Check(in, schedule); err != nil || makespan > times[Horizon] || times[Horizon] > limit {
			t.Fatalf("seed %d: makespans %d, %d, %d, error %v", seed, limit, times[Horizon], makespan, err)
		}
		if p, found := waitsInVain(schedule); found {
			t.Fatalf("seed %d: %+v waits for an idle machine", seed, p)
		}
	}
}

// waitsInVain looks for a piece whose machine was idle at a time when the piece was ready.
func waitsInVain(schedule problem.Schedule) (problem.Piece, bool) {
	busy := map[[2]int64]bool{}
	for _, p := range schedule {
		for time := p.Start; time < p.End; time++ {
			busy[[2]int64{int64(p.Machine), time}] = true
		}
	}
	ready := map[int]int64{}
	for _, p := range schedule.Normalized() {
		for time := ready[p.Job]; time < p.Start; time++ {
			if p.Start == p.End || !busy[[2]int64{int64(p.Machine), time}] {
				return p, true
			}
		}
		ready[p.Job] = p.End
	}
	return problem.Piece{}, false
}

func TestScheduleRejectsBoundariesThatDoNotFit(t *testing.T) {
	s := New(&problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{
		{{Machine: 7, Duration: 2}, {Machine: 9, Duration: 1}}, {{Machine: 7, Duration: 2}},
	}})
	for _, times := range [][]int64{{0, 3, 2}, {0, 4, 1}, {0, 4}, {-1, 3, 1}} {
		if _, err := s.Schedule(times); err == nil {
			t.Errorf("%v passes", times)
		}
	}
	if _, err := s.Schedule([]int64{0, 4, 2}); err != nil {
		t.Error(err)
	}
}

// joinable reports whether two pieces of an operation could be one, if those in between moved up on
// their machine and nothing else moved, without leaving a machine idle in vain.
func joinable(in *problem.Instance, schedule problem.Schedule, makespan int64) bool {
	pieces := schedule.Normalized()
	for k := 1; k < len(pieces); k++ {
		first, second := pieces[k-1], pieces[k]
		if first.Job != second.Job || first.Step != second.Step {
			continue
		}
		trial, by := slices.Clone(pieces), second.End-second.Start
		for i, p := range trial {
			if p.Machine == first.Machine && first.End <= p.Start && p.Start < min(p.End, second.Start) {
				trial[i].Start, trial[i].End = p.Start+by, p.End+by
			}
		}
		trial[k].Start, trial[k].End = first.End, first.End+by
		if got, err := problem.Check(in, trial); err == nil && got <= makespan {
			if _, idle := waitsInVain(trial); !idle {
				return true
			}
		}
	}
	return false
}

func TestPiecesCanHardlyEverBeJoined(t *testing.T) {
	bad := 0
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		in := &problem.Instance{Kind: problem.PJSSP, Routes: make([][]problem.Operation, 3+r.IntN(8))}
		for j := range in.Routes {
			for _, m := range r.Perm(len(in.Routes)) {
				in.Routes[j] = append(in.Routes[j], problem.Operation{Machine: m, Duration: 1 + r.Int64N(20)})
			}
		}
		s := New(in)
		priority := make([]int64, len(s.Ops))
		for i, op := range s.Ops {
			priority[i] = r.Int64N(20) - op.Head
		}
		d := s.NewDispatcher()
		limit := d.Backward(priority)
		schedule := d.Schedule(priority, limit)
		makespan, err := problem.Check(in, schedule)
		if err != nil || makespan > limit {
			t.Fatalf("seed %d: makespan %d of at most %d, error %v", seed, makespan, limit, err)
		}
		if joinable(in, schedule, makespan) {
			bad++
		}
	}
	if bad > seeds/40 {
		t.Errorf("%d of %d schedules have pieces that could be joined", bad, seeds)
	}
}

// The second job reaches machine 0 while the first runs there, and is the more urgent of the two.
func TestPreemptsOnlyWhenItPays(t *testing.T) {
	for other, want := range map[int64]int{6: 1, 8: 1, 9: 0} {
		s := New(&problem.Instance{Kind: problem.PJSSP, Routes: [][]problem.Operation{
			{{Machine: 0, Duration: 4}},
			{{Machine: 1, Duration: 1}, {Machine: 0, Duration: 1}, {Machine: 1, Duration: 4}},
			{{Machine: 2, Duration: other}},
		}})
		schedule, err := s.Schedule([]int64{0, other, 1, 2})
		if err != nil || schedule.Preemptions() != want {
			t.Errorf("makespan %d: %v, error %v; want %d preemptions", other, schedule, err, want)
		}
	}
}
