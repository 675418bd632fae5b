package oracle

import (
	"testing"

	"github.com/schedsat/schedsat/problem"
)

func TestBoard(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 1, Durations: []int64{3}}
	endingAt := func(end int64) problem.Schedule { return problem.Schedule{{Start: end - 3, End: end}} }
	const failed = problem.Status("failed")
	for _, c := range []struct {
		limit, lower int64
		s            problem.Schedule
		want         problem.Status
	}{
		{NoBound, 3, endingAt(4), problem.Feasible},
		{NoBound, 3, endingAt(3), problem.Optimal},
		{3, 2, endingAt(4), problem.Unknown},
		{2, 3, endingAt(3), problem.Infeasible},
		{NoBound, 4, endingAt(3), failed},
		{NoBound, 0, endingAt(2), failed},
	} {
		b, ctx := NewBoard(t.Context(), in, c.limit)
		b.Raise(c.lower, "bound")
		b.Offer(c.s, "heuristic")
		r, err := b.Result()
		if err != nil {
			r.Status = failed
		}
		open := c.want == problem.Feasible || c.want == problem.Unknown
		if r.Status != c.want || (ctx.Err() == nil) != open {
			t.Errorf("%+v: got %s, context %v", c, r.Status, ctx.Err())
		}
	}
}

func TestAnEquallyGoodShopPlanWinsIfItEndsEarlier(t *testing.T) {
	job := problem.ShopJob{Operations: []problem.ShopOperation{{Options: []problem.Option{{Duration: 2}}}}}
	in := &problem.Instance{Kind: problem.Shop, Workshop: problem.Workshop{Objective: problem.Tardiness, Jobs: []problem.ShopJob{job}}}
	b, _ := NewBoard(t.Context(), in, NoBound)
	for _, start := range []int64{5, 1, 3} {
		b.Offer(problem.Schedule{{Start: start, End: start + 2}}, "test")
	}
	if got := b.Best()[0].Start; got != 1 {
		t.Errorf("the plan that starts at %d is kept", got)
	}
}
