// Package selection solves small parts with wide windows by a decomposition in the manner of Benders: a
// branch and bound chooses the jobs that are on time, and a second search decides whether they can all be
// scheduled (feasible.go). Where most windows overlap, the dynamic programme drowns in the orders in
// which the same jobs can run, although nearly any of those orders would do.
//
// The branch and bound solves the relaxation
//
//	maximise Σ weight(j)·x(j)  subject to
//	Σ work(j)·x(j) ≤ machines·(b-a)   over the jobs whose windows lie within [a, b], for all a and b
//	Σ x(j) ≤ the most jobs that fit
//	x(j) ≤ x(i)                       if i is a predecessor of j, or dominates j (dominance.go)
//
// Some optimal schedule obeys all of these, and every solution above the incumbent goes to the second
// search. So when the tree is exhausted, the optimum is the incumbent or one of the sets that the second
// search left undecided.
package selection

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

const (
	// mostJobs is the number of jobs that a set can hold.
	mostJobs = 64
	// leastCover is the least share of the horizon, as its reciprocal, that a mean window must cover.
	leastCover = 3
	// setsPerBudget is the number of undecided sets that it takes to use up a budget.
	setsPerBudget = 8
)

// A set has a bit for each job of the part.
type set uint64

func (s set) has(j int) bool { return s>>j&1 == 1 }

// Suits reports whether Run takes the part, and has a chance against the dynamic programme.
func Suits(p *part.Part) bool {
	if len(p.Jobs) > mostJobs || slices.ContainsFunc(p.Jobs, func(job part.Job) bool { return job.Work == 0 }) {
		return false
	}
	var windows int64
	for j := range p.Jobs {
		windows += p.Jobs[j].Due - p.Jobs[j].Release
	}
	return leastCover*windows/int64(len(p.Jobs)) >= p.Horizon
}

// Run searches a part of up to 64 jobs with work, and enters what it finds in the incumbent. It stops after
// about budget steps, each of which looks at one job, and returns the number of its nodes.
func Run(ctx context.Context, p *part.Part, incumbent *part.Incumbent, budget int64) (nodes int64) {
	m := &meter{ctx: ctx, limit: budget / 2}
	fillMachines(p, incumbent, m)
	m.limit = budget
	s := newSearch(p, incumbent, m)
	s.branch(0, choice{})
	if !m.exhausted() {
		incumbent.LowerTo(s.undecided)
	}
	return m.nodes
}

type search struct {
	*part.Part
	*meter
	incumbent *part.Incumbent
	undecided int64 // the highest value of a set that may be feasible

	byDensity, byWeight, byDue []int
	ancestors                  []set // by job: itself and all that it waits for
	dominated                  []set // by job
	mostOnTime                 int
}

// A choice is a node of the tree.
type choice struct {
	onTime, late set
	value, work  int64
}

func newSearch(p *part.Part, incumbent *part.Incumbent, m *meter) *search {
	s := &search{Part: p, meter: m, incumbent: incumbent, ancestors: make([]set, len(p.Jobs))}
	s.byDensity = sortedJobs(p, func(a, b *part.Job) int {
		return cmp.Or(part.CompareDensity(&b.Job, &a.Job), cmp.Compare(a.Work, b.Work), cmp.Compare(b.Due-b.Release, a.Due-a.Release))
	})
	s.byWeight = sortedJobs(p, func(a, b *part.Job) int { return cmp.Compare(b.Weight, a.Weight) })
	s.byDue = sortedJobs(p, func(a, b *part.Job) int { return cmp.Compare(a.Due, b.Due) })
	for j := range p.Jobs {
		s.ancestors[j] = 1 << j
		for _, i := range p.Jobs[j].After {
			s.ancestors[j] |= s.ancestors[i]
		}
	}
	s.dominated, s.mostOnTime = dominatedJobs(p, s.byDensity), mostOnTime(p)
	return s
}

func sortedJobs(p *part.Part, compare func(a, b *part.Job) int) []int {
	order := make([]int, len(p.Jobs))
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(a, b int) int { return compare(&p.Jobs[a], &p.Jobs[b]) })
	return order
}

// mostOnTime returns a number of jobs that no schedule exceeds. On several machines, it allows for a job
// in fragments to be spread over them.
func mostOnTime(p *part.Part) int {
	var sizes []int64
	var total int64
	whole := !slices.ContainsFunc(p.Jobs, func(job part.Job) bool { return len(job.Lengths) > 1 })
	for _, j := range sortedJobs(p, func(a, b *part.Job) int { return cmp.Compare(a.Work, b.Work) }) {
		sizes, total = slices.Insert(sizes, 0, p.Jobs[j].Work), total+p.Jobs[j].Work
		if total > int64(p.Machines)*p.Horizon || whole && tooMany(sizes, p.Machines, p.Horizon) {
			return len(sizes) - 1
		}
	}
	return len(sizes)
}

// branch decides the jobs from the k-th densest on. It first tries each of them on time.
func (s *search) branch(k int, c choice) {
	for k < len(s.Jobs) && (c.onTime | c.late).has(s.byDensity[k]) {
		k++
	}
	if !s.step(len(s.Jobs)) || s.incumbent.Closed() || !s.mayImprove(k, c) {
		return
	}
	if k == len(s.Jobs) {
		s.decide(c)
		return
	}
	j := s.byDensity[k]
	if more := s.with(c, s.ancestors[j]); more.onTime&c.late == 0 && !s.overloaded(more) {
		s.branch(k+1, more)
	}
	c.late |= 1<<j | s.dominated[j]
	if c.late&c.onTime == 0 {
		s.branch(k+1, c)
	}
}

func (s *search) with(c choice, jobs set) choice {
	for added := jobs &^ c.onTime; added != 0; added &= added - 1 {
		job := &s.Jobs[bits.TrailingZeros64(uint64(added))]
		c.value, c.work = c.value+job.Weight, c.work+job.Work
	}
	c.onTime |= jobs
	return c
}

// mayImprove holds two bounds against the best value so far: Dantzig's for the work that is left, and the
// heaviest of as many jobs as can still be on time.
func (s *search) mayImprove(k int, c choice) bool {
	best, decided := s.incumbent.Value(), c.onTime|c.late
	bound, room := c.value, s.room(c.late)-c.work
	if room < 0 {
		return false
	}
	for _, j := range s.byDensity[k:] {
		job := &s.Jobs[j]
		if decided.has(j) {
			continue
		}
		if job.Work > room {
			bound += part.ShareOfWeight(&job.Job, uint64(room))
			break
		}
		bound, room = bound+job.Weight, room-job.Work
	}
	if bound <= best {
		return false
	}
	bound, places := c.value, s.mostOnTime-bits.OnesCount64(uint64(c.onTime))
	for _, j := range s.byWeight {
		if places > 0 && !decided.has(j) {
			bound, places = bound+s.Jobs[j].Weight, places-1
		}
	}
	return bound > best
}

// room returns a limit on the work of the jobs that are not late. At least k of them can run only from the
// k-th release to the k-th due date from the end.
func (s *search) room(late set) (room int64) {
	first, last := 0, len(s.Jobs)-1
	for range min(s.Machines, len(s.Jobs)-bits.OnesCount64(uint64(late))) {
		for late.has(first) {
			first++
		}
		for late.has(s.byDue[last]) {
			last--
		}
		room += max(0, s.Jobs[s.byDue[last]].Due-s.Jobs[first].Release)
		first, last = first+1, last-1
	}
	return room
}

// overloaded reports whether the jobs on time are too many, or have too much work in some interval.
func (s *search) overloaded(c choice) bool {
	if bits.OnesCount64(uint64(c.onTime)) > s.mostOnTime {
		return true
	}
	from := int64(-1)
	for rest := c.onTime; rest != 0; rest &= rest - 1 { // The jobs are in order of release.
		release := s.Jobs[bits.TrailingZeros64(uint64(rest))].Release
		if release == from {
			continue
		}
		from = release
		s.spent += int64(len(s.Jobs))
		var work int64
		for _, j := range s.byDue {
			if !rest.has(j) {
				continue
			}
			work += s.Jobs[j].Work
			if work > int64(s.Machines)*(s.Jobs[j].Due-from) {
				return true
			}
		}
	}
	return false
}

// decide gives a set that would improve on the incumbent to the second search, with a share of the budget.
func (s *search) decide(c choice) {
	var jobs []int
	for _, j := range s.byDue {
		if c.onTime.has(j) {
			jobs = append(jobs, j)
		}
	}
	s.within(s.limit/setsPerBudget, func() {
		if starts := schedule(s.Part, jobs, s.meter); starts != nil {
			s.incumbent.Update(starts)
		} else if s.exhausted() {
			s.undecided = max(s.undecided, c.value)
		}
	})
}
