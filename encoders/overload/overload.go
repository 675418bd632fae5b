// Package overload holds the encodings of the overload problem.
package overload

import "github.com/schedsat/schedsat/encoders"

// Family returns the encodings.
func Family() encoders.Family { return encoders.Family{} }
