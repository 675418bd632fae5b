package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// showProgress makes a long solve keep one line of bounds and time up to date, if standard error is
// a terminal. It returns the function that erases the line.
func showProgress(o *schedsat.Options, in *problem.Instance) (erase func()) {
	if !isTerminal(os.Stderr) {
		return func() {}
	}
	show, width := in.ObjectiveUnit().Format, 0
	o.Progress = func(lower, upper int64) {
		best := "none"
		if upper != oracle.NoBound && (o.Bound == nil || upper <= *o.Bound) {
			best = fmt.Sprintf("%s, gap %.2f%%", show(upper), 100*float64(upper-lower)/float64(max(upper, 1)))
		}
		line := fmt.Sprintf("%.1f s: lower bound %s, best %s (Ctrl-C stops)", time.Since(started).Seconds(), show(lower), best)
		width = max(width, len(line))
		fmt.Fprintf(os.Stderr, "\r%-*s", width, line)
	}
	return func() {
		if width > 0 {
			fmt.Fprintf(os.Stderr, "\r%*s\r", width+len("^C"), "")
		}
	}
}
