//go:build !linux

package supervise

// Without Linux's view of the process tree, a command is its process group, and its memory is
// known only once it has ended.

import (
	"time"

	"github.com/schedsat/schedsat/internal/procgroup"
)

func adoptOrphans() {}

func residentMemory() int64 { return 0 }

func clearUp(pid int) (cpu time.Duration, peak int64) {
	procgroup.Sweep(pid)
	return 0, 0
}
