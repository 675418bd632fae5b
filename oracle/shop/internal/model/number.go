package model

// Number returns the number that a machine has in the instance.
func (s *Shop) Number(machine int32) int { return s.Machines[machine].number }
