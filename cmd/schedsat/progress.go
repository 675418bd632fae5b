package main

import (
	"fmt"
	"os"
	"strings"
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

// progressBar keeps one line up to date if standard error is a terminal. The time left assumes the
// pace since the first update, so work that was done before does not flatter it.
func progressBar() (update func(done, total int), erase func()) {
	if !isTerminal(os.Stderr) {
		return func(int, int) {}, func() {}
	}
	const cells = 30
	var begun time.Time
	var first, width int
	update = func(done, total int) {
		if begun.IsZero() {
			begun, first = time.Now(), done
		}
		line := fmt.Sprintf("[%-*s] %d of %d", cells, strings.Repeat("#", cells*done/max(total, 1)), done, total)
		if done > first {
			left := time.Since(begun) / time.Duration(done-first) * time.Duration(total-done)
			line += fmt.Sprintf(", about %s left", left.Round(time.Second))
		}
		width = max(width, len(line))
		fmt.Fprintf(os.Stderr, "\r%-*s", width, line)
	}
	return update, func() { fmt.Fprintf(os.Stderr, "\r%*s\r", width+len("^C"), "") }
}
