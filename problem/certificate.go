package problem

import "fmt"

// Certificate proves that no schedule has an objective below Bound.
type Certificate struct {
	Kind  string `json:"kind"`
	Bound int64  `json:"bound"` // in ticks
}

// CheckCertificate returns nil if the certificate proves its bound for a valid instance.
func CheckCertificate(_ *Instance, c *Certificate) error {
	return fmt.Errorf("unknown kind of certificate %q", c.Kind)
}
