package main

import (
	"math"
	"syscall"
)

// heapCap returns the heap that `ulimit -d` and `ulimit -v` leave room for.
func heapCap() int64 {
	const least = 128 << 20
	heap := uint64(math.MaxInt64)
	// The runtime reserves address space that it never touches.
	for resource, reserved := range map[int]uint64{syscall.RLIMIT_DATA: 128 << 20, syscall.RLIMIT_AS: 800 << 20} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil {
			heap = min(heap, max(limit.Cur, reserved+least)-reserved)
		}
	}
	return int64(heap)
}
