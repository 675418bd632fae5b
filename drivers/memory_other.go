//go:build !linux

package drivers

// limitMemory does nothing: only Linux can limit a process that already runs.
func limitMemory(int, int64) {}
