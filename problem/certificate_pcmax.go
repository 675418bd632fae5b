package problem

// The certificates of PCmax. Their arguments count time in units of the greatest common divisor of
// all durations, and so round the capacity down to a whole number of these.

import (
	"fmt"
	"slices"
)

// The kinds of certificate for PCmax. Each shows that the jobs do not fit within the capacity,
// which is one less than the bound.
const (
	// LongestJob: a job is longer than the capacity. PJSSP and Shop have this kind too.
	LongestJob = "longest-job"
	// AverageLoad: the work exceeds the capacity of all machines.
	AverageLoad = "average-load"
	// SubsetSum: no set of jobs has a sum from the average load up to the capacity.
	SubsetSum = "subset-sum"
	// DualFeasible: the work exceeds the capacity of all machines after the rounding of Fekete and
	// Schepers (2001) with Parts and Threshold.
	DualFeasible = "dual-feasible"
	// PatternWeights: the jobs weigh more in all than the machines can hold, if each holds at most
	// the heaviest set of jobs that fits within the capacity.
	PatternWeights = "pattern-weights"
)

// packing asks whether positive sizes fit into bins.
type packing struct {
	sizes    []int64
	bins     int64
	capacity int64
}

// checkPCmaxCertificate returns nil if the jobs do not fit below the certificate's bound.
func checkPCmaxCertificate(in *Instance, c *Certificate) error {
	p := in.packing(c.Bound)
	if err := p.lift(c.Jobs, c.Machines); err != nil {
		return err
	}
	return p.refute(c)
}

// packing returns the question whether a makespan below the bound is possible.
func (in *Instance) packing(bound int64) packing {
	p := packing{sizes: make([]int64, 0, len(in.Durations)), bins: int64(in.Machines), capacity: bound - 1}
	var divisor int64
	for _, d := range in.Durations {
		if d > 0 {
			p.sizes = append(p.sizes, d)
		}
		for divisor != 1 && d > 0 {
			divisor, d = d, divisor%d
		}
	}
	if divisor > 1 && bound > 0 {
		p.capacity /= divisor
		for i := range p.sizes {
			p.sizes[i] /= divisor
		}
	}
	return p
}

// lift narrows the question to the part that a certificate names.
func (p *packing) lift(jobs, machines int) error {
	if jobs == 0 && machines == 0 {
		return nil
	}
	if jobs < 1 || jobs > len(p.sizes) || machines < 1 || int64(machines) > p.bins {
		return fmt.Errorf("the instance has no part of %d jobs and %d machines", jobs, machines)
	}
	slices.Sort(p.sizes)
	each, extra := jobs/int(p.bins), jobs%int(p.bins)
	p.sizes = p.sizes[len(p.sizes)-jobs:][:machines*each+min(machines, extra)]
	p.bins = int64(machines)
	return nil
}

// refute returns nil if the certificate's argument shows that the sizes do not fit.
func (p *packing) refute(c *Certificate) error {
	var argument func() error
	switch c.Kind {
	case LongestJob:
		argument = func() error { return errUnproved }
	case AverageLoad:
		argument = func() error { return provedIf(p.average() > p.capacity) }
	case SubsetSum:
		argument = p.refuteBySums
	case DualFeasible:
		argument = func() error { return p.refuteByRounding(c.Parts, c.Threshold) }
	case PatternWeights:
		argument = func() error { return p.refuteByWeights(c.Weights) }
	default:
		return errUnknownKind
	}
	if p.capacity < 0 || slices.ContainsFunc(p.sizes, func(size int64) bool { return size > p.capacity }) {
		return nil
	}
	return argument()
}

// average returns the least load that the fullest bin can have.
func (p *packing) average() int64 {
	var total int64
	for _, size := range p.sizes {
		total += size
	}
	return (total + p.bins - 1) / p.bins
}
