package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// draft is an instance in the making.
type draft struct {
	in       problem.Instance // its Kind is what the file says, if anything
	flags    Options
	scale    *number.Scale
	shape    shape
	expected int // the most jobs that the text can hold
	job      job // the one being read
	parts    int // fragments, predecessors and options so far
	links    links
	machines machineLabels
	shop     shopDraft
	periods  []int64 // nil, or one a task; 0 for a task that runs once
	unit     string  // of the times in the table of jobs, for tables of rules that name none
	dateDraft
	notes
}

// shape is what a file's jobs look like. Problems whose jobs look alike share one, and the rest of
// the file or a flag tells them apart. The zero shape is not known yet.
type shape int

const (
	plainJobs     shape = iota + 1 // a duration each
	windowJobs                     // a release, a due date and fragments
	operationJobs                  // operations on machines that they name
)

// shapeOf returns the shape of a problem's jobs, or 0 if kind is no problem.
func shapeOf(kind problem.Kind) shape {
	switch kind.Description().Jobs {
	case problem.JobDurations:
		return plainJobs
	case problem.JobTasks:
		return windowJobs
	case problem.JobRoutes, problem.JobWorkshop:
		return operationJobs
	}
	return 0
}

// kind returns the problem that jobs of this shape mean if nothing says otherwise.
func (s shape) kind() problem.Kind {
	kinds := problem.Kinds()
	if i := slices.IndexFunc(kinds, func(kind problem.Kind) bool { return shapeOf(kind) == s }); i >= 0 {
		return kinds[i]
	}
	return ""
}

func (d *draft) jobs() int {
	return len(d.in.Durations) + len(d.in.Tasks) + len(d.in.Routes) + len(d.in.Workshop.Jobs)
}

func (d *draft) setKind(text string) error {
	d.in.Kind = problem.Kind(strings.ToLower(strings.TrimSpace(text)))
	if d.in.Kind.Validate() != nil {
		return fmt.Errorf("unknown problem %s; choose from %v", input.Quote(text), problem.Kinds())
	}
	d.shape = cmp.Or(d.shape, shapeOf(d.in.Kind))
	return nil
}

func (d *draft) setMachines(text string) (err error) {
	if d.flags.Machines == 0 {
		d.in.Machines, err = number.Between("the number of machines", text, 1, problem.MaxMachines)
	}
	return err
}

func (d *draft) setGranularity(text, unit string) (err error) {
	if d.flags.Granularity != "" || d.flags.Problem == problem.PCmax {
		return nil // a value that is replaced must not refine the tick
	}
	if d.in.Granularity, err = d.scale.Time("the granularity", text, unit); err == nil && d.in.Granularity == 0 {
		return errors.New("the granularity must be more than 0")
	}
	return err
}

// finish applies the overrides, and does what had to wait for the last job.
func (d *draft) finish() (err error) {
	in := &d.in
	if d.flags.Granularity != "" {
		if in.Granularity, err = d.scale.Flag("--granularity", d.flags.Granularity); err != nil {
			return err
		}
	}
	if err := d.chooseKind(); err != nil {
		return err
	}
	switch in.Kind.Description().Jobs {
	case problem.JobRoutes:
		err = d.machines.resolve(in, d.flags.Machines)
	case problem.JobWorkshop:
		err = d.finishShop()
	case problem.JobTasks:
		in.Machines = cmp.Or(d.flags.Machines, in.Machines, 1)
		if err = d.links.resolve(in); err == nil && d.periods != nil {
			err = d.expandPeriods()
		}
	case problem.JobDurations:
		if in.Machines = cmp.Or(d.flags.Machines, in.Machines); in.Machines == 0 {
			err = errors.New("the file does not say how many machines there are; give --machines")
		}
	}
	if err != nil {
		return err
	}
	if asked := cmp.Or(d.flags.Objective, d.shop.objective); asked != "" && asked != in.Objective() {
		return fmt.Errorf("the objective of %s is %s, not %s; the problem shop has a choice", in.Kind, in.Objective(), asked)
	}
	in.Unit = d.scale.Unit()
	if err := cmp.Or(d.finishCalendar(), in.Validate()); err != nil {
		return err
	}
	d.warnOfDigitDates()
	d.warnOfShortcuts()
	return nil
}

// chooseKind takes the problem from the flag, else from the file, else from what the file uses.
func (d *draft) chooseKind() error {
	kind := cmp.Or(d.flags.Problem, d.in.Kind)
	if kind == "" && d.shape != plainJobs && d.shape != windowJobs && cmp.Or(d.shop.feature, string(d.flags.Objective), string(d.shop.objective)) != "" {
		kind = problem.Shop
	}
	kind = cmp.Or(kind, cmp.Or(d.shape, plainJobs).kind())
	cuts := d.flags.Granularity != "" || d.in.Granularity != 0
	if kind == problem.PCmax && d.flags.Problem == "" && cuts && (d.in.Kind == "" || d.flags.Granularity != "") {
		kind = problem.KPmtn
	}
	d.in.Kind = kind
	switch about := kind.Description(); {
	case d.shape != 0 && d.shape != shapeOf(kind):
		return fmt.Errorf("the problem is %s, but the jobs are those of %s", kind, d.shape.kind())
	case d.shop.feature != "" && about.Jobs != problem.JobWorkshop:
		return d.shop.refuse(kind)
	case cuts && !about.HasGranularity:
		return fmt.Errorf("a granularity belongs to the problem kpmtn, not to %s", kind)
	case !cuts && about.HasGranularity:
		return fmt.Errorf("%s needs a granularity; give --granularity", kind)
	}
	return nil
}

// errDowntime answers those who take preemption to mean pausing for a calendar.
var errDowntime = errors.New(`for pcmax, kpmtn, overload and pjssp, breaks and machine downtime are not supported; the problem shop has "downtime" and --working-hours`)

const downtimeWords = "break breaks calendar calendars downtime downtimes availability unavailable maintenance"
