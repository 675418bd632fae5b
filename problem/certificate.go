package problem

// Like the checker of schedules, this shares no code with what it judges. It searches nothing, uses
// integers only, and refuses a certificate that would take more than a fixed amount of work. Each
// problem's arguments have a file of their own.

import (
	"errors"
	"fmt"
)

// Certificate proves that no schedule has an objective below Bound. Kind names the argument, and
// says which of the other fields count.
type Certificate struct {
	Kind  string `json:"kind"`
	Bound int64  `json:"bound"` // in ticks, or a weight

	// If Jobs is not 0, a PCmax argument is about a part of the instance. Take the Machines machines
	// that run most of the Jobs longest jobs. They run at least as many of these as an even spread
	// gives them, and at best the shortest; the part is those jobs on those machines.
	Jobs     int `json:"jobs,omitempty"`
	Machines int `json:"machines,omitempty"`

	Parts     int64 `json:"parts,omitempty"`     // DualFeasible
	Threshold int64 `json:"threshold,omitempty"` // DualFeasible, in units of the durations' greatest common divisor

	// Weights gives, for PatternWeights, the weight of a job of each distinct positive duration,
	// longest first. Durations beyond its end weigh nothing.
	Weights []int64 `json:"weights,omitempty"`

	KPmtn    *KPmtnCertificate    `json:"kpmtn,omitempty"`
	Overload *OverloadCertificate `json:"overload,omitempty"`
	Window   *MachineWindow       `json:"window,omitempty"` // MachineLoad
}

// The ways in which any certificate can fail.
var (
	errUnproved    = errors.New("its argument does not rule out a better schedule")
	errUnknownKind = errors.New("no such kind is known for this problem")
)

// CheckCertificate returns nil if the certificate proves its bound for a valid instance.
func CheckCertificate(in *Instance, c *Certificate) error {
	if c.Bound < 0 || c.Bound > MaxTotal {
		return fmt.Errorf("the certificate's bound is %d; it must be from 0 to %d", c.Bound, MaxTotal)
	}
	err := errUnknownKind
	switch in.Kind {
	case PCmax:
		err = checkPCmaxCertificate(in, c)
	case KPmtn:
		err = checkKPmtnCertificate(in, c)
	case Overload:
		err = checkOverloadCertificate(in, c)
	case PJSSP, Shop:
		err = checkShopCertificate(in, c)
	}
	if err != nil {
		return fmt.Errorf("the %q certificate for %s fails: %w", c.Kind, in.ObjectiveUnit().Format(c.Bound), err)
	}
	return nil
}

func provedIf(holds bool) error {
	if !holds {
		return errUnproved
	}
	return nil
}
