package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"
)

// interruptible returns a context that ends on a signal to stop. The signals stay caught for the
// rest of the program, so that a second one cannot cut the printing of the answer short.
func interruptible(c *cli.Context) context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, _ := signal.NotifyContext(c.Context, signals...)
	return ctx
}
