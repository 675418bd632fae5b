// Package part holds one independent part of an overloaded system in the form that the searches work on, and
// its incumbent. The searches maximise the value of a schedule, which is the weight of its jobs on time.
package part

import (
	"slices"
	"sort"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/internal/taskwindows"
)

// Job is a job of a part. Its times are the part's, not the instance's.
type Job struct {
	taskwindows.Job
	Tails      []int64 // the work from each fragment on, and a final 0
	Successors []int
	EarlyDue   int64 // the last of the latest starts of its successors that lie before Due, or else Due
	origin     int64 // the instance's time at this job's time 0
}

// Latest returns the last time at which a fragment can start.
func (j *Job) Latest(step int) int64 { return j.Due - j.Tails[step] }

// StartsBeforeDue reports whether the job must start before a predecessor is due.
func (j *Job) StartsBeforeDue(before *Job) bool { return j.Latest(0) < before.Due }

// Part is a set of jobs in order of release, with every job after its predecessors.
type Part struct {
	Jobs     []Job
	Machines int // no more than jobs
	Horizon  int64
	Weight   int64
	Unit     int64 // the instance's ticks in one of the part's
}

// New builds a part from at least one job; a job's Index is then its position in the given set.
//
// It lines up the runs of overlapping windows end to end, and divides time by the common factor of
// the lengths and of the releases within a run. That loses nothing, because a schedule whose
// fragments start as early as their order allows uses only sums of those numbers.
func New(jobs taskwindows.Set, machines int) *Part {
	p := &Part{Jobs: make([]Job, 0, len(jobs)), Machines: min(machines, len(jobs)), Weight: jobs.Weight()}
	runs := arrange(jobs)
	for _, run := range runs {
		for _, j := range run {
			p.Unit = arith.GCD(p.Unit, jobs[j].Release-jobs[run[0]].Release)
			for _, length := range jobs[j].Lengths {
				p.Unit = arith.GCD(p.Unit, length)
			}
		}
	}
	p.Unit = max(p.Unit, 1)
	position := make([]int, len(jobs))
	for _, run := range runs {
		origin := jobs[run[0]].Release - p.Horizon*p.Unit
		for _, j := range run {
			job := Job{Job: jobs[j]}
			job.Index, job.After, position[j] = j, nil, len(p.Jobs)
			for _, i := range jobs[j].After {
				job.After = append(job.After, position[i])
				p.Jobs[position[i]].Successors = append(p.Jobs[position[i]].Successors, position[j])
			}
			slices.Sort(job.After)
			job.rescale(origin, p.Unit)
			p.Jobs, p.Horizon = append(p.Jobs, job), max(p.Horizon, job.Due)
		}
	}
	for j := range p.Jobs {
		p.Jobs[j].EarlyDue = p.earlyDue(&p.Jobs[j])
	}
	return p
}

func (p *Part) earlyDue(job *Job) int64 {
	latest := int64(-1)
	for _, j := range job.Successors {
		if next := &p.Jobs[j]; next.StartsBeforeDue(job) {
			latest = max(latest, next.Latest(0))
		}
	}
	if latest < 0 {
		return job.Due
	}
	return latest
}

func (j *Job) rescale(origin, unit int64) {
	j.origin, j.Release, j.Due, j.Work = origin, (j.Release-origin)/unit, (j.Due-origin)/unit, j.Work/unit
	lengths := make([]int64, len(j.Lengths))
	j.Tails = make([]int64, len(lengths)+1)
	for k := len(lengths) - 1; k >= 0; k-- {
		lengths[k] = j.Lengths[k] / unit
		j.Tails[k] = j.Tails[k+1] + lengths[k]
	}
	j.Lengths = lengths
}

// Restore returns the starts of job j in the instance's time.
func (p *Part) Restore(j int, starts []int64) []int64 {
	var restored []int64
	for _, start := range starts {
		restored = append(restored, p.Jobs[j].origin+start*p.Unit)
	}
	return restored
}

// MeanLength returns the mean length of a fragment, rounded down.
func (p *Part) MeanLength() int64 {
	var work, fragments int64
	for j := range p.Jobs {
		work += p.Jobs[j].Work
		fragments += int64(len(p.Jobs[j].Lengths))
	}
	return work / fragments
}

// Set returns the jobs without what a part adds to them.
func (p *Part) Set() taskwindows.Set {
	jobs := make(taskwindows.Set, len(p.Jobs))
	for j := range jobs {
		jobs[j] = p.Jobs[j].Job
	}
	return jobs
}

// Tick returns the last of the instance's ticks that make up one of the part's, which must lie before
// the horizon. A fragment covers that tick exactly if it covers the part's once its start is rounded down.
func (p *Part) Tick(time int64) int64 {
	released := sort.Search(len(p.Jobs), func(j int) bool { return p.Jobs[j].Release > time })
	return p.Jobs[released-1].origin + (time+1)*p.Unit - 1
}
