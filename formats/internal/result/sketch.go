package result

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/problem"
)

// sketch collects what a result tells about its instance, which is enough to draw it.
type sketch struct {
	jobs, maxJobs int
	names         []string
	tasks         []problem.Task // as far as rows have windows
	byName        map[string]int // the jobs that have no number
	numbered      bool           // some job has one

	machineNames map[int]string
	byMachine    map[string]int // the machines that have no number

	isShop      bool
	workshop    problem.Workshop
	operations  int              // in the workshop
	changeovers map[[2]int]int64 // by job and step
}

// maxSketchedJobs limits the jobs that cost more than a number each.
const maxSketchedJobs = 2_000_000

// newSketch lets job numbers run only as high as a text of that size could plausibly list.
func newSketch(size int, isShop bool) *sketch {
	return &sketch{isShop: isShop, maxJobs: min(100_000+size/16, problem.MaxJobs), byName: map[string]int{}, byMachine: map[string]int{}}
}

// addJob numbers a job that has only a name, in order of appearance.
func (s *sketch) addJob(r *reader, j int, name string, fields *row) (int, error) {
	if j != unstated {
		s.numbered = true
	} else if known, ok := s.byName[name]; ok {
		j = known
	} else {
		j = len(s.byName)
		s.byName[name] = j
	}
	switch {
	case s.numbered && len(s.byName) > 0:
		return 0, errors.New("some rows number their job and others only name it")
	case j < 0 || j >= s.maxJobs || len(s.byName) > maxSketchedJobs:
		return 0, fmt.Errorf("job %d is out of range; jobs count from 1, without large gaps", j+1)
	}
	s.jobs = max(s.jobs, j+1)
	if name != "" {
		s.names = grown(s.names, j+1)
		s.names[j] = name
	}
	if s.isShop {
		return j, r.sketchShopJob(j, fields)
	}
	if fields[colDue] == "" {
		return j, nil
	}
	return j, s.addWindow(r, j, fields)
}

var errSketchTooLarge = errors.New("the result has more jobs with due dates or operations than the limit of 2000000")

func (s *sketch) addWindow(r *reader, j int, fields *row) (err error) {
	if j >= maxSketchedJobs {
		return errSketchTooLarge
	}
	s.tasks = grown(s.tasks, j+1)
	t := &s.tasks[j]
	if t.Due, err = r.time(fields, colDue); err == nil && fields[colRelease] != "" {
		t.Release, err = r.time(fields, colRelease)
	}
	if err == nil && fields[colWeight] != "" {
		t.Weight, err = number.Between("the weight", fields[colWeight], 0, problem.MaxValue)
	}
	return err
}

// addMachine numbers a machine that has only a name, from 1 in order of appearance.
func (s *sketch) addMachine(machine int, name string) (int, error) {
	if machine == unstated {
		machine = cmp.Or(s.byMachine[name], len(s.byMachine)+1)
		s.byMachine[name] = machine
	}
	if s.machineNames == nil {
		s.machineNames = map[int]string{}
	}
	s.machineNames[machine] = name
	if len(s.machineNames) > maxSketchedJobs {
		return 0, errSketchTooLarge
	}
	return machine, nil
}

func grown[T any](list []T, size int) []T {
	if size <= len(list) {
		return list
	}
	return append(list, make([]T, size-len(list))...)
}

// drawSketch sets r.in. The jobs' work stays empty.
func (r *reader) drawSketch() error {
	s := r.sketch
	in := &problem.Instance{Kind: cmp.Or(problem.Kind(r.claims["problem"].value), r.guessKind()), MachineNames: s.machineNames, Machines: 1}
	if s.names != nil {
		in.Names = grown(s.names, s.jobs)
	}
	for _, p := range r.res.Schedule {
		switch first := plan.FirstMachine(in.Kind); {
		case p.Machine != unstated && (p.Machine < first || p.Machine > problem.MaxMachines):
			return fmt.Errorf("job %d runs on machine %d; machines count from %d to %d", p.Job+1, p.Machine, first, problem.MaxMachines)
		case p.Step != unstated && p.Step < 0:
			return fmt.Errorf("job %d has step %d; steps count from 1", p.Job+1, p.Step+1)
		case p.Start < 0 || p.End < p.Start || p.End > 2*problem.MaxTotal:
			return fmt.Errorf("job %d runs from %s to %s, which is not a span of time", p.Job+1, r.scale.Unit().Format(p.Start), r.scale.Unit().Format(p.End))
		}
		in.Machines = max(in.Machines, p.Machine)
	}
	r.in = in
	about := in.Kind.Description()
	if about.NamesMachines {
		in.Machines = 0
	}
	if about.Jobs != problem.JobDurations && s.jobs > maxSketchedJobs {
		return errSketchTooLarge
	}
	switch about.Jobs {
	case problem.JobDurations:
		in.Durations = make([]int64, s.jobs)
	case problem.JobTasks:
		in.Tasks = grown(s.tasks, s.jobs)
	case problem.JobRoutes:
		in.Routes = make([][]problem.Operation, s.jobs)
	case problem.JobWorkshop:
		in.Workshop = s.workshop
		in.Workshop.Jobs = grown(s.workshop.Jobs, s.jobs)
		in.Workshop.Objective = in.Workshop.DefaultObjective()
	default:
		return fmt.Errorf("results of %s cannot be read without their instance", in.Kind)
	}
	return nil
}

// guessKind takes the simplest problem that can have these rows.
func (r *reader) guessKind() problem.Kind {
	pieces := r.res.Schedule
	switch {
	case len(r.late) > 0 || r.sketch.tasks != nil:
		return problem.Overload
	case r.sketch.machineNames != nil, slices.ContainsFunc(pieces, func(p problem.Piece) bool { return p.Step > 0 || p.Machine == 0 }):
		return problem.PJSSP
	case len(pieces) > r.sketch.jobs:
		return problem.KPmtn
	}
	return problem.PCmax
}
