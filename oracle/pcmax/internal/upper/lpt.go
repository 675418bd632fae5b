// Package upper holds the heuristics that need no linear program.
package upper

// LPT++ (Akram et al. 2025) aims list scheduling at a capacity, with the simplest form of the
// fill-up rule: as soon as a machine's free time is the duration of a job that is left, the job goes
// there.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// stock hands out the jobs of each class in order.
type stock []model.Class

func (s stock) take(class int) (job int) {
	s[class].First++
	s[class].Count--
	return s[class].First - 1
}

// fitting returns the first class of at most this duration, and whether it has exactly that.
func (s stock) fitting(duration int64) (class int, exact bool) {
	return slices.BinarySearchFunc(s, duration, func(c model.Class, d int64) int { return cmp.Compare(d, c.Duration) })
}

// FillingLPT returns LPT++ as a decider that never refutes.
func FillingLPT(p *model.Problem) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		jobs, a := stock(p.Classes()), make(model.Assignment, len(p.Durations))
		queue := model.NewQueue(make([]int64, p.Machines))
		for class := range jobs {
			for jobs[class].Count > 0 {
				machine, load := queue.Least()
				if load += jobs[class].Duration; load > capacity || !m.Spend(40) {
					return nil, model.Unknown
				}
				a[jobs.take(class)] = machine
				if filler, exact := jobs.fitting(capacity - load); exact && jobs[filler].Count > 0 {
					a[jobs.take(filler)], load = machine, capacity
				}
				queue.SetLeast(load)
			}
		}
		return a, model.Fits
	}
}
