// Package runner runs one shard of a test suite by the suite's own command. A pipe into xargs passes
// when its first part fails, and mangles names. Here no shell is involved, every failure is an error,
// and go test and pytest are asked for their tests beforehand and held to their share afterwards.
package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
)

// Runner is a test command.
type Runner interface {
	// Run runs these groups of tests, of which there is at least one, and no others.
	Run(ctx context.Context, level timings.Level, groups []string) error
}

// Lister is a runner that can be asked for its tests. List must be called before Run.
type Lister interface {
	Runner
	// Level returns the level to split at, given the one that was asked for. Either may be "".
	Level(asked timings.Level) (timings.Level, error)
	List(ctx context.Context, level timings.Level) (*timings.List, error)
}

// Command is a command line, and where its output and the warnings about it go.
type Command struct {
	Words          []string
	Stdout, Stderr io.Writer
	Warnf          func(format string, args ...any)
}

// New recognises go test and pytest, also behind words such as `env` or `python -m`.
// Any other command gets the names as arguments.
func New(c Command) (Runner, error) {
	for i, word := range c.Words {
		switch {
		case program(word) == "go" && i+1 < len(c.Words) && c.Words[i+1] == "test":
			return newGoTest(c, i+2)
		case isPytest(word):
			return &pytest{Command: c}, nil
		}
	}
	return plain{c}, nil
}

func program(word string) string { return strings.TrimSuffix(filepath.Base(word), ".exe") }

// patience is how long a command may take to wind down after an interrupt, or to close its output.
const patience = 10 * time.Second

// call runs a variant of the command, with some more variables in its environment.
func call(ctx context.Context, words []string, stdout, stderr io.Writer, env ...string) error {
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.Env = stdout, stderr, append(os.Environ(), env...)
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, patience
	err := cmd.Run()
	switch {
	case ctx.Err() != nil:
		return errors.New("the tests were interrupted")
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return fmt.Errorf("%s failed: %w", words[0], err)
	}
	return nil
}

// argumentRoom returns the bytes that the names of one call may take. Linux allows 128 KiB for one
// argument, and Windows 8,191 characters for all of a batch file's.
func argumentRoom() int {
	if runtime.GOOS == "windows" {
		return 6_000
	}
	return 100_000
}

// inBatches passes the names to run in as few parts as fit a command line. It goes on after a failure.
func (c *Command) inBatches(ctx context.Context, names []string, run func(batch []string) error) error {
	var batches [][]string
	room := 0
	for _, name := range names {
		if len(name) >= room {
			batches, room = append(batches, nil), argumentRoom()
		}
		batches[len(batches)-1] = append(batches[len(batches)-1], name)
		room -= len(name) + 1
	}
	if len(batches) > 1 {
		c.Warnf("the names need %d calls of %s; a file that each call writes anew will cover only the last", len(batches), c.Words[0])
	}
	var failures []error
	for _, batch := range batches {
		failures = append(failures, run(batch))
		if ctx.Err() != nil {
			break
		}
	}
	return errors.Join(failures...)
}

// compare returns an error unless exactly the wanted tests ran.
func compare(wanted, ran map[string]bool) error {
	return errors.Join(difference(wanted, ran, "of this shard did not run"), difference(ran, wanted, "ran that are not in this shard"))
}

func difference(these, without map[string]bool, fault string) error {
	var names []string
	for name := range these {
		if !without[name] {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return fmt.Errorf("%d test(s) %s, such as %q", len(names), fault, slices.Min(names))
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
