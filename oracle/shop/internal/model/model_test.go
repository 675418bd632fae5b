package model

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// combinations is the number of seeds that cover every set of features with every objective.
const combinations = 3 * (uint64(brute.AllFeatures) + 1)

// randomPlan books the operations in a random order on random options, and some of them late.
func randomPlan(s *Shop, r *rand.Rand) Plan {
	t := s.NewTimetable()
	for _, j := range s.Order {
		job := &s.Jobs[j]
		steps := r.Perm(int(job.End - job.First))
		if !job.AnyOrder {
			slices.Sort(steps)
		}
		for _, step := range steps {
			op := job.First + int32(step)
			option := int32(r.IntN(len(s.Ops[op].Options)))
			t.ready[j] += r.Int64N(3) * r.Int64N(9)
			t.Book(op, option, t.Earliest(op, option))
		}
	}
	return t.Plan
}

func TestPlansAgreeWithTheChecker(t *testing.T) {
	for seed := range 2 * combinations {
		in := brute.Instance(problem.Shop, seed)
		s := New(in)
		p := randomPlan(s, rand.New(rand.NewPCG(seed, 0)))
		schedule := s.Schedule(p)
		if cost, err := problem.Check(in, schedule); err != nil || cost != s.Cost(p) {
			t.Fatalf("seed %d: the checker says %d, %v; the model %d", seed, cost, err, s.Cost(p))
		}
		slices.Reverse(schedule)
		if back := s.Plan(schedule); !slices.Equal(back.Start, p.Start) || !slices.Equal(back.Option, p.Option) {
			t.Fatalf("seed %d: %v came back as %v", seed, p, back)
		}
		end := slices.Max(s.JobEnds(p))
		for i, op := range s.Ops {
			if p.Start[i] < op.Head || s.End(p, int32(i))+op.Tail > end {
				t.Fatalf("seed %d: operation %d lies outside its head and tail", seed, i)
			}
		}
	}
}

func TestLeftShiftLeavesNoEarlierStart(t *testing.T) {
	for seed := range 2 * combinations {
		in := brute.Instance(problem.Shop, seed)
		s := New(in)
		before := randomPlan(s, rand.New(rand.NewPCG(seed, 0)))
		p := before.Clone()
		s.LeftShift(p)
		schedule := s.Schedule(p)
		if _, err := problem.Check(in, schedule); err != nil || slices.Max(s.JobEnds(p)) > s.Horizon {
			t.Fatalf("seed %d: %v, or %v passes the horizon %d", seed, err, schedule, s.Horizon)
		}
		for i := range p.Start {
			if p.Start[i] > before.Start[i] {
				t.Fatalf("seed %d: operation %d was delayed", seed, i)
			}
		}
		for i, piece := range schedule {
			for start := range piece.Start {
				schedule[i].Start, schedule[i].End = start, start+piece.End-piece.Start
				if _, err := problem.Check(in, schedule); err == nil {
					t.Fatalf("seed %d: %v could start at %d", seed, piece, start)
				}
			}
			schedule[i] = piece
		}
	}
}

func TestDowntimeAgreesWithTrying(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		var given []problem.Downtime
		for range r.IntN(6) {
			start := r.Int64N(30)
			given = append(given, problem.Downtime{Start: start, End: start + r.Int64N(5)})
		}
		s := &Shop{Machines: make([]Machine, 1)}
		s.addDowntime(given, map[int]int32{0: 0})
		length := 1 + r.Int64N(6)
		blocked := func(start int64) bool {
			return slices.ContainsFunc(given, func(d problem.Downtime) bool { return start < d.End && d.Start < start+length })
		}
		for time := range int64(40) {
			start, end := time, time
			for blocked(start) {
				start++
			}
			for blocked(end - length) {
				end--
			}
			if m := &s.Machines[0]; m.EarliestStart(time, length) != start || m.LatestEnd(time, length) != end {
				t.Fatalf("seed %d: from %d the start should be %d, and the end %d", seed, time, start, end)
			}
		}
	}
}

// TestChangeoversOfFewAndManyFamilies covers both the matrices and the map.
func TestChangeoversOfFewAndManyFamilies(t *testing.T) {
	for _, families := range []int{4, 2000} {
		w := problem.Workshop{Objective: problem.Makespan}
		for f := range families {
			op := problem.ShopOperation{Family: fmt.Sprint(f), Options: []problem.Option{{Machine: 7, Duration: 1}, {Machine: 3, Duration: 1}}}
			w.Jobs = append(w.Jobs, problem.ShopJob{Operations: []problem.ShopOperation{op}})
			w.Changeovers = append(w.Changeovers,
				problem.Changeover{Machine: problem.AllMachines, From: fmt.Sprint(f), To: fmt.Sprint((f + 1) % families), Duration: int64(f + 1)})
		}
		w.Changeovers = append(w.Changeovers, problem.Changeover{Machine: 3, From: "1", To: "2"})
		s := New(&problem.Instance{Kind: problem.Shop, Workshop: w})
		if sparse := s.sparse != nil; sparse != (families > 4) {
			t.Errorf("%d families: sparse is %v", families, sparse)
		}
		for _, c := range [][4]int32{{0, 1, 2, 2}, {1, 1, 2, 0}, {1, 2, 3, 3}, {0, 2, 1, 0}} {
			if got := s.Changeover(c[0], s.Ops[c[1]].Family, s.Ops[c[2]].Family); got != int64(c[3]) {
				t.Errorf("%d families: machine, from, to and changeover should be %v, got %d", families, c, got)
			}
		}
	}
}
