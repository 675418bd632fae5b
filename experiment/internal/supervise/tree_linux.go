package supervise

// The supervisor adopts orphans, so whatever a command starts stays below it in the process tree,
// even after leaving the command's process group. It runs one job at a time, so all its
// descendants belong to that job.

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/schedsat/schedsat/internal/procgroup"
)

// clearUpLimit ends the wait for a process that cannot be killed, such as one stuck on a disk.
const clearUpLimit = 10 * time.Second

func adoptOrphans() { _ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

// descendants appends the processes below pid to found.
func descendants(found []int, pid int) []int {
	threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pid))
	for _, thread := range threads {
		children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%s/children", pid, thread.Name()))
		for word := range strings.FieldsSeq(string(children)) {
			if child, err := strconv.Atoi(word); err == nil {
				found = descendants(append(found, child), child)
			}
		}
	}
	return found
}

// residentMemory adds up the bytes of all descendants.
func residentMemory() int64 {
	var total int64
	for _, pid := range descendants(nil, os.Getpid()) {
		var size, resident int64
		statm, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
		if _, err := fmt.Sscan(string(statm), &size, &resident); err == nil {
			total += resident * int64(os.Getpagesize())
		}
	}
	return total
}

// clearUp kills what an ended command has left behind, and returns what that had used.
func clearUp(pid int) (cpu time.Duration, peak int64) {
	procgroup.Sweep(pid)
	for start := time.Now(); time.Since(start) < clearUpLimit; {
		var usage syscall.Rusage
		switch reaped, err := syscall.Wait4(-1, nil, syscall.WNOHANG, &usage); {
		case err != nil: // no children are left
			return cpu, peak
		case reaped > 0:
			cpu += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
			peak = max(peak, peakBytes(&usage))
		default:
			for _, stray := range descendants(nil, os.Getpid()) {
				_ = syscall.Kill(stray, syscall.SIGKILL)
			}
			time.Sleep(time.Millisecond)
		}
	}
	return cpu, peak
}
