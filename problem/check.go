package problem

// The checker restates each problem's rules on the pieces alone. It uses no bound, no table and no
// code of the encoders or the oracles, so a fault in them cannot hide behind the same fault here.

import (
	"cmp"
	"fmt"
)

// Check returns the objective of a schedule for a valid instance, or the first rule it breaks.
// The objective is that of [Instance.Objective]; for Overload, the late jobs are those without pieces.
func Check(in *Instance, s Schedule) (int64, error) {
	if err := in.Kind.Validate(); err != nil {
		return 0, err
	}
	for _, p := range s {
		if err := in.checkPiece(p); err != nil {
			return 0, err
		}
	}
	if err := in.checkMachines(s); err != nil {
		return 0, err
	}
	pieces := s.Normalized()
	switch in.Kind.description().Jobs {
	case JobDurations, JobRoutes:
		return in.checkMakespan(pieces)
	case JobTasks:
		return in.checkTasks(pieces)
	case JobWorkshop:
		return in.checkWorkshop(pieces)
	}
	return 0, fmt.Errorf("the checker has no rules for %s", in.Kind)
}

// checkMakespan requires that every job runs, and returns the time at which the last one ends.
func (in *Instance) checkMakespan(pieces Schedule) (int64, error) {
	var makespan int64
	for j := range in.Jobs() {
		own := takeJob(&pieces, j)
		if err := in.checkJob(j, own); err != nil {
			return 0, err
		}
		if len(own) > 0 {
			makespan = max(makespan, own[len(own)-1].End)
		}
	}
	return makespan, nil
}

// takeJob removes the pieces of job j from the front of a normalized schedule.
func takeJob(pieces *Schedule, j int) Schedule {
	s, n := *pieces, 0
	for n < len(s) && s[n].Job == j {
		n++
	}
	*pieces = s[n:]
	return s[:n]
}

func (in *Instance) checkPiece(p Piece) error {
	d := in.Kind.description()
	switch {
	case p.Job < 0 || p.Job >= in.Jobs():
		return fmt.Errorf("job %d does not exist; the instance has %d", p.Job+1, in.Jobs())
	case p.Step < 0 || p.Step >= in.Steps(p.Job):
		return fmt.Errorf("%s has no step %d", in.describe(p.Job), p.Step+1)
	case p.Start < 0 || p.End < p.Start || p.End > 2*MaxTotal:
		return fmt.Errorf("%s runs from %s to %s, which is not a span of time", in.describe(p.Job), in.Unit.Format(p.Start), in.Unit.Format(p.End))
	case d.Jobs == JobWorkshop:
		return in.checkOption(p)
	case d.Jobs == JobRoutes && p.Machine != in.Routes[p.Job][p.Step].Machine:
		return fmt.Errorf("%s step %d runs on machine %d but needs machine %d",
			in.describe(p.Job), p.Step+1, p.Machine, in.Routes[p.Job][p.Step].Machine)
	case !d.NamesMachines && (p.Machine < 0 || p.Machine >= in.Machines):
		return fmt.Errorf("%s runs on machine %d; the instance has %d", in.describe(p.Job), p.Machine+1, in.Machines)
	}
	return nil
}

// span is the time that a piece takes.
type span struct{ start, end int64 }

// checkMachines requires that a machine runs one piece at a time. Empty pieces take no time.
func (in *Instance) checkMachines(s Schedule) error {
	spans, ends := group(s, func(p *Piece) int { return p.Machine }, func(p *Piece) span { return span{p.Start, p.End} },
		func(a, b span) int { return cmp.Compare(a.start, b.start) })
	first := int32(0)
	for machine, last := range ends {
		var free int64
		for _, p := range spans[first:last] {
			if p.start == p.end {
				continue
			}
			if p.start < free {
				return in.overlap(s, machine, p.start)
			}
			free = p.end
		}
		first = last
	}
	return nil
}

// overlap names two of the jobs that run on a machine at one time.
func (in *Instance) overlap(s Schedule, machine int, at int64) error {
	var jobs []int
	for _, p := range s {
		if p.Machine == machine && p.Start <= at && at < p.End {
			jobs = append(jobs, p.Job)
		}
	}
	return fmt.Errorf("%s and %s overlap on %s at time %s", in.describe(jobs[0]), in.describe(jobs[1]), in.describeMachine(machine), in.startText(at))
}

// checkJob requires that the steps of job j run in order, one piece at a time, each for exactly
// its length, and are cut only as the problem allows.
func (in *Instance) checkJob(j int, own Schedule) error {
	var ready int64
	for step := range in.Steps(j) {
		var done int64
		for ; len(own) > 0 && own[0].Step == step; own = own[1:] {
			p := own[0]
			if p.Start < ready {
				return fmt.Errorf("%s step %d starts at %s, before its earlier work ends at %s",
					in.describe(j), step+1, in.startText(p.Start), in.endText(ready))
			}
			if len(own) > 1 && own[1].Step == step {
				if err := in.checkPreemption(p); err != nil {
					return err
				}
			}
			ready, done = p.End, done+p.End-p.Start
		}
		if want := in.work(j, step); done != want {
			return fmt.Errorf("%s step %d runs for %s but needs %s", in.describe(j), step+1, in.Unit.Format(done), in.Unit.Format(want))
		}
	}
	return nil
}

// checkPreemption judges a piece that is not the last of its step.
func (in *Instance) checkPreemption(p Piece) error {
	switch d := in.Kind.description(); {
	case !d.Preempts:
		return fmt.Errorf("%s step %d is in several pieces but must run whole", in.describe(p.Job), p.Step+1)
	case d.HasGranularity && p.End-p.Start < in.Granularity:
		return fmt.Errorf("%s is preempted after %s, less than the granularity %s",
			in.describe(p.Job), in.Unit.Format(p.End-p.Start), in.Unit.Format(in.Granularity))
	}
	return nil
}

// checkTasks requires that every job with pieces is on time, and weighs the others.
func (in *Instance) checkTasks(pieces Schedule) (int64, error) {
	var lateWeight int64
	runs := make([]Schedule, len(in.Tasks))
	for j, t := range in.Tasks {
		own := takeJob(&pieces, j)
		if len(own) == 0 {
			lateWeight += t.Weight
			continue
		}
		if err := in.checkJob(j, own); err != nil {
			return 0, err
		}
		if start, end := own[0].Start, own[len(own)-1].End; start < t.Release || end > t.Due {
			return 0, fmt.Errorf("%s runs from %s to %s, outside its window from %s to %s", in.describe(j),
				in.startText(start), in.endText(end), in.startText(t.Release), in.endText(t.Due))
		}
		runs[j] = own
	}
	return lateWeight, in.checkDependencies(runs)
}

// checkDependencies requires that a job starts after its predecessors end. Times alone would let
// a cycle of jobs without work pass, so the jobs must also come off in a topological order.
func (in *Instance) checkDependencies(runs []Schedule) error {
	waiting := make([]int, len(runs)) // how many scheduled jobs wait for this one
	for j, own := range runs {
		if len(own) == 0 {
			continue
		}
		for _, i := range in.Tasks[j].After {
			if before := runs[i]; len(before) == 0 || before[len(before)-1].End > own[0].Start {
				return fmt.Errorf("%s starts before its predecessor %s has finished", in.describe(j), in.describe(i))
			}
			waiting[i]++
		}
	}
	var free []int
	for j, own := range runs {
		if len(own) > 0 && waiting[j] == 0 {
			free = append(free, j)
		}
	}
	for k := 0; k < len(free); k++ {
		for _, i := range in.Tasks[free[k]].After {
			if waiting[i]--; waiting[i] == 0 {
				free = append(free, i)
			}
		}
	}
	for j, count := range waiting {
		if count > 0 {
			return fmt.Errorf("%s is part of, or needed by, a dependency cycle that runs", in.describe(j))
		}
	}
	return nil
}
