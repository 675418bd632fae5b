package lower

// Lifting (Haouari, Gharbi and Jemmali 2006) bounds parts of the instance. Of the k*m+a longest
// jobs, the a machines that run most of them run at least a*(k+1), and at best the shortest. So a
// bound for those jobs on a machines holds for the whole. There is one such part for each job, and
// each is a run of the sorted durations.

import (
	"cmp"
	"iter"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Part is the last of the longest jobs of an instance, on some of its machines.
type Part struct {
	model.Problem
	longest int
}

// parts yields the parts that have more jobs than machines.
func parts(p *model.Problem) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		before := make([]int64, len(p.Durations)+1)
		for j, d := range p.Durations {
			before[j+1] = before[j] + d
		}
		for each := 2; (each-1)*p.Machines < len(p.Durations); each++ {
			for machines := 1; machines <= p.Machines; machines++ {
				end := (each-1)*p.Machines + machines
				start := end - machines*each
				if end > len(p.Durations) ||
					!yield(Part{model.Problem{Machines: machines, Durations: p.Durations[start:end], Total: before[end] - before[start]}, end}) {
					return
				}
			}
		}
	}
}

// Isolate returns an assignment of the whole by LPT, in which the part has its machines to itself.
// It must not have them all.
func (p Part) Isolate(whole *model.Problem) model.Assignment {
	first := p.longest - len(p.Durations)
	others := model.New(slices.Concat(whole.Durations[:first], whole.Durations[p.longest:]), whole.Machines-p.Machines).Extend(nil)
	for job := range others {
		others[job] += int32(p.Machines)
	}
	return slices.Concat(others[:first], p.Extend(nil), others[first:])
}

func (p Part) certify(bounds model.Bounds, c problem.Certificate) {
	c.Jobs, c.Machines = p.longest, p.Machines
	bounds.Certify(c, "lifting")
}

// Pigeonhole is lifting with the average load alone. It takes linear time. It returns the part that
// raised the bound, which has no machines if none did.
func Pigeonhole(m *model.Meter, bounds model.Bounds) (best Part) {
	bound := bounds.Lower()
	for p := range parts(bounds.Problem) {
		if !m.Spend(8) {
			break
		}
		if model.Slack(p.Machines, bound, p.Total) < 0 {
			best, bound = p, p.Average()
		}
	}
	if best.longest > 0 {
		best.certify(bounds, problem.Certificate{Kind: problem.AverageLoad, Bound: bound})
	}
	return best
}

// Lifting applies the average load, subset sums and rounding to each part.
func Lifting(m *model.Meter, bounds model.Bounds) {
	Pigeonhole(m, bounds)
	sums := bitset{maxSum: bounds.MaxSum}
	for _, p := range promising(m, bounds) {
		if !m.Running() {
			return
		}
		if c, ok := bySums(m, &sums, &p.Problem); ok && c.Bound > bounds.Lower() {
			p.certify(bounds, c)
		}
		byRounding(m, bounds, &p.Problem, func(c problem.Certificate) { p.certify(bounds, c) })
	}
}

// promising returns the parts that list scheduling does not fit within the lower bound, those of
// the highest average load first.
func promising(m *model.Meter, bounds model.Bounds) []Part {
	const most = 1 << 12
	var found []Part
	for p := range parts(bounds.Problem) {
		if !m.Spend(10) || len(found) == most {
			break
		}
		if p.Average()+p.Durations[0] > bounds.Lower() && m.Spend(20*int64(len(p.Durations))) && p.Makespan(p.Extend(nil)) > bounds.Lower() {
			found = append(found, p)
		}
	}
	slices.SortStableFunc(found, func(a, b Part) int { return cmp.Compare(b.Average(), a.Average()) })
	return found
}

// LiftExactly is Lift++ (Akram et al. 2025): after Lifting, it gives each promising part an equal
// share of the work to be solved exactly, by the search that newSearch returns.
func LiftExactly(m *model.Meter, bounds model.Bounds, work int64, newSearch func(*model.Problem) model.Decider) {
	Lifting(m.Within(work), bounds)
	candidates := promising(m.Within(work), bounds)
	slices.SortStableFunc(candidates, func(a, b Part) int { return cmp.Compare(len(a.Durations), len(b.Durations)) })
	for _, p := range candidates {
		share, decide := m.Within(work/int64(len(candidates))), newSearch(&p.Problem)
		bounds.Gallop(share, func(capacity int64) bool {
			_, verdict := decide(share, capacity)
			if verdict == model.Refuted {
				bounds.Raise(capacity+1, "lift++")
			}
			return verdict != model.Refuted
		})
	}
}
