// Package pcmax holds the encodings of the pcmax problem.
package pcmax

import "github.com/schedsat/schedsat/encoders"

// Family returns the encodings.
func Family() encoders.Family { return encoders.Family{} }
