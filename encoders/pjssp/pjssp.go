// Package pjssp holds the encodings of the pjssp problem.
package pjssp

import "github.com/schedsat/schedsat/encoders"

// Family returns the encodings.
func Family() encoders.Family { return encoders.Family{} }
