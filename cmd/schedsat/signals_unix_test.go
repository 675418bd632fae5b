//go:build unix

package main

import (
	"flag"
	"os"
	"os/signal"
	"syscall"
	"testing"

	"github.com/urfave/cli/v2"
)

// A signal that came before its handler would end the test's own process.
func TestCtrlCIsCaughtFromTheFirstMoment(t *testing.T) {
	c := cli.NewContext(newApp(), flag.NewFlagSet("solve", flag.ContinueOnError), nil)
	c.Command = solveCommand()
	defer signal.Reset(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	ctx := interruptible(c)
	if err := syscall.Kill(os.Getpid(), syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	<-ctx.Done()
}
