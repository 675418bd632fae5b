// Package upper holds the heuristics that need no linear program.
package upper

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// partition is an assignment by machine.
type partition struct {
	*model.Problem
	jobs  [][]int32
	loads []int64
}

func newPartition(p *model.Problem, a model.Assignment) partition {
	s := partition{Problem: p, jobs: make([][]int32, p.Machines), loads: make([]int64, p.Machines)}
	counts := make([]int32, p.Machines)
	for _, machine := range a {
		counts[machine]++
	}
	all := make([]int32, len(a))
	for machine, count := range counts {
		s.jobs[machine], all = all[:0:count], all[count:]
	}
	for job, machine := range a {
		s.add(int(machine), int32(job))
	}
	return s
}

func (s *partition) add(machine int, job int32) {
	s.jobs[machine] = append(s.jobs[machine], job)
	s.loads[machine] += s.Durations[job]
}

// remove takes the job at an index off a machine, and moves the last job into its place.
func (s *partition) remove(machine, index int) (job int32) {
	jobs := s.jobs[machine]
	job, jobs[index] = jobs[index], jobs[len(jobs)-1]
	s.jobs[machine] = jobs[:len(jobs)-1]
	s.loads[machine] -= s.Durations[job]
	return job
}

func (s *partition) assignment() model.Assignment {
	a := make(model.Assignment, len(s.Durations))
	for machine, jobs := range s.jobs {
		for _, job := range jobs {
			a[job] = int32(machine)
		}
	}
	return a
}
