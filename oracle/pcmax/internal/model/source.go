package model

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/problem"
)

// Source ties a Problem to the instance that it was made from. The problem leaves out the jobs
// without work and counts time in units of the greatest common divisor of the durations.
type Source struct {
	*Problem
	MaxSum int64 // the largest limit that a set of subset sums has memory for

	in   *problem.Instance
	jobs []int32 // the instance's number of each job
	unit int64
	grid grid
}

// Prepare makes the problem of an instance, in linear time.
func Prepare(in *problem.Instance) *Source {
	s := &Source{in: in, jobs: make([]int32, 0, len(in.Durations))}
	durations := make([]int64, 0, len(in.Durations))
	for j, d := range in.Durations {
		if d == 0 {
			continue
		}
		durations = append(durations, d)
		s.jobs = append(s.jobs, int32(j))
		s.unit = arith.GCD(s.unit, d)
	}
	s.unit = max(s.unit, 1)
	if s.unit > 1 {
		for j := range durations {
			durations[j] /= s.unit
		}
	}
	durations, s.jobs = longestFirst(durations, s.jobs)
	s.Problem = New(durations, in.Machines)
	return s
}

// longestFirst sorts jobs by decreasing duration with a stable radix sort.
func longestFirst(durations []int64, jobs []int32) ([]int64, []int32) {
	const digitBits, lastDigit = 11, 1<<11 - 1
	if len(jobs) == 0 {
		return durations, jobs
	}
	toDurations, toJobs := make([]int64, len(jobs)), make([]int32, len(jobs))
	for shift, width := 0, bits.Len64(uint64(slices.Max(durations))); shift < width; shift += digitBits {
		var next [lastDigit + 1]int32
		for _, d := range durations {
			next[^d>>shift&lastDigit]++
		}
		var start int32
		for digit, count := range &next {
			next[digit], start = start, start+count
		}
		for j, d := range durations {
			at := &next[^d>>shift&lastDigit]
			toDurations[*at], toJobs[*at] = d, jobs[j]
			*at++
		}
		durations, toDurations, jobs, toJobs = toDurations, durations, toJobs, jobs
	}
	return durations, jobs
}

// schedule runs each machine's jobs back to back, in the order of the instance.
func (s *Source) schedule(a Assignment) problem.Schedule {
	machines := make([]int32, len(s.in.Durations))
	for j, machine := range a {
		machines[s.jobs[j]] = machine
	}
	pieces, ends := make(problem.Schedule, len(machines)), make([]int64, s.Machines)
	for j, machine := range machines {
		start := ends[machine]
		ends[machine] += s.in.Durations[j]
		pieces[j] = problem.Piece{Job: j, Machine: int(machine), Start: start, End: ends[machine]}
	}
	return pieces
}

// Assignment returns the machines that a valid schedule of the instance uses, renumbered if the
// instance has more machines than the problem.
func (s *Source) Assignment(pieces problem.Schedule) Assignment {
	machines := make([]int32, len(s.in.Durations))
	for _, piece := range pieces {
		machines[piece.Job] = int32(piece.Machine)
	}
	a := make(Assignment, len(s.jobs))
	for j, job := range s.jobs {
		a[j] = machines[job]
		if s.Machines == len(a) {
			a[j] = int32(j)
		}
	}
	return a
}
