package local

import (
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// One search starts with all jobs on one machine, and goes down and up through the makespans.
func TestSchedulesAreValidAndMostlyOptimal(t *testing.T) {
	const seeds = 200
	missed := 0
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 6))
		in := &problem.Instance{Kind: problem.KPmtn, Machines: 1 + r.IntN(3), Granularity: 2 + r.Int64N(3)}
		for range in.Machines + 1 + r.IntN(2) {
			in.Durations = append(in.Durations, 2+r.Int64N(5))
		}
		optimum, s := brute.Optimum(in), New(model.NewJobs(in), make([]int, in.Jobs()), r)
		for _, makespan := range []int64{optimum + 2, optimum - 1, optimum, optimum + 1} {
			schedule := s.Run(t.Context(), makespan, 1<<13)
			if schedule == nil {
				if makespan >= optimum {
					missed++
				}
			} else if got, err := problem.Check(in, schedule); err != nil || got > makespan {
				t.Fatalf("seed %d, %+v: a schedule for %d has makespan %d and error %v", seed, *in, makespan, got, err)
			}
		}
	}
	if missed > seeds/20 {
		t.Errorf("%d makespans were missed", missed)
	}
}
