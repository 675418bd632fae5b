// Package procgroup starts a child in a process group of its own. That shields it from the
// terminal's Ctrl-C, and lets one signal reach all that it starts. A group has its first process's id.
package procgroup

import "syscall"

// Tied is Own for a child that, on Linux, the kernel kills when the thread that started it ends.
func Tied() *syscall.SysProcAttr {
	attr := Own()
	dieWithParent(attr)
	return attr
}
