package result

import (
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// row holds the fields of a piece or a late job as the file spells them; "" is absent.
type row [readColumns]string

// unstated is the step, the machine or, in a shop, the end of a piece whose row leaves it out.
const unstated = -1 << 31

func (r *reader) push(p problem.Piece) error {
	if len(r.res.Schedule) == r.maxPieces() {
		return fmt.Errorf("the schedule has more than the limit of %d rows", r.maxPieces())
	}
	r.res.Schedule = append(r.res.Schedule, p)
	return nil
}

func (r *reader) addPiece(fields *row) (err error) {
	p := problem.Piece{Step: unstated}
	if p.Job, err = r.job(fields); err != nil {
		return err
	}
	if fields[colStep] != "" {
		if p.Step, err = index("the step", fields[colStep]); err != nil {
			return err
		}
		p.Step--
	}
	if p.Machine, err = r.machine(fields); err != nil {
		return err
	}
	if p.Start, err = r.moment(fields, colStart, colStartDate); err != nil {
		return err
	}
	if p.End, err = r.end(fields, p); err != nil {
		return err
	}
	if r.sketchesShop() {
		if err := r.sketchOperation(p, fields); err != nil {
			return err
		}
	}
	return r.push(p)
}

// addJob takes a row that describes a job and is no piece.
func (r *reader) addJob(fields *row) error {
	_, err := r.job(fields)
	return err
}

func (r *reader) addLate(fields *row) error {
	j, err := r.job(fields)
	r.late = append(r.late, j)
	if len(r.late) > r.maxPieces() {
		return fmt.Errorf("there are more late jobs than the limit of %d", r.maxPieces())
	}
	return err
}

// index reads the number of a job, a step or a machine. The checker judges whether it exists.
func index(what, text string) (int, error) {
	const limit = 1 << 30
	return number.Between(what, text, -limit, limit)
}

func (r *reader) time(fields *row, c column) (int64, error) {
	if fields[c] == "" {
		return 0, fmt.Errorf("a row has no %q", columnKeys[c])
	}
	ticks, err := r.scale.Ticks(fields[c], "")
	if err != nil && (isDate(fields[c]) || c.in(dateColumns)) {
		ticks, err = r.dateTicks(fields[c])
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", columnKeys[c], err)
	}
	return ticks, nil
}

// end falls back on the row's duration, and then on that of work that cannot be cut.
func (r *reader) end(fields *row, p problem.Piece) (int64, error) {
	switch {
	case fields[colEnd] != "" || r.hasDate(fields, colEndDate):
	case fields[colDuration] != "":
		duration, err := r.time(fields, colDuration)
		return p.Start + duration, err // an overflow ends before the start, which the checker refuses
	case r.in != nil && r.in.Kind == problem.PCmax && 0 <= p.Job && p.Job < r.in.Jobs():
		return p.Start + r.in.Durations[p.Job], nil
	case r.in != nil && r.isShop():
		return unstated, nil // it follows from the step and the machine, once these are known
	}
	return r.moment(fields, colEnd, colEndDate)
}

// job takes a number or a name under "job", or a name under "name". Where a row has both a number
// and a name, they must agree.
func (r *reader) job(fields *row) (int, error) {
	label, name := fields[colJob], fields[colName]
	if label == "" && name == "" {
		return 0, errors.New(`a row has neither "job" nor "name"`)
	}
	j := unstated
	if number.Is(label) {
		position, err := index("the job", label)
		if err != nil {
			return 0, err
		}
		j = position - 1
	} else if name == "" {
		name = label
	}
	switch {
	case r.in == nil:
		return r.sketch.addJob(r, j, name, fields)
	case j == unstated:
		return r.jobNamed(name), nil
	case j < 0 || j >= r.in.Jobs():
		if named, ok := r.namesIndex()[label]; ok && named != unstated {
			return named, nil
		}
	case name != "" && r.in.JobName(j) != "" && name != r.in.JobName(j):
		r.contradict("job %d is called %s in the result, but %s in the instance", j+1, input.Quote(name), input.Quote(r.in.JobName(j)))
	}
	return j, nil
}

func (r *reader) jobNamed(name string) int {
	j, found := r.namesIndex()[name]
	if !found {
		r.contradict("the instance has no job called %s", input.Quote(name))
	} else if j == unstated {
		r.contradict("several jobs are called %s; give the job's number", input.Quote(name))
	}
	return j
}

func (r *reader) namesIndex() map[string]int {
	if r.names == nil {
		r.names = make(map[string]int, len(r.in.Names))
		for j, name := range r.in.Names {
			if _, taken := r.names[name]; taken {
				j = unstated
			}
			r.names[name] = j
		}
	}
	return r.names
}

// machine takes a number or a name under "machine", or a name under "machine_name". Where a row has
// both, the name may not be that of another machine.
func (r *reader) machine(fields *row) (machine int, err error) {
	label, name := fields[colMachine], fields[colMachineName]
	machine = unstated
	if number.Is(label) {
		machine, err = index("the machine", label)
	} else if label != "" {
		name = label
	}
	switch {
	case name == "" || err != nil:
		return machine, err
	case r.in == nil:
		return r.sketch.addMachine(machine, name)
	case machine != unstated && r.in.MachineNames[machine] == name:
		return machine, nil
	}
	if r.machines == nil {
		r.machines = make(map[string]int, len(r.in.MachineNames))
		for machine, name := range r.in.MachineNames {
			r.machines[name] = machine
		}
	}
	named, found := r.machines[name]
	switch {
	case machine == unstated && found:
		return named, nil
	case machine == unstated:
		return 0, fmt.Errorf("the machine %s is no number, and the instance has none of that name", input.Quote(name))
	case found:
		r.contradict("a row has the machine %d but the name %s, which is that of machine %d; change both, or leave one out", machine, input.Quote(name), named)
	}
	return machine, nil
}
