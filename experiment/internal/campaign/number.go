package campaign

import (
	"cmp"
	"strconv"
	"strings"
)

// Number is an objective or a bound as users write it: a decimal in the instance's own unit, or ""
// for none. It stays text because a float64 could not tell large objectives apart.
type Number string

// Valid reports whether n is digits, perhaps with a fraction.
func (n Number) Valid() bool {
	whole, fraction, _ := strings.Cut(string(n), ".")
	return whole != "" && strings.Trim(whole+fraction, "0123456789") == ""
}

// Less reports whether both numbers are there and n is the smaller.
func (n Number) Less(m Number) bool {
	if n == "" || m == "" {
		return false
	}
	a, aFraction := n.digits()
	b, bFraction := m.digits()
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b), cmp.Compare(aFraction, bFraction)) < 0
}

// digits returns the significant digits before and after the point.
func (n Number) digits() (whole, fraction string) {
	whole, fraction, _ = strings.Cut(string(n), ".")
	return strings.TrimLeft(whole, "0"), strings.TrimRight(fraction, "0")
}

// Float returns the nearest float64, or 0 for none.
func (n Number) Float() float64 {
	value, _ := strconv.ParseFloat(string(n), 64)
	return value
}
