//go:build unix

package supervise

import (
	"os"
	"runtime"
	"syscall"
)

func peakMemory(state *os.ProcessState) int64 {
	return peakBytes(state.SysUsage().(*syscall.Rusage))
}

func peakBytes(usage *syscall.Rusage) int64 {
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss) //nolint:unconvert // The field has 32 bits on some platforms.
}
