package unary

import "golang.org/x/sys/cpu"

var hasLanes = cpu.X86.HasAVX2

// sweepLanes fills the results of both directions from the durations and the forward windows. At the first
// overload it returns the task and the time until which the machine is busy, and otherwise -1.
//
//go:noescape
func sweepLanes(blocks []block, order []int32, sure, shift int) (task, end int)
