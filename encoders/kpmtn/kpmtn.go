// Package kpmtn holds the encodings of the kpmtn problem.
package kpmtn

import "github.com/schedsat/schedsat/encoders"

// Family returns the encodings.
func Family() encoders.Family { return encoders.Family{} }
