package oracle

import (
	"context"
	"fmt"
	"log"
	"math"
	"sync"
	"sync/atomic"

	"github.com/schedsat/schedsat/problem"
)

// NoBound is the upper bound of a board that has neither a schedule nor a limit.
const NoBound = math.MaxInt64

// Board holds the best schedule and the best lower bound that any worker has found. It is safe
// for concurrent use, and reading its bounds is cheap enough for a hot loop.
//
// The board is where trust ends: it checks every schedule, and fails for good on a schedule that
// breaks a rule or that contradicts a lower bound.
type Board struct {
	in                  *problem.Instance
	lower, upper, nodes atomic.Int64
	stop                context.CancelFunc

	mu     sync.Mutex
	result problem.Result
	found  bool
	limit  int64
	err    error
	log    *log.Logger
}

// NewBoard returns an empty board that wants schedules with an objective of at most limit, which
// may be NoBound. The returned context ends when the board closes or fails.
func NewBoard(ctx context.Context, in *problem.Instance, limit int64) (*Board, context.Context) {
	ctx, stop := context.WithCancel(ctx)
	b := &Board{in: in, stop: stop, limit: limit}
	b.upper.Store(min(limit, NoBound-1) + 1)
	return b, ctx
}

// LogTo has the board write a line for each better schedule and bound. With nil it is silent.
func (b *Board) LogTo(l *log.Logger) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.log = l
}

func (b *Board) announce(what string, value int64, by string) {
	if b.log != nil {
		b.log.Printf("%s %s by %s", what, b.in.ObjectiveUnit().Format(value), by)
	}
}

// Lower returns the best lower bound.
func (b *Board) Lower() int64 { return b.lower.Load() }

// Upper returns the objective to beat: that of the best schedule, or one above the limit if that
// is less. A search that finds nothing below some Upper may raise the board to that value.
func (b *Board) Upper() int64 { return b.upper.Load() }

// Closed reports whether nothing is left to find.
func (b *Board) Closed() bool { return b.Lower() >= b.Upper() }

// AddNodes counts search nodes or conflicts.
func (b *Board) AddNodes(n int64) { b.nodes.Add(n) }

// Best returns the best schedule so far, which may lie above the limit. Do not modify it.
func (b *Board) Best() problem.Schedule {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.result.Schedule
}

// Offer checks a schedule and keeps it if it is the best so far, or equally good with fewer
// preemptions, or for a shop with an earlier end. The board owns the slice from here on.
func (b *Board) Offer(s problem.Schedule, by string) {
	objective, err := problem.Check(b.in, s)
	b.mu.Lock()
	defer b.mu.Unlock()
	if err != nil {
		b.fail(fmt.Errorf("the schedule from %s is invalid: %w", by, err))
		return
	}
	if b.found && !b.betters(s, objective) {
		return
	}
	if !b.found || objective < b.result.Objective {
		b.announce("schedule", objective, by)
	}
	b.found, b.result.Schedule, b.result.Objective, b.result.FoundBy = true, s, objective, by
	b.upper.Store(min(b.Upper(), objective))
	b.settle()
}

func (b *Board) betters(s problem.Schedule, objective int64) bool {
	if objective != b.result.Objective {
		return objective < b.result.Objective
	}
	if b.in.Kind == problem.Shop {
		return lastEnd(s) < lastEnd(b.result.Schedule)
	}
	return len(s) < len(b.result.Schedule) && s.Preemptions() < b.result.Schedule.Preemptions()
}

func lastEnd(s problem.Schedule) (end int64) {
	for _, p := range s {
		end = max(end, p.End)
	}
	return end
}

// Raise records a proof that no schedule has an objective below bound.
func (b *Board) Raise(bound int64, by string) { b.raise(bound, by, nil) }

// Certify is Raise with a certificate for the bound.
func (b *Board) Certify(c *problem.Certificate, by string) { b.raise(c.Bound, by, c) }

func (b *Board) raise(bound int64, by string, c *problem.Certificate) {
	b.mu.Lock()
	defer b.mu.Unlock()
	addsDetail := b.result.ProvedBy == "" || c != nil && b.result.Certificate == nil
	if bound < b.Lower() || bound == b.Lower() && !addsDetail {
		return
	}
	if bound > b.Lower() {
		b.announce("lower bound", bound, by)
	}
	b.result.ProvedBy, b.result.Certificate = by, c
	b.lower.Store(bound)
	b.settle()
}

func (b *Board) settle() {
	if b.found && b.result.Objective < b.Lower() {
		b.fail(fmt.Errorf("%s claims a lower bound of %d, but %s found a schedule of %d",
			b.result.ProvedBy, b.Lower(), b.result.FoundBy, b.result.Objective))
	}
	if b.Closed() {
		b.stop()
	}
}

func (b *Board) fail(err error) {
	if b.err == nil {
		b.err = err
	}
	b.stop()
}

// Result returns what the board knows, or the fault that made it fail.
func (b *Board) Result() (problem.Result, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.err != nil {
		return problem.Result{Status: problem.Unknown}, b.err
	}
	r := b.result
	r.LowerBound, r.Nodes = b.Lower(), b.nodes.Load()
	switch {
	case r.LowerBound > b.limit:
		r.Status = problem.Infeasible
	case !b.found || r.Objective > b.limit:
		r.Status = problem.Unknown
	case r.Objective == r.LowerBound:
		r.Status = problem.Optimal
	default:
		r.Status = problem.Feasible
	}
	if !r.Status.HasSchedule() {
		r.Schedule, r.Objective, r.FoundBy = nil, 0, ""
	}
	return r, nil
}
