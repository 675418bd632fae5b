package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// showProgress makes a long solve keep one line of bounds and time up to date, if standard error is
// a terminal and gets no log. It returns the function that erases the line.
func showProgress(o *schedsat.Options, in *problem.Instance) (erase func()) {
	if !isTerminal(os.Stderr) || o.Log != nil {
		return func() {}
	}
	show, status := in.ObjectiveUnit().Format, &statusLine{}
	o.Progress = func(lower, upper int64) {
		best := "none"
		if upper != oracle.NoBound && (o.Bound == nil || upper <= *o.Bound) {
			best = fmt.Sprintf("%s, gap %.2f%%", show(upper), 100*float64(upper-lower)/float64(max(upper, 1)))
		}
		status.show(fmt.Sprintf("%.1f s: lower bound %s, best %s (Ctrl-C stops)", time.Since(started).Seconds(), show(lower), best))
	}
	return status.erase
}

// showStage is showProgress for work that has no bounds to show.
func showStage(o schedsat.Options, text string) (erase func()) {
	var status statusLine
	if isTerminal(os.Stderr) && o.Log == nil {
		status.show(text)
	}
	return status.erase
}

// timedLines writes each line of a log to standard error, behind the time since the start.
type timedLines struct{}

func (timedLines) Write(line []byte) (int, error) {
	_, err := fmt.Fprintf(os.Stderr, "schedsat: %8.3f s  %s", time.Since(started).Seconds(), line)
	return len(line), err
}

// progressBar keeps one line up to date if standard error is a terminal. The time left assumes the
// pace since the first update, so work that was done before does not flatter it.
//
// schollz/progressbar would bring in package net, and with it the C library: a plain `go install`
// would no longer give a static binary that runs on any node of a cluster.
func progressBar() (update func(done, total int), erase func()) {
	if !isTerminal(os.Stderr) {
		return func(int, int) {}, func() {}
	}
	const cells = 30
	var begun time.Time
	var first int
	var status statusLine
	update = func(done, total int) {
		if begun.IsZero() {
			begun, first = time.Now(), done
		}
		line := fmt.Sprintf("[%-*s] %d of %d", cells, strings.Repeat("#", cells*done/max(total, 1)), done, total)
		if done > first {
			left := time.Since(begun) / time.Duration(done-first) * time.Duration(total-done)
			line += fmt.Sprintf(", about %s left", left.Round(time.Second))
		}
		status.show(line)
	}
	return update, status.erase
}

// statusLine is a line on standard error that is written over. It never wraps, because a carriage
// return would then not lead back to its start.
type statusLine struct{ width int }

const echoedInterrupt = len("^C")

func (s *statusLine) show(text string) {
	s.width = max(s.width, len(text))
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > echoedInterrupt {
		s.width = min(s.width, columns-echoedInterrupt-1)
	}
	fmt.Fprintf(os.Stderr, "\r%-*.*s", s.width, s.width, text)
}

func (s *statusLine) erase() {
	if s.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", s.width+echoedInterrupt, "")
	}
}
