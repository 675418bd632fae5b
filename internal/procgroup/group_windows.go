package procgroup

import (
	"os/exec"
	"strconv"
	"syscall"
)

// Own returns the attributes that start a new group.
func Own() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// Terminate reports false: Windows has no signal that asks a program to stop.
func Terminate(int) bool { return false }

// Interrupt cannot ask either.
func Interrupt(int) bool { return false }

// Kill ends a process and its descendants at once.
func Kill(pid int) { _ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(pid)).Run() }

// Sweep does nothing: once a process has been waited for, its id may name another.
func Sweep(int) {}
