package main

import (
	"math"
	"runtime/debug"
)

// collectWithin has the garbage collector keep the heap below a size, unless it has a lower one.
// Left alone, it lets the heap double, and a process that passes a hard limit dies.
func collectWithin(bytes int64) {
	if bytes < math.MaxInt64 { // each call stops the world
		debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1)))
	}
}
