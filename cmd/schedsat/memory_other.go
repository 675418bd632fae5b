//go:build !linux

package main

import "math"

// heapCap returns no cap, since other systems do not enforce one in the same way.
func heapCap() int64 { return math.MaxInt64 }
