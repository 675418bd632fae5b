package problem

import (
	"errors"
	"fmt"
)

// Limits on an instance. They leave room to add several totals without overflow; a product, such
// as machines times makespan, can still overflow and needs its own guard.
const (
	MaxJobs     = 20_000_000
	MaxMachines = 10_000_000  // also the largest machine number in a job shop
	MaxValue    = int64(1e15) // any one time or weight
	MaxTotal    = int64(1e18) // the sum of all work, and the sum of all weights
)

// Validate reports the first reason why the instance is not well formed, or nil.
// Everything else in this module assumes a valid instance.
func (in *Instance) Validate() error {
	if err := in.validateShape(); err != nil {
		return err
	}
	if in.Kind.description().Jobs == JobWorkshop {
		return in.validateWorkshop()
	}
	var work, weight int64
	for j := range in.Jobs() {
		if err := in.validateJob(j, &work); err != nil {
			return fmt.Errorf("%s: %w", in.describe(j), err)
		}
		if len(in.Tasks) > 0 {
			weight += in.Tasks[j].Weight
			if weight > MaxTotal {
				return fmt.Errorf("the weights add up to more than the limit of %d", MaxTotal)
			}
		}
	}
	if len(in.Tasks) > 0 {
		return in.validateNames()
	}
	return nil
}

// validateNames requires distinct names, for instances whose files refer to jobs by name.
func (in *Instance) validateNames() error {
	first := make(map[string]int, len(in.Names))
	for j, name := range in.Names {
		if i, taken := first[name]; taken && name != "" {
			return fmt.Errorf("%s: job %d has the same name", in.describe(j), i+1)
		}
		first[name] = j
	}
	return nil
}

func (in *Instance) validateShape() error {
	if err := in.Kind.Validate(); err != nil {
		return err
	}
	n, d := in.Jobs(), in.Kind.description()
	switch {
	case n != len(in.Durations)+len(in.Tasks)+len(in.Routes)+len(in.Workshop.Jobs):
		return fmt.Errorf("the jobs do not have the shape that %s needs", in.Kind)
	case d.Jobs != JobWorkshop && len(in.Workshop.Changeovers)+len(in.Workshop.Downtime) > 0:
		return fmt.Errorf("%s has neither changeovers nor downtime; %s has", in.Kind, Shop)
	case n > MaxJobs:
		return fmt.Errorf("%d jobs are more than the limit of %d", n, MaxJobs)
	case in.Names != nil && len(in.Names) != n:
		return fmt.Errorf("%d names for %d jobs", len(in.Names), n)
	case !d.NamesMachines && (in.Machines < 1 || in.Machines > MaxMachines):
		return fmt.Errorf("the number of machines is %d; it must be from 1 to %d", in.Machines, MaxMachines)
	case d.HasGranularity && (in.Granularity < 1 || in.Granularity > MaxValue):
		return fmt.Errorf("the granularity is %d; it must be from 1 to %d", in.Granularity, MaxValue)
	case in.Unit.Decimals < 0 || in.Unit.Decimals > 15:
		return fmt.Errorf("the unit has %d decimals; it must have from 0 to 15", in.Unit.Decimals)
	}
	return in.Calendar.Validate()
}

func (in *Instance) validateJob(j int, total *int64) error {
	if in.Steps(j) == 0 {
		return errors.New("it has no operations or fragments")
	}
	for step := range in.Steps(j) {
		work := in.work(j, step)
		if err := inRange("duration", work, MaxValue); err != nil {
			return err
		}
		*total += work
		if *total > MaxTotal {
			return fmt.Errorf("the durations add up to more than the limit of %d", MaxTotal)
		}
		if len(in.Routes) > 0 {
			if err := inRange("machine", int64(in.Routes[j][step].Machine), MaxMachines); err != nil {
				return err
			}
		}
	}
	if len(in.Tasks) > 0 {
		return in.Tasks[j].validate(len(in.Tasks))
	}
	return nil
}

func (t *Task) validate(jobs int) error {
	for _, before := range t.After {
		if before < 0 || before >= jobs {
			return fmt.Errorf("its predecessor %d does not exist", before+1)
		}
	}
	if err := inRange("release", t.Release, MaxValue); err != nil {
		return err
	}
	if err := inRange("due date", t.Due, MaxValue); err != nil {
		return err
	}
	return inRange("weight", t.Weight, MaxValue)
}

func inRange(what string, value, limit int64) error {
	if value < 0 || value > limit {
		return fmt.Errorf("its %s is %d; it must be from 0 to %d", what, value, limit)
	}
	return nil
}
