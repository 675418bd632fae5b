// Command mutants shows that the tests can fail. It puts each fault listed in testdata/mutants into
// a copy of the source in turn, and requires the tests named beside the fault to catch it.
//
// Run it in the root of the checkout, as `make mutants`. An argument is a regular expression that
// selects faults by their full name, AREA/NAME, where AREA.yaml is the file that lists them.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"time"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, ".", strings.Join(os.Args[1:], "|"), os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(1)
	}
}

// run tries the selected mutants of the source in root, and prints a line for each.
func run(ctx context.Context, root, selection string, out io.Writer) error {
	selected, err := regexp.Compile(selection)
	if err != nil {
		return err
	}
	mutants, err := load(root)
	if err != nil {
		return err
	}
	mutants = slices.DeleteFunc(mutants, func(m mutant) bool { return !selected.MatchString(m.Name) })
	if len(mutants) == 0 {
		return fmt.Errorf("no mutant matches %q", selection)
	}
	dir, err := os.MkdirTemp("", "mutants")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := copySource(root, dir); err != nil {
		return err
	}

	scratch := workspace{dir: dir, baselines: map[string]outcome{}}
	missed := 0
	for _, m := range mutants {
		start := time.Now()
		catcher, err := scratch.try(ctx, m)
		switch {
		case ctx.Err() != nil:
			return errors.New("interrupted")
		case err != nil:
			missed++
			fmt.Fprintf(out, "ERROR     %s: %v\n", m.Name, err)
		case catcher == "":
			missed++
			fmt.Fprintf(out, "SURVIVED  %s\n", m.Name)
		default:
			fmt.Fprintf(out, "caught    %s, by %s (%.0fs)\n", m.Name, catcher, time.Since(start).Seconds())
		}
	}
	if missed > 0 {
		return fmt.Errorf("%d of %d mutants were not caught", missed, len(mutants))
	}
	fmt.Fprintf(out, "all %d mutants were caught\n", len(mutants))
	return nil
}
