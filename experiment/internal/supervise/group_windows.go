package supervise

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// ownGroup shields a process from the console's Ctrl-C.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// terminate does nothing: Windows has no signal that asks a program to stop.
func terminate(int) {}

func kill(pid int) { _ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(pid)).Run() }

func peakMemory(*os.ProcessState) int64 { return 0 }
