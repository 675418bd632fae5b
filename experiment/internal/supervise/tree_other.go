//go:build !linux

package supervise

// Without Linux's view of the process tree, a command is its process group, and its memory is
// known only once it has ended.

import (
	"runtime"
	"syscall"
	"time"
)

func adoptOrphans() {}

func boundToParent(attr *syscall.SysProcAttr) *syscall.SysProcAttr { return attr }

func residentMemory() int64 { return 0 }

func clearUp(pid int) (cpu time.Duration, peak int64) {
	if runtime.GOOS != "windows" { // there the number may already name another process
		kill(pid)
	}
	return 0, 0
}
