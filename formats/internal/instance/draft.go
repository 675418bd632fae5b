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
	flags    Overrides
	scale    *number.Scale
	shape    problem.Kind // of the jobs; see shapeOf
	expected int          // the most jobs that the text can hold
	job      job          // the one being read
	parts    int          // fragments, predecessors and operations so far
	links    links
	machines machineLabels
}

// shapeOf returns the problem that stands for all those with the same kind of jobs.
func shapeOf(kind problem.Kind) problem.Kind {
	if kind == problem.KPmtn {
		return problem.PCmax
	}
	return kind
}

func (d *draft) jobs() int { return len(d.in.Durations) + len(d.in.Tasks) + len(d.in.Routes) }

func (d *draft) setKind(text string) error {
	d.in.Kind = problem.Kind(strings.ToLower(strings.TrimSpace(text)))
	if !slices.Contains(problem.Kinds(), d.in.Kind) {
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
	switch in.Kind {
	case problem.PJSSP:
		err = d.machines.resolve(in, d.flags.Machines)
	case problem.Overload:
		in.Machines, err = cmp.Or(d.flags.Machines, in.Machines, 1), d.links.resolve(in)
	default:
		if in.Machines = cmp.Or(d.flags.Machines, in.Machines); in.Machines == 0 {
			err = errors.New("the file does not say how many machines there are; give --machines")
		}
	}
	if err != nil {
		return err
	}
	in.Unit = d.scale.Unit()
	return in.Validate()
}

func (d *draft) chooseKind() error {
	kind := cmp.Or(d.flags.Problem, d.in.Kind, d.shape, problem.PCmax)
	cuts := d.flags.Granularity != "" || d.in.Granularity != 0
	if kind == problem.PCmax && d.flags.Problem == "" && cuts && (d.in.Kind == "" || d.flags.Granularity != "") {
		kind = problem.KPmtn
	}
	switch d.in.Kind = kind; {
	case !slices.Contains(problem.Kinds(), kind):
		return fmt.Errorf("unknown problem %q; choose from %v", kind, problem.Kinds())
	case d.shape != "" && d.shape != shapeOf(kind):
		return fmt.Errorf("the problem is %s, but the jobs are those of %s", kind, d.shape)
	case cuts && kind != problem.KPmtn:
		return fmt.Errorf("a granularity belongs to the problem kpmtn, not to %s", kind)
	case !cuts && kind == problem.KPmtn:
		return errors.New("kpmtn needs a granularity; give --granularity")
	}
	return nil
}

// errDowntime answers those who take preemption to mean pausing for a calendar.
var errDowntime = errors.New("breaks, calendars and machine downtime are not supported: machines are always available")

const downtimeWords = "break breaks calendar calendars downtime downtimes availability unavailable maintenance"
