package overload

// A formula's model may leave jobs late that would fit into its idle time. Improve puts them there,
// the heaviest first, and moves nothing else.

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedsat/schedsat/internal/taskwindows"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

func (e *engine) Improve(ctx context.Context, b *oracle.Board, s problem.Schedule) {
	starts, ends := make(taskwindows.Starts, e.in.Jobs()), make([]int64, e.in.Jobs())
	for _, p := range s.Normalized() {
		ends[p.Job] = p.End
		if p.Start < p.End {
			starts[p.Job] = append(starts[p.Job], p.Start)
		} else if p.Step == len(e.in.Tasks[p.Job].Fragments)-1 && starts[p.Job] == nil {
			starts[p.Job] = []int64{p.Start}
		}
	}
	load, jobs := newLoad(s), slices.Clone(e.jobs)
	slices.SortStableFunc(jobs, func(a, b taskwindows.Job) int { return cmp.Compare(b.Weight, a.Weight) })
	for _, job := range jobs {
		if ctx.Err() != nil {
			return
		}
		ready, blocked := job.Release, false
		for _, i := range job.After {
			before := e.jobs[i].Index
			ready, blocked = max(ready, ends[before]), blocked || starts[before] == nil
		}
		if starts[job.Index] == nil && !blocked {
			starts[job.Index], ends[job.Index] = load.insert(&job, ready, e.in.Machines)
		}
	}
	b.Offer(taskwindows.Schedule(e.in, starts), byInsertion)
}

// load is the number of busy machines over time, as steps that begin at time 0 and end with none busy.
type load []level

type level struct {
	from int64
	busy int
}

func newLoad(s problem.Schedule) load {
	changes := make([]level, 0, 2*len(s))
	for _, p := range s {
		changes = append(changes, level{p.Start, 1}, level{p.End, -1})
	}
	slices.SortFunc(changes, func(a, b level) int { return cmp.Compare(a.from, b.from) })
	l := load{{}}
	for _, c := range changes {
		if last := l[len(l)-1]; c.from > last.from {
			l = append(l, level{c.from, last.busy})
		}
		l[len(l)-1].busy += c.busy
	}
	return l
}

// at returns the step that holds a time.
func (l load) at(time int64) int {
	k, _ := slices.BinarySearchFunc(l, time+1, func(step level, time int64) int { return cmp.Compare(step.from, time) })
	return k - 1
}

// insert gives each fragment of a job the first gap that fits, and returns their starts and the
// job's end. If the job would be late, it changes nothing and returns no starts.
func (l *load) insert(job *taskwindows.Job, ready int64, machines int) (starts []int64, end int64) {
	steps := *l
	for _, length := range job.Lengths {
		for k := steps.at(ready); length > 0 && k < len(steps) && steps[k].from < min(ready+length, job.Due); k++ {
			if steps[k].busy >= machines {
				ready = steps[k+1].from
			}
		}
		starts, ready = append(starts, ready), ready+length
		if ready > job.Due {
			return nil, 0
		}
	}
	for k, start := range starts {
		first := l.cut(start)
		for i := l.cut(start+job.Lengths[k]) - 1; i >= first; i-- {
			(*l)[i].busy++
		}
	}
	return starts, ready
}

// cut returns the step that begins at a time, after making one if need be.
func (l *load) cut(time int64) int {
	k := l.at(time)
	if (*l)[k].from < time {
		*l, k = slices.Insert(*l, k+1, level{time, (*l)[k].busy}), k+1
	}
	return k
}
