package overload

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// A system is the jobs and fragments of an instance, with the goal of a formula.
type system struct {
	goal      encoders.Goal
	jobs      []job // in order of release
	lost      int64 // the weight of the jobs that are left out because they are never on time
	byDue     []int // the positions of the jobs
	machines  int   // no more than jobs
	fragments []fragment
	first     []int // by job, its first fragment; and then the number of fragments
	working   []int // the fragments that need a machine, in order of earliest start
}

// A fragment of an on-time job starts from earliest to latest.
type fragment struct {
	job, step                int
	length, earliest, latest int64
}

func (f *fragment) starts() int64 { return f.latest - f.earliest + 1 }

func newSystem(in *problem.Instance, goal encoders.Goal) *system {
	s := &system{goal: goal, first: []int{0}}
	if goal.Plain {
		s.jobs = plainJobs(in)
	} else {
		s.jobs, s.lost = narrowedJobs(in)
	}
	s.machines = min(in.Machines, len(s.jobs))
	for j, job := range s.jobs {
		earliest, slack := job.Release, job.Due-job.Release-job.Work
		for step, length := range job.Lengths {
			if length > 0 {
				s.working = append(s.working, len(s.fragments))
			}
			s.fragments, earliest = append(s.fragments, fragment{j, step, length, earliest, earliest + slack}), earliest+length
		}
		s.first, s.byDue = append(s.first, len(s.fragments)), append(s.byDue, j)
	}
	slices.SortStableFunc(s.byDue, func(i, j int) int { return cmp.Compare(s.jobs[i].Due, s.jobs[j].Due) })
	slices.SortStableFunc(s.working, func(f, g int) int { return cmp.Compare(s.fragments[f].earliest, s.fragments[g].earliest) })
	return s
}

// last returns the last fragment of a job.
func (s *system) last(j int) int { return s.first[j+1] - 1 }

// reach returns the place in working of the first fragment that cannot start before the k-th ends.
func (s *system) reach(k int) int {
	f := &s.fragments[s.working[k]]
	return sort.Search(len(s.working), func(i int) bool { return s.fragments[s.working[i]].earliest >= f.latest+f.length })
}

// rivals yields each pair of fragments of different jobs that could run at the same time.
func (s *system) rivals() iter.Seq2[int, int] {
	return func(yield func(f, g int) bool) {
		for k, f := range s.working {
			for _, g := range s.working[k+1 : s.reach(k)] {
				if s.fragments[f].job != s.fragments[g].job && !yield(f, g) {
					return
				}
			}
		}
	}
}

// orderSize is about the number of clauses that keep each start's variables, the fragments of a job
// and the dependencies in order.
func (s *system) orderSize() int64 {
	var size int64
	for j, job := range s.jobs {
		size = estimate.Sum(size, estimate.Product(s.fragments[s.first[j]].starts(), int64(2*len(job.Lengths)-1+len(job.After))))
	}
	return size
}

func (s *system) weights() []int64 {
	weights := make([]int64, len(s.jobs))
	for j := range weights {
		weights[j] = s.jobs[j].Weight
	}
	return weights
}

func (s *system) makeHopelessJobsLate(b *formats.Builder, late []formats.Lit) {
	for j, l := range late {
		if s.jobs[j].Hopeless {
			b.Add(l)
		}
	}
}

// chargeLateJobs makes the hopeless jobs late, and adds the objective or, for a decision, its limit (rule O).
func (s *system) chargeLateJobs(b *formats.Builder, late []formats.Lit) {
	s.makeHopelessJobsLate(b, late)
	switch {
	case s.goal.Minimise:
		b.Offset(s.lost)
		for j, l := range late {
			b.Soft(s.jobs[j].Weight, l.Not())
		}
	case s.lost > s.goal.Upper:
		b.Add()
	default:
		s.limitLateWeight(b, late)
	}
}

// chargeSize is about the number of clauses of chargeLateJobs.
func (s *system) chargeSize() int64 {
	if s.goal.Minimise {
		return int64(len(s.jobs))
	}
	clauses, _ := s.limitSize()
	return clauses
}

// varMap describes a formula, given each job's literal for being late and each fragment's start.
func (s *system) varMap(layout string, late []formats.Lit, start func(f int) (base int64, lits []formats.Lit)) formats.VarMap {
	vars := formats.VarMap{Layout: layout}
	for j, job := range s.jobs {
		vars.Fields = append(vars.Fields, formats.Field{Name: "late", Job: job.Index, Lits: []formats.Lit{late[j]}})
		for step := range job.Lengths {
			base, lits := start(s.first[j] + step)
			vars.Fields = append(vars.Fields, formats.Field{Name: "start", Job: job.Index, Step: step, Base: base, Lits: lits})
		}
	}
	return vars
}
