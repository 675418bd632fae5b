package proofcheck

// The step for weighted loads, which a clause asks for by naming a load atom. A machine does no more
// work than fits its span, from the first start to the last end that its possible operations may have.
// Multiply these inequalities by any weights and add them up: the weighted work of all operations, each
// on its cheapest remaining option, is at most the weighted sum of the spans.

import "slices"

// A weighting gives some machines a positive weight. All others weigh 0.
type weighting []weighted

type weighted struct {
	machine *resource
	weight  int64
}

// readWeighting reads pairs of a machine and its weight, to the end of the line. The weights times
// the horizon stay within maxNumber, and all weightings together within the memory of one clause.
func (m *model) readWeighting(s *scanner) (w weighting, err error) {
	room := maxNumber / max(m.horizon, 1)
	for s.moreOnLine() {
		number, err := s.number("a machine", 0, maxVariable)
		if err != nil {
			return nil, err
		}
		weight, err := s.number("a weight", 1, room)
		if err != nil {
			return nil, err
		}
		if room, s.longest = room-weight, s.longest-1; s.longest < 0 {
			return nil, s.locate(ErrMemory)
		}
		if machine := m.machines[int(number)]; machine != nil {
			w = append(w, weighted{machine, weight})
		}
	}
	return w, nil
}

func (r *rule) exceedsSpans(w weighting) bool {
	var room int64
	for _, m := range w {
		m.machine.weight += m.weight
		room += m.weight * r.span(m.machine)
	}
	exceeds := slices.ContainsFunc(r.jobs, func(j *job) bool {
		for k := 0; k < len(j.steps) && room >= 0; k++ {
			room -= r.cheapest(j.steps[k])
		}
		return room < 0
	})
	for _, m := range w {
		m.machine.weight = 0
	}
	return exceeds
}

func (r *rule) span(machine *resource) int64 {
	first, last := r.horizon, int64(0)
	for _, op := range machine.members {
		if op.job != nil && r.most(op.chosen) == 1 {
			first, last = min(first, r.least(op.start)), max(last, r.most(op.end))
		}
	}
	return max(last-first, 0)
}

// cheapest expects that the operation has an option left, and that each of these fits the horizon.
func (r *rule) cheapest(op *operation) int64 {
	if op == nil {
		return 0
	}
	least := int64(maxNumber)
	for _, o := range op.options {
		if r.most(o.chosen) == 1 {
			least = min(least, o.machine.weight*o.length)
		}
	}
	return least
}
