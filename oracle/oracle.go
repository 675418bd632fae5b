// Package oracle defines what the native engines have in common. Each subpackage holds the bounds,
// heuristics and exact searches of one problem. None of them knows about formulas, so they can
// judge the encoders. Programs use schedsat.Solve; the names here serve it and the subpackages.
//
// All work is reported to a [Board]. Everything here stops within milliseconds of its context's
// end, and measures its own budgets in work rather than time, so that a finished run on one thread
// repeats exactly.
package oracle

import (
	"context"

	"github.com/schedsat/schedsat/problem"
)

// Oracle is the native side of one problem.
type Oracle struct {
	Methods []Choice // exact searches
	Rules   []Choice // pruning rules and other devices that Options.Off can switch off
	// New prepares a valid instance with at least one job, in about linear time.
	New func(*problem.Instance, Options) Engine
}

// Choice is a name that a user may pick, with a line that explains it.
type Choice struct {
	Name    string
	Summary string
}

// Options tune an engine. They never change the optimum.
type Options struct {
	Threads     int // at least 1
	Seed        uint64
	MemoryLimit int64           // bytes that tables may take in all; positive
	Off         map[string]bool // names from Oracle.Rules
}

// Engine works on one instance. Improve may be called while other calls are running.
type Engine interface {
	// Bounds lists every lower bound and heuristic, cheapest first.
	Bounds() []Bound
	// Tighten runs the bounds and heuristics that are worth their time before any exact search.
	// The basic bounds are on the board.
	Tighten(ctx context.Context, b *Board)
	// Search runs one of Oracle.Methods, or for "" the best mix on Options.Threads, until the board
	// closes or the context ends. The basic bounds are on the board. It returns an error if the
	// method cannot take the instance; "" takes all.
	Search(ctx context.Context, b *Board, method string) error
	// Improve briefly tries to better a valid schedule from elsewhere, and offers what it finds.
	Improve(ctx context.Context, b *Board, s problem.Schedule)
}

// Bound is a lower bound or a heuristic.
type Bound struct {
	Name      string
	Heuristic bool // it offers schedules, where a lower bound raises the board
	// Basic marks the textbook bound and the list schedule. These take about linear time and
	// always report, even after the context has ended.
	Basic bool
	// Run also works on an empty board. It reports nothing if the instance is too large for it.
	Run func(ctx context.Context, b *Board)
}
