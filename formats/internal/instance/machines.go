package instance

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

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
		return 0, errNoMachine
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

// describe names a machine, as the method machine returned it, in a message.
func (m *machineLabels) describe(machine int) string {
	for name, i := range m.byName {
		if i == -machine {
			return "machine " + input.Quote(name)
		}
	}
	return fmt.Sprintf("machine %d", machine)
}

var errNoMachine = errors.New("an operation has no machine")

var errTooManyNames = errors.New("there are more machine names than the limit of 1000000")

// resolve numbers the named machines after the highest number in use, in order of appearance.
func (m *machineLabels) resolve(in *problem.Instance, flag int) error {
	if len(m.byName) > 0 {
		highest := 0
		for machine := range machinesInUse(in) {
			highest = max(highest, *machine)
		}
		for machine := range machinesInUse(in) {
			if *machine < 0 {
				*machine = highest - *machine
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

// machinesInUse yields the machine of every operation or option.
func machinesInUse(in *problem.Instance) iter.Seq[*int] {
	return func(yield func(*int) bool) {
		for _, route := range in.Routes {
			for i := range route {
				if !yield(&route[i].Machine) {
					return
				}
			}
		}
		for _, job := range in.Workshop.Jobs {
			for _, operation := range job.Operations {
				for i := range operation.Options {
					if !yield(&operation.Options[i].Machine) {
						return
					}
				}
			}
		}
	}
}

// machineIndex finds the machines that operations use, by number or name.
type machineIndex struct {
	numbers map[int]bool
	names   map[string]int
	alike   map[string]int // by appearance, where that differs from the name
}

func indexMachines(in *problem.Instance) machineIndex {
	index := machineIndex{map[int]bool{}, map[string]int{}, map[string]int{}}
	for machine := range machinesInUse(in) {
		index.numbers[*machine] = true
	}
	for machine, name := range in.MachineNames {
		if plain := appearance(name); index.numbers[machine] && plain != name {
			index.alike[plain] = machine
		}
		if other, taken := index.names[name]; index.numbers[machine] && (!taken || machine < other) {
			index.names[name] = machine
		}
	}
	return index
}

func (x machineIndex) meansAll(label string) bool {
	_, isName := x.names[label]
	return !isName && slices.Contains([]string{everyMachine, "all", "all machines", "any", "alle"}, strings.ToLower(label))
}

// findAll finds one machine, a list of them, or all.
func (x machineIndex) findAll(label string) (all []int, err error) {
	if machine, err := x.find(label); err == nil {
		return []int{machine}, nil
	}
	if x.meansAll(label) {
		return slices.Sorted(maps.Keys(x.numbers)), nil
	}
	for part := range parts(unbracketed(label), ",;|\n") {
		machine, err := x.find(part)
		if err != nil {
			return nil, err
		}
		all = append(all, machine)
	}
	if all == nil {
		_, err = x.find(label)
	}
	return all, err
}

func (x machineIndex) find(label string) (int, error) {
	if machine, err := number.Between("", label, 0, problem.MaxMachines); err == nil && x.numbers[machine] {
		return machine, nil
	}
	if machine, found := x.names[label]; found {
		return machine, nil
	}
	for _, byAppearance := range []map[string]int{x.names, x.alike} {
		if machine, found := byAppearance[appearance(label)]; found {
			return machine, nil
		}
	}
	return 0, fmt.Errorf("the unknown machine %s: no operation runs on it", input.Quote(label))
}

// machineRange returns the numbers that a job shop's machines run through. The first is 0 or 1.
func machineRange(in *problem.Instance) (first, last int) {
	first = 1
	for machine := range machinesInUse(in) {
		first, last = min(first, *machine), max(last, *machine)
	}
	return first, last
}

func machineCount(in *problem.Instance) int {
	first, last := machineRange(in)
	return last - first + 1
}
