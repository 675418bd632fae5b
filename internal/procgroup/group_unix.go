//go:build unix

package procgroup

import "syscall"

// Own returns the attributes that start a new group.
func Own() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// Terminate asks a group to stop, and reports whether it could ask.
func Terminate(pid int) bool { return syscall.Kill(-pid, syscall.SIGTERM) == nil }

// Interrupt is Terminate with the signal of Ctrl-C.
func Interrupt(pid int) bool { return syscall.Kill(-pid, syscall.SIGINT) == nil }

// Kill ends a group at once.
func Kill(pid int) { _ = syscall.Kill(-pid, syscall.SIGKILL) }

// Sweep ends what is left of a group whose first process has been waited for.
func Sweep(pid int) { Kill(pid) }
