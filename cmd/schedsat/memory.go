package main

import (
	"os"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat/internal/quantity"
)

// programMemory is what the process holds beside the memory that the Go runtime manages: the pages
// of the program's own file.
const programMemory = 12 << 20

// collectWithin has the garbage collector keep the heap below a size, unless it has a lower one.
// Left alone, it lets the heap double, and a process that passes a hard limit dies.
func collectWithin(bytes int64) { debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1))) }

// followMemoryLimit hands --memory-limit to the garbage collector before any input is read. The
// collector's limit is soft, so it gets an eighth less. Readers hold the text of their file whole, so a
// file that is larger than the limit is refused unread.
func followMemoryLimit(c *cli.Context) error {
	limit, err := amount(c, "memory-limit", quantity.Bytes)
	if err != nil || limit == 0 {
		return err
	}
	collectWithin(max(limit/2, limit-max(limit/8, programMemory)))
	if file, err := os.Stat(c.Args().First()); err == nil && file.Mode().IsRegular() && file.Size() > max(limit, programMemory) {
		return usagef("%s alone has %d MiB, which does not fit in --memory-limit %s", c.Args().First(), file.Size()>>20, c.String("memory-limit"))
	}
	return nil
}
