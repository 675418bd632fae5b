// Package upper holds the heuristics that need no linear program.
package upper

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// layout is an assignment by machine.
type layout struct {
	*model.Problem
	jobs  [][]int32
	loads []int64
}

func newLayout(p *model.Problem, a model.Assignment) layout {
	l := layout{Problem: p, jobs: make([][]int32, p.Machines), loads: make([]int64, p.Machines)}
	counts := make([]int32, p.Machines)
	for _, machine := range a {
		counts[machine]++
	}
	all := make([]int32, len(a))
	for machine, count := range counts {
		l.jobs[machine], all = all[:0:count], all[count:]
	}
	for job, machine := range a {
		l.add(int(machine), int32(job))
	}
	return l
}

func (l *layout) add(machine int, job int32) {
	l.jobs[machine] = append(l.jobs[machine], job)
	l.loads[machine] += l.Durations[job]
}

// remove takes the job at an index off a machine, and moves the last job into its place.
func (l *layout) remove(machine, index int) (job int32) {
	jobs := l.jobs[machine]
	job, jobs[index] = jobs[index], jobs[len(jobs)-1]
	l.jobs[machine] = jobs[:len(jobs)-1]
	l.loads[machine] -= l.Durations[job]
	return job
}

func (l *layout) assignment() model.Assignment {
	a := make(model.Assignment, len(l.Durations))
	for machine, jobs := range l.jobs {
		for _, job := range jobs {
			a[job] = int32(machine)
		}
	}
	return a
}
