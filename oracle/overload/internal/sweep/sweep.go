// Package sweep searches a part by dynamic programming, forward in time.
//
// A state is a time and the work that each open job has left. A move starts one fragment as early
// as it can. Listing any schedule's fragments by start and replaying them as moves delays none of
// them, so the moves reach an optimal schedule. A job's weight is gained when it starts, and a
// state that cannot finish a started job is dead.
//
// States of about the same time form a layer. A sweep keeps the most promising of each layer, up
// to a width: it is a beam search if it has to leave some out, and a proof if it does not.
//
// The pruning rules are sound in any combination. Call a state good if an optimal schedule
// continues it, and take, of the good states that were kept, one whose optimal continuation has the
// fewest fragments. If it has none, the optimum was found. Otherwise the state has a move to a good
// state with a shorter one (moves.go, urgent.go). No bound cuts a good state while the optimum is
// unknown (child.go, repricing.go, outlook.go), and a state that dominates it is good, with a
// continuation that is no longer (dominance.go). So a good state with a shorter continuation was
// kept, which is a contradiction.
package sweep

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
	"github.com/schedsat/schedsat/oracle/overload/internal/price"
)

// Rules says which pruning rules apply.
type Rules struct {
	Dominance   bool // see dominance.go
	NoIdling    bool // see moves.go
	UrgentFirst bool // see urgent.go
	Backlog     bool // see child.go
	Repricing   bool // see repricing.go
}

// Input is a part with what is known about it. A search enters what it finds in the record.
type Input struct {
	Part    *part.Part
	Record  *part.Record
	Prices  *price.Table
	Outlook Outlook // for these prices; may be empty
}

// Options set the effort of one search.
type Options struct {
	Rules
	Width   int
	Threads int
	Memory  int64 // in bytes; a sweep narrows its layers to stay within it
	Budget  int64 // the work after which it gives up; a unit is about one job of one state
}

// Report says what a search did.
type Report struct {
	States  int64 // expanded
	Cramped bool  // memory rather than the width limited it, so a wider sweep is of no use
}

type sweep struct {
	Options
	*timeline
	ctx     context.Context
	record  *part.Record
	prices  *price.Table
	outlook Outlook
	scale   int64   // of the record's gains, in bounds
	secured int64   // of those gains, scaled, that bounds leave out
	unseen  []int64 // the share in a bound of all that follows each place in timeline.entrants
	workers []*worker
	crew    crew
	trail   trail
	lineup  lineup
	index   index
	repricer
	report Report
	spent  atomic.Int64

	startedWorry float32
	freshWorry   []float32

	// leftOut is the highest bound of a state that was dropped for want of room, or none.
	leftOut int64
}

func newSweep(ctx context.Context, in Input, o Options) *sweep {
	s := &sweep{
		Options: o, timeline: newTimeline(in.Part), ctx: ctx,
		record: in.Record, prices: in.Prices, outlook: in.Outlook, scale: in.Prices.Scale, leftOut: none,
		crew: crew{size: o.Threads},
	}
	s.startedWorry, s.freshWorry = s.worries()
	s.unseen = make([]int64, len(s.Jobs)+1)
	for k, j := range slices.Backward(s.entrants) {
		s.unseen[k] = s.unseen[k+1] + s.prices.Profit(j, 0)
	}
	for k, due := range s.lastDue {
		s.unseen[k] -= s.outlook.beyond(due)
	}
	for range o.Threads {
		s.workers = append(s.workers, newWorker(s))
	}
	s.workers[0].seed()
	return s
}

// Run sweeps the part once.
func Run(ctx context.Context, in Input, o Options) Report {
	s := newSweep(ctx, in, o)
	defer s.crew.dismiss()
	var l layer
	for !s.stopped() && s.gather(&l) {
		s.choose(&l)
		s.expand(&l)
	}
	complete := !s.stopped()
	s.offer()
	if complete {
		s.record.Cap(s.leftOut / s.scale)
	}
	return s.report
}

// stopped reports whether the search must end. Once true, it stays so.
func (s *sweep) stopped() bool {
	return s.ctx.Err() != nil || s.record.Closed() || s.spent.Load() > s.Budget
}

// best returns the best state so far that leaves no started job unfinished.
func (s *sweep) best() *node {
	best := &s.workers[0].best
	for _, w := range s.workers {
		if w.best.gain > best.gain {
			best = &w.best
		}
	}
	return best
}

func (s *sweep) offer() {
	if best := s.best(); best.gain > s.record.Gain() {
		s.record.Offer(s.trail.starts(s.Part, best.last))
	}
}

// target returns the least bound that promises to beat the record.
func (s *sweep) target() int64 { return (s.record.Gain()+1)*s.scale - s.secured }

// need returns the least bound that promises to beat the sweep's own best state too.
func (s *sweep) need() int64 { return max(s.target(), (s.best().gain+1)*s.prices.Scale) }

// expand makes the children of the states that a layer keeps.
func (s *sweep) expand(l *layer) {
	first, need := s.trail.extend(len(l.kept)), s.need()
	s.report.States += int64(len(l.kept))
	s.share(len(l.kept), 4, func(w *worker, from, to int) {
		w.needed = need
		for k := from; k < to; k++ {
			n := l.node(l.kept[k].index)
			s.trail.moves[first+k] = n.last
			w.expand(l.frame, n, l.state(l.kept[k].index), int32(first+k))
		}
	})
	if !s.stopped() {
		s.economise()
	}
}
