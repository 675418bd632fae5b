package lower

// Suppose that a number g divides all durations but a few. A machine whose jobs have residues that add
// up to r then has a load of r modulo g, and idles for at least (C − r) mod g within a capacity C. So C
// is refuted if
//
//	min Σ_machines (C − r) mod g  >  m·C − Σ d,
//
// where the minimum is over all ways to deal the few jobs to the machines. Dynamic programming over the
// sets of those jobs finds it. If they are too many for that, it is at least C mod g for each machine
// that gets none. This extends the division by the greatest common divisor, which one stray job defeats.

import (
	"slices"

	"github.com/schedsat/schedsat/internal/arith"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	maxExactStrays = 8  // jobs with a residue, for the dynamic program
	divisorTrials  = 64 // places in the list of jobs from which a divisor is guessed
)

// Residues raises the lower bound past the capacities that some divisor refutes.
func Residues(m *model.Meter, bounds model.Bounds) {
	for _, g := range likelyDivisors(bounds.Durations) {
		residues, few := strays(m, bounds.Problem, g)
		if !few {
			continue
		}
		bounds.Gallop(m, func(capacity int64) bool {
			refuted := leastIdleTime(m, residues, bounds.Machines, capacity, g) > model.Slack(bounds.Machines, capacity, bounds.Total)
			if refuted {
				bounds.Raise(capacity+1, "residues")
			}
			return !refuted
		})
	}
}

// likelyDivisors returns the common divisors of some runs of a few jobs, the greatest first.
func likelyDivisors(durations []int64) (divisors []int64) {
	const run = 6
	for from := 0; from < len(durations); from += 1 + len(durations)/divisorTrials {
		var g int64
		for _, d := range durations[from:min(from+run, len(durations))] {
			g = arith.GCD(g, d)
			if g > 1 && g < d {
				divisors = append(divisors, g)
			}
		}
	}
	slices.Sort(divisors)
	slices.Reverse(divisors)
	return slices.Compact(divisors)
}

// strays returns the residues that are not 0, and whether they are few enough to give a bound.
func strays(m *model.Meter, p *model.Problem, g int64) (residues []int64, few bool) {
	const stepsPerDivision = 8
	for _, d := range p.Durations {
		if d%g != 0 {
			residues = append(residues, d%g)
		}
		if len(residues) > max(maxExactStrays, p.Machines-1) || !m.Spend(stepsPerDivision) {
			return nil, false
		}
	}
	return residues, true
}

// leastIdleTime bounds the idle time of all machines from below.
func leastIdleTime(m *model.Meter, residues []int64, machines int, capacity, g int64) int64 {
	sharing := min(machines, len(residues)) // the machines that may get a job with a residue
	idle := int64(machines-sharing) * (capacity % g)
	if len(residues) > maxExactStrays {
		return idle
	}
	alone := []int64{capacity % g} // by set of jobs: the idle time of a machine that gets those
	for _, r := range residues {
		for _, without := range alone {
			alone = append(alone, (without-r+g)%g)
		}
	}
	least := slices.Clone(alone) // by set of jobs: that of the machines so far
	for range sharing - 1 {
		for set := len(least) - 1; set >= 0; set-- {
			best := least[set] + alone[0]
			for part := set; part > 0; part = (part - 1) & set {
				best = min(best, least[set&^part]+alone[part])
			}
			least[set] = best
		}
		m.Spend(int64(len(least) * len(least) / 8))
	}
	if sharing == 0 {
		return idle
	}
	return idle + least[len(least)-1]
}
