package model

// Number returns the number that a machine has in the instance.
func (s *Shop) Number(machine int32) int { return s.Machines[machine].number }

// Groups returns the connected components of the machines, where the options of an operation connect.
func (s *Shop) Groups() (groups [][]int32) {
	reached, passed := make([]bool, len(s.Machines)), make([]bool, len(s.Ops))
	for first := range int32(len(reached)) {
		if reached[first] {
			continue
		}
		group := []int32{first}
		reached[first] = true
		for next := 0; next < len(group); next++ {
			for _, i := range s.Machines[group[next]].Ops {
				for k := 0; !passed[i] && k < len(s.Ops[i].Options); k++ {
					if m := s.Ops[i].Options[k].Machine; !reached[m] {
						reached[m], group = true, append(group, m)
					}
				}
				passed[i] = true
			}
		}
		groups = append(groups, group)
	}
	return groups
}
