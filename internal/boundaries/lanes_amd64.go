package boundaries

import "golang.org/x/sys/cpu"

var hasLanes = cpu.X86.HasAVX2

// sweepLanes fills the ends of both directions from the durations, releases and deadlines. At the first
// overload it returns the operation and the time until which the machine is busy, and otherwise -1.
//
//go:noescape
func sweepLanes(blocks []block, order []int32, ops, shift int) (op, busy int)
