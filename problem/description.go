package problem

import "fmt"

// Description says what sets a problem apart. Readers, writers, charts and the checker ask it, so
// that none of them keeps a list of problems.
type Description struct {
	Kind Kind
	Jobs JobData // the field of Instance that holds the jobs

	Steps          bool // a job is a list of operations or fragments, not one piece of work
	Preempts       bool // a step may run in several pieces
	HasGranularity bool // every piece but a job's last lasts at least Instance.Granularity
	NamesMachines  bool // operations name their machines; otherwise there are Instance.Machines identical ones
	DropsLate      bool // a late job does not run at all

	// Minimises is the objective, or "" if each instance chooses its own. See [Instance.Objective].
	Minimises Objective
}

// JobData names the field of Instance that holds the jobs of a problem.
type JobData int

// The forms that jobs take. The zero JobData is none of them.
const (
	JobDurations JobData = iota + 1 // Instance.Durations
	JobTasks                        // Instance.Tasks
	JobRoutes                       // Instance.Routes
	JobWorkshop                     // Instance.Workshop
)

var descriptions = [...]Description{
	{Kind: PCmax, Jobs: JobDurations, Minimises: Makespan},
	{Kind: KPmtn, Jobs: JobDurations, Preempts: true, HasGranularity: true, Minimises: Makespan},
	{Kind: Overload, Jobs: JobTasks, Steps: true, DropsLate: true, Minimises: LateWeight},
	{Kind: PJSSP, Jobs: JobRoutes, Steps: true, Preempts: true, NamesMachines: true, Minimises: Makespan},
	{Kind: Shop, Jobs: JobWorkshop, Steps: true, NamesMachines: true},
}

// unknownProblem describes a kind that is no problem. Its jobs have no form.
var unknownProblem Description

func (k Kind) description() *Description {
	for i := range descriptions {
		if descriptions[i].Kind == k {
			return &descriptions[i]
		}
	}
	return &unknownProblem
}

// Description returns the description of the problem, or the zero Description if there is no such
// problem, which [Kind.Validate] reports.
func (k Kind) Description() Description { return *k.description() }

// Validate returns an error that lists the problems if k is none of them.
func (k Kind) Validate() error {
	if k.description() == &unknownProblem {
		return fmt.Errorf("unknown problem %q; choose from %v", k, Kinds())
	}
	return nil
}

// Objective returns what the instance minimises.
func (in *Instance) Objective() Objective {
	d := in.Kind.description()
	if d.Jobs == JobWorkshop {
		return in.Workshop.Objective
	}
	return d.Minimises
}
