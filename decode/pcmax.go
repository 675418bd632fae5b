package decode

// The layouts of pcmax. Machines count from 0.
//
// "assignment": each job has a field "machine". Its machine is Base plus the number of true literals.
//
// "flow": some jobs have such a field. For the others, a field "starts" holds integer or Boolean variables:
// the one at index k says how many jobs as long as the field's Job start at time Base + k.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

const unassigned = -1

func pcmax(in *problem.Instance, vars formats.VarMap, model *formats.Model) (problem.Schedule, error) {
	if vars.Layout != "assignment" && vars.Layout != "flow" {
		return nil, unknownLayout(vars)
	}
	machines := slices.Repeat([]int{unassigned}, in.Jobs())
	for _, f := range vars.Fields {
		if f.Name != "machine" {
			continue
		}
		machine := value(f, model)
		if machine < 0 || machine >= int64(in.Machines) {
			return nil, fmt.Errorf("the variable map puts job %d on a machine that does not exist", f.Job+1)
		}
		machines[f.Job] = int(machine)
	}
	if vars.Layout == "flow" {
		if err := followFlow(in, flowArcs(in, vars, model), machines); err != nil {
			return nil, err
		}
	}
	if j := slices.Index(machines, unassigned); j >= 0 {
		return nil, fmt.Errorf("job %d gets no machine", j+1)
	}
	loads := make([]int64, slices.Max(machines)+1)
	s := make(problem.Schedule, len(machines))
	for j, x := range machines {
		s[j] = problem.Piece{Job: j, Machine: x, Start: loads[x], End: loads[x] + in.Durations[j]}
		loads[x] = s[j].End
	}
	return s, nil
}

// flowArc says that so many jobs of a duration start at a time.
type flowArc struct{ start, duration, jobs int64 }

// flowArcs returns the arcs that carry flow, in order of start.
func flowArcs(in *problem.Instance, vars formats.VarMap, model *formats.Model) []flowArc {
	var arcs []flowArc
	for _, f := range vars.Fields {
		for k, l := range f.Lits {
			if jobs := model.Value(l.Var()); f.Name == "starts" && jobs > 0 {
				arcs = append(arcs, flowArc{f.Base + int64(k), in.Durations[f.Job], jobs})
			}
		}
	}
	slices.SortStableFunc(arcs, func(a, b flowArc) int { return cmp.Compare(a.start, b.start) })
	return arcs
}

// followFlow splits the flow into paths, and gives each path a machine that has no work yet.
func followFlow(in *problem.Instance, arcs []flowArc, machines []int) error {
	waiting := map[int64][]int{} // the jobs without a machine, by duration
	unused := 0
	for j, x := range machines {
		if duration := in.Durations[j]; x == unassigned {
			waiting[duration] = append(waiting[duration], j)
		} else if duration > 0 {
			unused = max(unused, x+1)
		}
	}
	free := map[int64][]int{} // the machines, by the time at which their paths have arrived
	for _, arc := range arcs {
		for range arc.jobs {
			if arc.start == 0 {
				free[0] = append(free[0], unused)
				unused++
			}
			jobs, ready := waiting[arc.duration], free[arc.start]
			if len(jobs) == 0 || len(ready) == 0 {
				return errors.New("the values of the arcs do not form a flow of the jobs")
			}
			machines[jobs[0]] = ready[0]
			waiting[arc.duration], free[arc.start] = jobs[1:], ready[1:]
			free[arc.start+arc.duration] = append(free[arc.start+arc.duration], ready[0])
		}
	}
	return nil
}
