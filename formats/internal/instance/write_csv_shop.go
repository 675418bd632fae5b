package instance

import (
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// shopColumns returns the columns that a shop has a use for. The objective marks the table as a shop.
func shopColumns(w *problem.Workshop) (written []int) {
	add := func(column int, uses func(problem.ShopJob) bool) {
		if slices.ContainsFunc(w.Jobs, uses) {
			written = append(written, column)
		}
	}
	add(colSetup, func(j problem.ShopJob) bool { return slices.ContainsFunc(j.Operations, hasSetup) })
	add(colFamily, func(j problem.ShopJob) bool {
		return slices.ContainsFunc(j.Operations, func(o problem.ShopOperation) bool { return o.Family != "" })
	})
	add(colOrder, func(j problem.ShopJob) bool { return j.AnyOrder })
	add(colRelease, func(j problem.ShopJob) bool { return j.Release != 0 })
	add(colDue, func(j problem.ShopJob) bool { return j.HasDue })
	add(colWeight, func(j problem.ShopJob) bool { return j.Weight != 1 })
	add(colAfter, func(j problem.ShopJob) bool { return len(j.After) > 0 })
	return append(written, colObjective)
}

func shopCell(in *problem.Instance, column int, at position) cell {
	job := &in.Workshop.Jobs[at.job]
	switch column {
	case colFamily:
		return cell{text: job.Operations[at.step].Family}
	case colOrder:
		if job.AnyOrder {
			return cell{text: "any"}
		}
		return cell{text: "listed"}
	case colObjective:
		return cell{text: string(in.Workshop.Objective)}
	case colRelease, colDue, colWeight, colAfter:
		if column == colDue && !job.HasDue {
			return cell{}
		}
		return taskCell(in, &problem.Task{Release: job.Release, Due: job.Due, Weight: job.Weight, After: job.After}, column)
	}
	return optionCell(in, job.Operations[at.step].Options[at.option], column)
}

func optionCell(in *problem.Instance, o problem.Option, column int) cell {
	switch column {
	case colMachine:
		return whole(o.Machine)
	case colMachineName:
		return cell{text: in.MachineNames[o.Machine]}
	case colSetup:
		return length(in, o.Setup)
	}
	return length(in, o.Duration)
}

// machineCell gives a rule's machine by name where that reads back as the same machine.
func machineCell(in *problem.Instance, index machineIndex, machine int) cell {
	name := in.MachineNames[machine]
	if found, err := index.find(name); name != "" && err == nil && found == machine {
		return cell{text: name}
	}
	if machine == problem.AllMachines {
		return cell{}
	}
	return whole(machine)
}

func changeoverSheet(in *problem.Instance) sheet {
	index := indexMachines(in)
	return sheet{name: "Changeovers", header: []string{"machine", "from", "to", withUnit("duration", in)}, rows: func(yield func([]cell) bool) {
		for _, c := range in.Workshop.Changeovers {
			if !yield([]cell{machineCell(in, index, c.Machine), {text: c.From}, {text: c.To}, length(in, c.Duration)}) {
				return
			}
		}
	}}
}

func downtimeSheet(in *problem.Instance) sheet {
	index, s := indexMachines(in), sheet{name: "Downtime", header: []string{"machine", "start", "end", "at"}}
	if in.Calendar == nil {
		s.header[1] = withUnit("start", in)
	}
	if !slices.ContainsFunc(in.Workshop.Downtime, func(t problem.Downtime) bool { return t.Start == t.End }) {
		s.header = s.header[:3]
	}
	s.rows = func(yield func([]cell) bool) {
		for _, t := range in.Workshop.Downtime {
			row := []cell{machineCell(in, index, t.Machine), momentCell(in, t.Start, opening), momentCell(in, t.End, closing), {}}
			if t.Start == t.End {
				row[1], row[2], row[3] = cell{}, cell{}, row[2]
			}
			if !yield(row[:len(s.header)]) {
				return
			}
		}
	}
	return s
}
