package instance

import (
	"errors"
	"fmt"
	"iter"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

const maxMachineLabels = 1_000_000

// machineLabels lets operations call their machines by number or by name. Until resolve, an
// operation holds a number as it is, and the i-th name as -i.
type machineLabels struct {
	byName map[string]int
}

func (m *machineLabels) machine(label string) (int, error) {
	if label == "" {
		return 0, errors.New("an operation has no machine")
	}
	if number.Is(label) {
		return number.Between("the machine", label, 0, problem.MaxMachines)
	}
	if m.byName[label] == 0 {
		if len(m.byName) == maxMachineLabels {
			return 0, errTooManyNames
		}
		if m.byName == nil {
			m.byName = map[string]int{}
		}
		m.byName[label] = len(m.byName) + 1
	}
	return -m.byName[label], nil
}

var errTooManyNames = errors.New("there are more machine names than the limit of 1000000")

// resolve numbers the named machines after the highest number in use, in order of appearance.
func (m *machineLabels) resolve(in *problem.Instance, flag int) error {
	if len(m.byName) > 0 {
		highest := 0
		for operation := range operations(in) {
			highest = max(highest, operation.Machine)
		}
		for operation := range operations(in) {
			if operation.Machine < 0 {
				operation.Machine = highest - operation.Machine
			}
		}
		for name, i := range m.byName {
			if err := nameMachine(in, highest+i, name); err != nil {
				return err
			}
		}
	}
	if flag != 0 && flag != machineCount(in) {
		return fmt.Errorf("--machines %d does not apply: the operations of this job shop name their %d machines", flag, machineCount(in))
	}
	return nil
}

func nameMachine(in *problem.Instance, machine int, name string) error {
	if other, named := in.MachineNames[machine]; named && other != name {
		return fmt.Errorf("machine %d is called both %s and %s", machine, input.Quote(other), input.Quote(name))
	}
	if len(in.MachineNames) > maxMachineLabels {
		return errTooManyNames
	}
	if in.MachineNames == nil {
		in.MachineNames = map[int]string{}
	}
	in.MachineNames[machine] = name
	return nil
}

func operations(in *problem.Instance) iter.Seq[*problem.Operation] {
	return func(yield func(*problem.Operation) bool) {
		for _, route := range in.Routes {
			for i := range route {
				if !yield(&route[i]) {
					return
				}
			}
		}
	}
}

// machineRange returns the numbers that a job shop's machines run through. The first is 0 or 1.
func machineRange(in *problem.Instance) (first, last int) {
	first = 1
	for operation := range operations(in) {
		first, last = min(first, operation.Machine), max(last, operation.Machine)
	}
	return first, last
}

func machineCount(in *problem.Instance) int {
	first, last := machineRange(in)
	return last - first + 1
}
