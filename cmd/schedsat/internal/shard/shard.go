// Package shard splits a test suite over machines so that the slowest finishes soonest.
//
// Every machine of a CI run computes the split by itself, and a test is lost if two disagree. So
// the split is a function of the durations alone: one thread, one seed, and a budget of work in
// place of a time limit.
package shard

import (
	"cmp"
	"context"
	"slices"
)

// Shard is the work of one machine.
type Shard struct {
	Items []int // indices of durations, ascending
	Load  int64
}

// Plan is a split, and what is known about the best one.
type Plan struct {
	Shards     []Shard
	Makespan   int64
	LowerBound int64
}

// Optimal reports whether it is proved that no split finishes sooner.
func (p *Plan) Optimal() bool { return p.Makespan == p.LowerBound }

// Split assigns each duration to one of the machines. A shard is empty only if there are fewer
// durations than machines. If the context ends, there is no plan at all.
func Split(ctx context.Context, durations []int64, machines int) (Plan, error) {
	var timed, instant []int
	var lengths []int64
	for i, d := range durations {
		if d > 0 {
			timed, lengths = append(timed, i), append(lengths, d)
		} else {
			instant = append(instant, i)
		}
	}
	plan := Plan{Shards: make([]Shard, machines)}
	if len(timed) > 0 {
		result, err := solve(ctx, lengths, machines)
		if err != nil {
			return Plan{}, err
		}
		for _, p := range result.Schedule {
			plan.Shards[p.Machine].add(timed[p.Job], durations)
		}
		plan.LowerBound = result.LowerBound
	}
	plan.fillEmptyShards(durations)
	plan.deal(instant, durations)
	for _, s := range plan.Shards {
		slices.Sort(s.Items)
		plan.Makespan = max(plan.Makespan, s.Load)
	}
	return plan, nil
}

func (s *Shard) add(item int, durations []int64) {
	s.Items, s.Load = append(s.Items, item), s.Load+durations[item]
}

// fillEmptyShards gives each empty shard an item from a shard that has several, which cannot make
// the split worse. It leaves the shards in order of falling load.
func (p *Plan) fillEmptyShards(durations []int64) {
	byLoad := func(a, b Shard) int { return cmp.Compare(b.Load, a.Load) }
	slices.SortStableFunc(p.Shards, byLoad)
	for from, to := 0, len(p.Shards)-1; from < to && len(p.Shards[to].Items) == 0; {
		donor := &p.Shards[from]
		if last := len(donor.Items) - 1; last > 0 {
			item := donor.Items[last]
			donor.Items, donor.Load = donor.Items[:last], donor.Load-durations[item]
			p.Shards[to].add(item, durations)
			to--
		} else {
			from++
		}
	}
	slices.SortStableFunc(p.Shards, byLoad)
}

// deal hands out the items of duration 0 in turn, from the lightest shard up. They are only too
// quick to measure, so thousands of them on one shard would still take time.
func (p *Plan) deal(items []int, durations []int64) {
	for k, item := range items {
		p.Shards[len(p.Shards)-1-k%len(p.Shards)].add(item, durations)
	}
}
