package problem

// Like the checker of schedules, this shares no code with what it judges. It searches nothing, uses
// integers only, and refuses a certificate that would take more than a fixed amount of work.

import (
	"errors"
	"fmt"
	"slices"
)

// The kinds of certificate, all for PCmax. Each shows that the jobs do not fit within the capacity,
// which is one less than the bound.
const (
	// LongestJob: a job is longer than the capacity.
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

// Certificate proves that no schedule has an objective below Bound. The argument counts time in
// units of the greatest common divisor of all durations, and so rounds the capacity down to one.
type Certificate struct {
	Kind  string `json:"kind"`
	Bound int64  `json:"bound"` // in ticks

	// If Jobs is not 0, the argument is about a part of the instance. Take the Machines machines that
	// run most of the Jobs longest jobs. They run at least as many of these as an even spread gives
	// them, and at best the shortest; the part is those jobs on those machines.
	Jobs     int `json:"jobs,omitempty"`
	Machines int `json:"machines,omitempty"`

	Parts     int64 `json:"parts,omitempty"`     // DualFeasible
	Threshold int64 `json:"threshold,omitempty"` // DualFeasible, in units of the divisor

	// Weights gives, for PatternWeights, the weight of a job of each distinct positive duration,
	// longest first. Durations beyond its end weigh nothing.
	Weights []int64 `json:"weights,omitempty"`
}

// packing asks whether positive sizes fit into bins.
type packing struct {
	sizes    []int64
	bins     int64
	capacity int64
}

var errUnproved = errors.New("its argument does not rule out a shorter schedule")

// CheckCertificate returns nil if the certificate proves its bound for a valid instance.
func CheckCertificate(in *Instance, c *Certificate) error {
	if in.Kind != PCmax {
		return fmt.Errorf("%s has no certificates", in.Kind)
	}
	if c.Bound < 0 || c.Bound > MaxTotal {
		return fmt.Errorf("the certificate's bound is %d; it must be from 0 to %d", c.Bound, MaxTotal)
	}
	p := in.packing(c.Bound)
	err := p.lift(c.Jobs, c.Machines)
	if err == nil {
		err = p.refute(c)
	}
	if err != nil {
		return fmt.Errorf("the %q certificate for %s fails: %w", c.Kind, in.Unit.Format(c.Bound), err)
	}
	return nil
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
		return errors.New("no such kind is known")
	}
	if p.capacity < 0 || slices.ContainsFunc(p.sizes, func(size int64) bool { return size > p.capacity }) {
		return nil
	}
	return argument()
}

func provedIf(holds bool) error {
	if !holds {
		return errUnproved
	}
	return nil
}

// average returns the least load that the fullest bin can have.
func (p *packing) average() int64 {
	var total int64
	for _, size := range p.sizes {
		total += size
	}
	return (total + p.bins - 1) / p.bins
}
