package lower

// Fekete and Schepers (2001) bound bin packing with dual feasible functions: changes to the sizes
// under which whatever fitted into a bin still does. If the changed sizes overfill all machines, the
// capacity is refuted. problem.DualFeasible states the two functions. Akram (2024) prints the first
// with its boundary cases the wrong way round: a job equal to the threshold must keep its size.

import (
	"math/bits"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

const maxParts = 20

// FeketeSchepers raises the lower bound past the capacities that rounding refutes.
func FeketeSchepers(m *model.Meter, bounds model.Bounds) {
	byRounding(m, bounds, bounds.Problem, func(c problem.Certificate) { bounds.Certify(c, "fekete-schepers") })
}

// byRounding reports the capacities that rounding refutes for a part of the whole problem. Any
// refuted capacity gives a bound, so it can bisect although refutation is not monotone.
func byRounding(m *model.Meter, bounds model.Bounds, p *model.Problem, report func(problem.Certificate)) {
	if !m.Spend(10 * int64(len(p.Durations))) {
		return
	}
	classes := p.Classes()
	bounds.Gallop(m, func(capacity int64) bool {
		c, refuted := round(m, classes, p.Machines, capacity)
		if refuted {
			report(c)
		}
		return !refuted
	})
}

// round tries each number of parts with each threshold that matters. A higher threshold only pays
// when it turns one more class into a full bin, so those are one above what a long job leaves free.
func round(m *model.Meter, classes []model.Class, machines int, capacity int64) (problem.Certificate, bool) {
	for parts := int64(1); parts <= maxParts && len(classes) > 0 && m.Spend(6*int64(len(classes))); parts++ {
		bin := parts * (parts + 1)
		var total int64
		for _, c := range classes {
			total += int64(c.Count) * rounded(c.Duration, capacity, parts)
		}
		for long, short, threshold := 0, len(classes)-1, int64(0); ; long++ {
			if total > int64(machines)*bin {
				return problem.Certificate{Kind: problem.DualFeasible, Bound: capacity + 1, Parts: parts, Threshold: threshold}, true
			}
			if long == len(classes) || 2*classes[long].Duration <= capacity {
				break
			}
			threshold = capacity - classes[long].Duration + 1
			total += int64(classes[long].Count) * (bin - rounded(classes[long].Duration, capacity, parts))
			for ; classes[short].Duration < threshold; short-- {
				total -= int64(classes[short].Count) * rounded(classes[short].Duration, capacity, parts)
			}
		}
	}
	return problem.Certificate{}, false
}

// rounded returns the new size of a job, where a bin holds parts*(parts+1).
func rounded(duration, capacity, parts int64) int64 {
	high, low := bits.Mul64(uint64(duration), uint64(parts+1))
	whole, rest := bits.Div64(high, low, uint64(capacity))
	if rest == 0 {
		return int64(whole) * parts
	}
	return int64(whole) * (parts + 1)
}
