package upper

// LPT++ (Akram et al. 2025) aims list scheduling at a capacity, with the simplest form of the
// fill-up rule: as soon as a machine's free time is the duration of a job that is left, the job goes
// there.

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// FillingLPT returns LPT++ as a decider that never refutes.
func FillingLPT(p *model.Problem) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		jobs, a := classList(p.Classes()), make(model.Assignment, len(p.Durations))
		queue := model.NewQueue(make([]int64, p.Machines))
		for class := range jobs {
			for jobs[class].Count > 0 {
				machine, load := queue.Least()
				load += jobs[class].Duration
				if load > capacity || !m.Spend(40) {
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
