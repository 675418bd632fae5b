package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
)

// usageError is a mistake in the command line or the input, which gives exit status 2.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// exitStatus ends the program with a status and no message.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// report prints an error and returns the exit status for it.
func report(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	fmt.Fprintln(os.Stderr, "schedsat:", err)
	if isRefusal(err) {
		return 2
	}
	return 1
}

// isRefusal tells bad usage and bad or oversized input from work that failed.
func isRefusal(err error) bool {
	_, badUsage := errors.AsType[usageError](err)
	_, badInput := errors.AsType[*formats.InputError](err)
	_, badTopic := err.(cli.ExitCoder) //nolint:errorlint // a wrapped exec.ExitError would match too
	return badUsage || badInput || badTopic || errors.Is(err, schedsat.ErrUsage) || errors.Is(err, formats.ErrTooLarge)
}

func warnf(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "schedsat: warning: "+format+"\n", args...)
}
