package pcmax

// Measures: sums that every solution keeps small, and that a SAT solver would not find by itself.
//
// A measure gives each job a weight such that the jobs of one machine weigh at most K. The slack of a
// machine is K less the weight of its jobs. Each job is on one of m machines, so all slacks together
// are at most mK less the weight of all jobs. That is the measure's allowance.
//
// The weights are those of a dual feasible function (Fekete and Schepers, 2001). For a capacity U,
// a count k and a duration c with U/(k+1) < c <= U/k, let s = U - kc. A job of duration p weighs
// max(0, min(p, c) - s), and K = k(c - s). Up to k jobs of positive weight weigh at most c - s each.
// More than k weigh at most U - (k+1)s together, which equals K.
//
// With k = 1 and c = U the weight is the duration, and the slack is the unused room. A larger k says
// that some machines must take more than k jobs, and that only the short jobs allow it.

import "math"

type measure struct {
	ceiling, discount int64 // c and s
	full              int64 // K
	allowance         int64 // negative if the jobs cannot fit
}

func (m measure) weight(duration int64) int64 { return max(0, min(duration, m.ceiling)-m.discount) }

// measures returns the unused room, and the tightest measure for the count that some machine must
// pass. A plain formula gets the room alone, and only if that does not settle the question.
func (p *packing) measures() []measure {
	if p.machines == 0 || p.high > math.MaxInt64/int64(p.machines) {
		return nil
	}
	room := p.newMeasure(1, p.high)
	switch {
	case p.plain && room.allowance < 0:
		return nil
	case p.plain:
		return []measure{room}
	}
	found := []measure{room}
	k := max(1, int64((len(p.jobs)-1)/p.machines))
	for _, g := range p.groups() {
		if c := g.duration; p.high/(k+1) < c && c <= p.high/k {
			if m := p.newMeasure(k, c); len(found) == 1 || m.looseness() < found[1].looseness() {
				found = append(found[:1], m)
			}
		}
	}
	return found
}

func (p *packing) newMeasure(k, c int64) measure {
	m := measure{ceiling: c, discount: p.high - k*c}
	m.full = k * (c - m.discount)
	m.allowance = int64(p.machines) * m.full
	for _, j := range p.jobs {
		m.allowance -= m.weight(j.duration)
	}
	return m
}

// looseness is the allowance in machines. It only chooses among measures that all hold.
func (m measure) looseness() float64 { return float64(m.allowance) / float64(m.full) }
