package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Limits on a workshop.
const (
	MaxOperations = 1_000_000 // of all jobs together
	MaxOptions    = 5_000_000 // of all operations together
	MaxRules      = 1_000_000 // changeovers, and likewise spans of downtime

	// MaxHorizon bounds three sums. The first is the horizon: the latest release or end of downtime,
	// plus, for each operation, its longest option and the longest changeover into its family. No
	// schedule without needless waiting ends later. The second is the sum of the weights. The third,
	// if the objective is tardiness, is the horizon times the weight of the jobs with due dates.
	MaxHorizon = int64(1)<<60 - 1
)

func (in *Instance) validateWorkshop() error {
	w := &in.Workshop
	if objectives := []Objective{Makespan, Tardiness, LateWeight}; !slices.Contains(objectives, w.Objective) {
		return fmt.Errorf("unknown objective %q; choose from %v", w.Objective, objectives)
	}
	if err := w.validateSize(); err != nil {
		return err
	}
	used := usage{machines: map[int]int{}, families: map[string]bool{}}
	for j := range w.Jobs {
		if err := in.validateShopJob(&w.Jobs[j], &used); err != nil {
			return fmt.Errorf("%s: %w", in.describe(j), err)
		}
	}
	if err := in.validateAfter(); err != nil {
		return err
	}
	if err := in.validateChangeovers(&used); err != nil {
		return err
	}
	for i, d := range w.Downtime {
		if err := in.validateDowntime(d, &used); err != nil {
			return fmt.Errorf("downtime %d: %w", i+1, err)
		}
	}
	return in.validateSums()
}

func (w *Workshop) validateSize() error {
	var operations, options int
	for j := range w.Jobs {
		operations += len(w.Jobs[j].Operations)
		for _, op := range w.Jobs[j].Operations {
			options += len(op.Options)
		}
	}
	switch {
	case operations > MaxOperations:
		return fmt.Errorf("%d operations are more than the limit of %d", operations, MaxOperations)
	case options > MaxOptions:
		return fmt.Errorf("%d options are more than the limit of %d", options, MaxOptions)
	case len(w.Changeovers) > MaxRules:
		return fmt.Errorf("%d changeovers are more than the limit of %d", len(w.Changeovers), MaxRules)
	case len(w.Downtime) > MaxRules:
		return fmt.Errorf("%d spans of downtime are more than the limit of %d", len(w.Downtime), MaxRules)
	}
	return nil
}

// usage records the machines and families that the operations name. A rule for any other is most
// likely misspelt, and would silently hold for nothing.
type usage struct {
	operations int         // seen so far
	machines   map[int]int // the last operation, counted from 1, that named each machine
	families   map[string]bool
}

func (in *Instance) validateShopJob(job *ShopJob, used *usage) error {
	if len(job.Operations) == 0 {
		return errors.New("it has no operations")
	}
	for step, op := range job.Operations {
		if err := in.validateOperation(op, used); err != nil {
			return fmt.Errorf("step %d: %w", step+1, err)
		}
	}
	task := Task{Release: job.Release, Due: job.Due, Weight: job.Weight, After: job.After}
	return task.validate(in.Jobs())
}

func (in *Instance) validateOperation(op ShopOperation, used *usage) error {
	if len(op.Options) == 0 {
		return errors.New("it has no option, so no machine can run it")
	}
	used.operations++
	if op.Family != "" {
		used.families[op.Family] = true
	}
	for _, o := range op.Options {
		if err := inRange("machine", int64(o.Machine), MaxMachines); err != nil {
			return err
		}
		if err := inRange("duration", o.Duration, MaxValue); err != nil {
			return err
		}
		if err := inRange("setup", o.Setup, MaxValue); err != nil {
			return err
		}
		if used.machines[o.Machine] == used.operations {
			return fmt.Errorf("it has two options on %s", in.describeMachine(o.Machine))
		}
		used.machines[o.Machine] = used.operations
	}
	return nil
}

// validateAfter refuses jobs that wait for each other, by depth-first search, and names the cycle.
func (in *Instance) validateAfter() error {
	jobs := in.Workshop.Jobs
	if !slices.ContainsFunc(jobs, func(job ShopJob) bool { return len(job.After) > 0 }) {
		return nil
	}
	followed := make([]int, len(jobs)) // how many of its predecessors the search has entered
	onPath := make([]bool, len(jobs))
	var path []int
	for root := range jobs {
		path = append(path, root)
		for len(path) > 0 {
			j := path[len(path)-1]
			onPath[j] = followed[j] < len(jobs[j].After)
			if !onPath[j] {
				path = path[:len(path)-1]
				continue
			}
			before := jobs[j].After[followed[j]]
			followed[j]++
			if onPath[before] {
				return in.cycleError(path[slices.Index(path, before):])
			}
			path = append(path, before)
		}
	}
	return in.validateNames()
}

// cycleError names jobs of which each is after the next, and the last after the first.
func (in *Instance) cycleError(cycle []int) error {
	const mostNamed = 8
	var names []string
	for _, j := range cycle[:min(len(cycle), mostNamed)] {
		names = append(names, in.describe(j))
	}
	if len(cycle) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(cycle)-mostNamed))
	}
	return fmt.Errorf(`"after" forms a cycle: %s after %s`, strings.Join(names, " after "), names[0])
}

func (in *Instance) validateChangeovers(used *usage) error {
	first := make(map[Changeover]int, len(in.Workshop.Changeovers))
	for i, c := range in.Workshop.Changeovers {
		key := Changeover{Machine: c.Machine, From: c.From, To: c.To}
		err := inRange("duration", c.Duration, MaxValue)
		switch earlier, repeated := first[key]; {
		case !used.families[c.From]:
			err = fmt.Errorf("no operation has the family %q", c.From)
		case !used.families[c.To]:
			err = fmt.Errorf("no operation has the family %q", c.To)
		case c.Machine != AllMachines && used.machines[c.Machine] == 0:
			err = fmt.Errorf("no operation can run on %s", in.describeMachine(c.Machine))
		case repeated:
			err = fmt.Errorf("it repeats changeover %d", earlier+1)
		}
		if err != nil {
			return fmt.Errorf("changeover %d, from %q to %q: %w", i+1, c.From, c.To, err)
		}
		first[key] = i
	}
	return nil
}

func (in *Instance) validateDowntime(d Downtime, used *usage) error {
	switch {
	case used.machines[d.Machine] == 0:
		return fmt.Errorf("no operation can run on %s", in.describeMachine(d.Machine))
	case d.End < d.Start:
		return fmt.Errorf("it ends at %s, before it starts at %s", in.Unit.Format(d.End), in.Unit.Format(d.Start))
	}
	if err := inRange("start", d.Start, MaxValue); err != nil {
		return err
	}
	return inRange("end", d.End, MaxValue)
}

// validateSums holds the three sums to MaxHorizon. No term exceeds 3*MaxValue, so none of them
// overflows before it is compared.
func (in *Instance) validateSums() error {
	w := &in.Workshop
	var horizon, weight, dueWeight int64
	for j := range w.Jobs {
		horizon = max(horizon, w.Jobs[j].Release)
	}
	for _, d := range w.Downtime {
		horizon = max(horizon, d.End)
	}
	longestInto := map[string]int64{}
	for _, c := range w.Changeovers {
		longestInto[c.To] = max(longestInto[c.To], c.Duration)
	}
	for j, job := range w.Jobs {
		for _, op := range job.Operations {
			horizon += op.longest() + longestInto[op.Family]
			if horizon > MaxHorizon {
				return fmt.Errorf("%s: the durations, setups and changeovers add up to more than the limit of %d", in.describe(j), MaxHorizon)
			}
		}
		weight += job.Weight
		if weight > MaxHorizon {
			return fmt.Errorf("%s: the weights add up to more than the limit of %d", in.describe(j), MaxHorizon)
		}
		if job.HasDue {
			dueWeight += job.Weight
		}
	}
	if w.Objective == Tardiness && horizon > 0 && dueWeight > MaxHorizon/horizon {
		return fmt.Errorf("the weighted tardiness could overflow: weights of %d in all, times a horizon of %d, are more than the limit of %d; use smaller weights or a coarser unit of time",
			dueWeight, horizon, MaxHorizon)
	}
	return nil
}
