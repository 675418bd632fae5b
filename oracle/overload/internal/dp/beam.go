// Package dp searches a part by dynamic programming forward in time, pruned by bounds and dominance.
//
// A state is a time and the work that each open job has left. A job is fresh until its first fragment starts.
// A move starts one fragment as early as it can. Listing any schedule's fragments by start and replaying them
// as moves delays none of them, so the moves reach an optimal schedule. The value of a state is the weight of
// the jobs that have started, and a state that cannot finish one of them is dead.
//
// States of about the same time form a layer. A run keeps the best states of each layer, up to a width. It is
// a beam search if it has to discard some, and the highest discarded bound is then an upper bound. If it
// discards none, it is exact.
//
// The pruning rules are sound in any combination. Call a state good if an optimal schedule continues it, and
// take, of the good states that were kept, one whose optimal continuation has the fewest fragments. If it has
// none, the optimum was found. Otherwise the state has a move to a good state with a shorter one (moves.go,
// urgent.go, symmetry.go). No bound cuts a good state while the optimum is unknown (child.go, reoptimise.go, backward.go),
// and a state that dominates it is good, with a continuation that is no longer (dominance.go). So a good state
// with a shorter continuation was kept, which is a contradiction.
package dp

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle/overload/internal/lagrange"
	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// stateWork is the work that a state takes beside one unit for each of its jobs.
const stateWork = 8

// Rules says which pruning rules apply.
type Rules struct {
	Dominance   bool // see dominance.go
	NoIdling    bool // see moves.go
	UrgentFirst bool // see urgent.go
	Symmetry    bool // see symmetry.go
	Backlog     bool // see child.go
	Reoptimise  bool // see reoptimise.go
}

// Input is a part with what is known about it. A search enters what it finds in the incumbent.
type Input struct {
	Part        *part.Part
	Incumbent   *part.Incumbent
	Multipliers *lagrange.Table
	Losses      Losses // for these multipliers; may be empty
}

// Options set the effort of one search.
type Options struct {
	Rules
	Width   int
	Threads int
	Memory  int64 // in bytes; a search narrows its layers to stay within it
	Budget  int64 // the work after which it gives up; a unit is about one job of one state
}

// Stats says what a search did.
type Stats struct {
	States      int64 // expanded
	Work        int64 // in the units of Options.Budget
	OutOfMemory bool  // memory rather than the width limited it, so a wider beam is of no use
}

type search struct {
	Options
	*timeline
	ctx         context.Context
	incumbent   *part.Incumbent
	multipliers *lagrange.Table
	losses      Losses
	scale       int64   // by which a bound multiplies the incumbent's value
	constant    int64   // the share of every scaled value that bounds leave out
	future      []int64 // the share in a bound of all that follows each place in timeline.entrants
	workers     []*worker
	pool        pool
	trail       trail
	denseLayer  denseLayer
	index       index
	reoptimiser
	stats Stats
	spent atomic.Int64

	startedPenalty float32
	freshPenalty   []float32

	// discarded is the highest bound of a state that was dropped for want of room, or none.
	discarded int64
}

func newSearch(ctx context.Context, in Input, o Options) *search {
	s := &search{
		Options: o, timeline: newTimeline(in.Part), ctx: ctx,
		incumbent: in.Incumbent, multipliers: in.Multipliers, losses: in.Losses, scale: in.Multipliers.Scale, discarded: none,
		pool: pool{size: o.Threads},
	}
	s.startedPenalty, s.freshPenalty = s.penalties()
	s.future = make([]int64, len(s.Jobs)+1)
	for k, j := range slices.Backward(s.entrants) {
		s.future[k] = s.future[k+1] + s.multipliers.ReducedProfit(j, 0)
	}
	for k, due := range s.lastDue {
		s.future[k] -= s.losses.beyond(due)
	}
	for range o.Threads {
		s.workers = append(s.workers, newWorker(s))
	}
	s.workers[0].seed()
	return s
}

// Run searches the part once, with a beam of the given width.
func Run(ctx context.Context, in Input, o Options) Stats {
	s := newSearch(ctx, in, o)
	defer s.pool.close()
	var l layer
	for !s.stopped() && s.nextLayer(&l) {
		s.selectStates(&l)
		s.expand(&l)
	}
	complete := !s.stopped()
	s.report()
	if complete {
		s.incumbent.LowerTo(s.discarded / s.scale)
	}
	s.stats.Work = s.spent.Load()
	return s.stats
}

// stopped reports whether the search must end. Once true, it stays so.
func (s *search) stopped() bool {
	return s.ctx.Err() != nil || s.incumbent.Closed() || s.spent.Load() > s.Budget
}

// best returns the best state so far that leaves no started job unfinished.
func (s *search) best() *node {
	best := &s.workers[0].best
	for _, w := range s.workers {
		if w.best.value > best.value {
			best = &w.best
		}
	}
	return best
}

func (s *search) report() {
	if best := s.best(); best.value > s.incumbent.Value() {
		s.incumbent.Update(s.trail.starts(s.Part, best.last))
	}
}

// target returns the least bound with which a state could beat the incumbent.
func (s *search) target() int64 { return (s.incumbent.Value()+1)*s.scale - s.constant }

// need returns the least bound with which a state could also beat the best state of this search.
func (s *search) need() int64 { return max(s.target(), (s.best().value+1)*s.multipliers.Scale) }

// expand makes the children of the states that a layer keeps.
func (s *search) expand(l *layer) {
	first, need := s.trail.extend(len(l.kept)), s.need()
	s.stats.States += int64(len(l.kept))
	s.parallel(len(l.kept), 4, func(w *worker, from, to int) {
		w.needed = need
		for k := from; k < to; k++ {
			n := l.node(l.kept[k].index)
			s.trail.moves[first+k] = n.last
			w.expand(l.layout, n, l.state(l.kept[k].index), int32(first+k))
		}
	})
	if !s.stopped() {
		s.limitMemory()
	}
}
