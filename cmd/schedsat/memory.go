package main

import "runtime/debug"

// collectWithin has the garbage collector keep the heap below a size, unless it has a lower one.
// Left alone, it lets the heap double, and a process that passes a hard limit dies.
func collectWithin(bytes int64) { debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1))) }
