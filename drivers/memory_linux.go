package drivers

import "golang.org/x/sys/unix"

func limitMemory(pid int, bytes int64) {
	if bytes > 0 {
		// This fails only if the process has ended or is already held to less.
		_ = unix.Prlimit(pid, unix.RLIMIT_DATA, &unix.Rlimit{Cur: uint64(bytes), Max: uint64(bytes)}, nil)
	}
}
