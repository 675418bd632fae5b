package main

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"
)

// shortRun is how long a native solve goes before it catches signals. Catching them takes several
// threads, which cost more to start than most instances do to solve. Until then a signal ends the
// program at once, as it does while the input is read.
const shortRun = 20 * time.Millisecond

// interruptible returns a context that ends on a signal to stop.
func interruptible(c *cli.Context) context.Context {
	ctx, cancel := context.WithCancel(c.Context)
	if solvesNatively(c) {
		time.AfterFunc(shortRun, func() { onSignal(cancel) })
	} else {
		onSignal(cancel)
	}
	return ctx
}

// solvesNatively reports whether the command is sure to start no solver that it would have to end.
func solvesNatively(c *cli.Context) bool {
	return c.Command.Name == "solve" && !slices.ContainsFunc([]string{"engine", "encoding", "solver", "search", "cross-check", "proof"}, c.IsSet)
}

// onSignal catches the signals to stop for the rest of the program, and calls stop at the first.
func onSignal(stop func()) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, signals...)
	go func() {
		<-caught
		stop()
	}()
}
