package model

import (
	"slices"

	"github.com/schedsat/schedsat/problem"
)

// NoFamily is the family of an operation that no changeover touches.
const NoFamily = 0

// maxTableCells caps the cells of all changeover matrices together. A shop that would need more
// keeps its entries in a map, so that memory stays linear in the instance.
const maxTableCells = 1 << 21

type changeoverKey struct{ machine, from, to int32 }

// Changeover returns the least time between an operation of the family from and any later operation
// of the family to on the machine, whether or not others run between them.
func (s *Shop) Changeover(machine, from, to int32) int64 {
	if table := s.Machines[machine].table; table != nil {
		return table[from*s.Families+to]
	}
	return s.sparseChangeover(machine, from, to)
}

func (s *Shop) sparseChangeover(machine, from, to int32) int64 {
	if s.sparse == nil || from == NoFamily || to == NoFamily {
		return 0
	}
	if d, own := s.sparse[changeoverKey{machine, from, to}]; own {
		return d
	}
	return s.sparse[changeoverKey{problem.AllMachines, from, to}]
}

// namedFamilies numbers from 1 the families that a changeover of positive length names.
func namedFamilies(changeovers []problem.Changeover) map[string]int32 {
	families := map[string]int32{}
	for _, c := range changeovers {
		for _, name := range [...]string{c.From, c.To} {
			if name != "" && c.Duration > 0 && families[name] == NoFamily {
				families[name] = int32(len(families)) + 1
			}
		}
	}
	return families
}

func (s *Shop) addChangeovers(changeovers []problem.Changeover, families map[string]int32, machines map[int]int32) {
	entries := map[changeoverKey]int64{}
	hasOwn := map[int32]bool{}
	longestShared := int64(0)
	for _, c := range changeovers {
		key := changeoverKey{problem.AllMachines, families[c.From], families[c.To]}
		m, used := machines[c.Machine]
		switch {
		case key.from == NoFamily || key.to == NoFamily:
			continue
		case c.Machine == problem.AllMachines:
			longestShared = max(longestShared, c.Duration)
		case used:
			key.machine, hasOwn[m] = m, true
			s.Machines[m].LongestChangeover = max(s.Machines[m].LongestChangeover, c.Duration)
		default:
			continue
		}
		entries[key] = c.Duration
	}
	for m := range s.Machines {
		machine := &s.Machines[m]
		machine.LongestChangeover = max(machine.LongestChangeover, longestShared)
		if !slices.ContainsFunc(machine.Ops, func(i int32) bool { return s.Ops[i].Family != NoFamily }) {
			machine.LongestChangeover = 0
		}
		s.HasChangeovers = s.HasChangeovers || machine.LongestChangeover > 0
	}
	if int64(s.Families)*int64(s.Families) > maxTableCells/int64(len(hasOwn)+1) {
		s.sparse = entries
		return
	}
	s.fillTables(entries, hasOwn)
}

// fillTables gives one matrix to each machine with entries of its own, and one to all the others.
func (s *Shop) fillTables(entries map[changeoverKey]int64, hasOwn map[int32]bool) {
	shared := make([]int64, s.Families*s.Families)
	for key, d := range entries {
		if key.machine == problem.AllMachines {
			shared[key.from*s.Families+key.to] = d
		}
	}
	for m := range s.Machines {
		s.Machines[m].table = shared
		if hasOwn[int32(m)] {
			s.Machines[m].table = slices.Clone(shared)
		}
	}
	for key, d := range entries {
		if key.machine != problem.AllMachines {
			s.Machines[key.machine].table[key.from*s.Families+key.to] = d
		}
	}
}
