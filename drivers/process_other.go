//go:build !linux

package drivers

import (
	"os"
	"syscall"
)

// Only Linux can tie a child to its parent's life, or limit a process that already runs.

func dieWithParent(*syscall.SysProcAttr) {}

func limitMemory(*os.Process, int64) {}
