// Package overload holds the bounds, heuristics and exact searches of the overload problem.
package overload

import "github.com/schedsat/schedsat/oracle"

// Oracle returns the native side of the problem.
func Oracle() oracle.Oracle { return oracle.Oracle{} }
