// Package boundaries is the compact model of a preemptive job shop (Juvin, Hebrard, Houssin and Lopez,
// 2023) that the encoders, the decoder and the native engine share.
//
// One boundary time lies between each two consecutive operations of a job, and an operation may
// run anywhere between its two boundaries. The boundaries fit if no set of operations on one
// machine has more work than time; Jackson's rule then finds the pieces.
package boundaries

import "github.com/schedsat/schedsat/problem"

// The two boundaries that all jobs share. The others are numbered from 2, job by job.
const (
	Origin  = 0 // time 0, where every job starts
	Horizon = 1 // the makespan, where every job ends
)

// Op is an operation that takes time.
type Op struct {
	Job, Step  int // its place in the instance
	Machine    int // index into Shop.Machines
	Duration   int64
	Start, End int   // its boundaries
	Head, Tail int64 // the work of its job before and after it
}

// Shop is a job shop without its operations of duration 0, which need no machine, and with its
// machines numbered densely. It is not changed after New.
type Shop struct {
	Ops        []Op    // job by job and in order: unless Ops[i].End is Horizon, Ops[i+1] follows Ops[i]
	Machines   [][]int // the operations of each machine, as ascending indices into Ops; none is empty
	Boundaries int     // how many there are, with Origin and Horizon

	routes [][]problem.Operation
}

// New returns the model of a valid job-shop instance.
func New(in *problem.Instance) *Shop {
	steps := 0
	for _, route := range in.Routes {
		steps += len(route)
	}
	s := &Shop{Ops: make([]Op, 0, steps), Boundaries: 2, routes: in.Routes}
	dense := map[int]int{}
	for j, route := range in.Routes {
		first := len(s.Ops)
		for step, op := range route {
			if op.Duration == 0 {
				continue
			}
			m, known := dense[op.Machine]
			if !known {
				m, dense[op.Machine] = len(dense), len(dense)
				s.Machines = append(s.Machines, nil)
			}
			s.Machines[m] = append(s.Machines[m], len(s.Ops))
			s.Ops = append(s.Ops, Op{Job: j, Step: step, Machine: m, Duration: op.Duration, Start: Origin, End: Horizon})
		}
		s.link(s.Ops[first:])
	}
	return s
}

// link puts a new boundary between each two operations of a job.
func (s *Shop) link(job []Op) {
	for i := 1; i < len(job); i++ {
		job[i-1].End, job[i].Start = s.Boundaries, s.Boundaries
		job[i].Head = job[i-1].Head + job[i-1].Duration
		s.Boundaries++
	}
	for i := len(job) - 2; i >= 0; i-- {
		job[i].Tail = job[i+1].Tail + job[i+1].Duration
	}
}

// Number returns the number that a machine has in the instance.
func (s *Shop) Number(m int) int {
	op := &s.Ops[s.Machines[m][0]]
	return s.routes[op.Job][op.Step].Machine
}

// Widest returns the largest number of operations on one machine.
func (s *Shop) Widest() int {
	widest := 0
	for _, ops := range s.Machines {
		widest = max(widest, len(ops))
	}
	return widest
}

// Times returns the boundaries of a valid schedule: the time at which each operation ends.
func (s *Shop) Times(schedule problem.Schedule) []int64 {
	times := make([]int64, s.Boundaries)
	i := 0
	for _, p := range schedule.Normalized() {
		if p.Start == p.End {
			continue
		}
		if op := &s.Ops[i]; op.Job != p.Job || op.Step != p.Step {
			i++
		}
		times[s.Ops[i].End] = max(times[s.Ops[i].End], p.End)
	}
	return times
}
