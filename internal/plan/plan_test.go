package plan_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

func TestFactsAgreeWithTheChecker(t *testing.T) {
	for seed := range uint64(300) {
		in := brute.Instance(problem.Shop, seed)
		want, s := brute.BestShop(in)
		p := plan.New(in, problem.Result{Status: problem.Feasible, Objective: -1, Schedule: s})
		if p.Result.Objective != want {
			t.Fatalf("seed %d: objective %d, want %d", seed, p.Result.Objective, want)
		}
		for before, piece := range p.Neighbours {
			if before.End+p.Changeover(piece) > piece.Start {
				t.Fatalf("seed %d: a changeover of %d does not fit between %v and %v", seed, p.Changeover(piece), before, piece)
			}
		}
		in.Workshop.Downtime = p.Downtime()
		if _, err := problem.Check(in, s); err != nil {
			t.Fatalf("seed %d: joining the downtime made more of it: %v", seed, err)
		}
	}
}

func TestDateAxesAreNeitherCrowdedNorBare(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		c := &problem.Calendar{Start: time.Date(2027, 3, 1+r.IntN(7), r.IntN(24), 0, 0, 0, time.UTC), Tick: time.Minute}
		if r.IntN(4) > 0 {
			for day := time.Monday; day <= time.Friday; day++ {
				c.Week[day] = []problem.Shift{{From: 8 * time.Hour, To: 12 * time.Hour}, {From: 12*time.Hour + 30*time.Minute, To: 16*time.Hour + 30*time.Minute}}
			}
		}
		p := plan.New(&problem.Instance{Kind: problem.Shop, Calendar: c}, problem.Result{})
		from, length, intervals := r.Int64N(2)*r.Int64N(5000), int64(60)<<r.IntN(12), 8<<r.IntN(3)
		marks := p.Axis(from, from+length, intervals)
		if len(marks) < intervals/8 || len(marks) > 2*intervals {
			t.Fatalf("%d marks for %d intervals of %d from %d: %v", len(marks), intervals, length, from, marks)
		}
		for i, m := range marks {
			if i > 0 && m.At-marks[i-1].At < length/int64(intervals) {
				t.Fatalf("%v and %v are too close for %d intervals of %d", marks[i-1], m, intervals, length)
			}
			if date := c.StartOf(m.At); !strings.Contains(date.Format("Mon 2 Jan 2006 15:04"), m.Label) {
				t.Fatalf("%v stands at %v", m, date)
			}
		}
	}
}
