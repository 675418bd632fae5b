package pattern

// The exact cover search restarts with ever more work. It gets most of the time of a portfolio, as
// little else helps at that stage, and from its first restart on a helper on each other thread.

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	// coverShare is the factor by which the search raises its worker's share of the time.
	coverShare = 8

	// The first run gets a fixed amount of work, and enough for one descent through the whole list.
	firstRunWork           = 20 * model.Megastep
	workPerPatternAndLevel = 100

	// A helper needs memory for the inverse of its own basis, and for its own copy of the list.
	helperBytesPerCell    = 16
	helperBytesPerPattern = 512
)

// sharedSearch is what the threads that search one list share.
type sharedSearch struct {
	tree    atomic.Pointer[tree]
	done    atomic.Bool
	finish  sync.Once
	verdict model.Verdict
	fixed   []fixing // if it Fits
}

// end takes the first verdict only. All may read it once their own call has returned.
func (t *sharedSearch) end(verdict model.Verdict, fixed []fixing) {
	t.finish.Do(func() { t.verdict, t.fixed = verdict, slices.Clone(fixed) })
	t.done.Store(true)
}

// searchList decides the current node with a list of all the patterns that it can use.
func (s *Solver) searchList(list []*column) model.Verdict {
	lp, meter := s.lp, s.meter
	defer func() { s.lp, s.meter, s.listed = lp, meter, nil }()
	s.lp, s.listed = nil, list
	t := &sharedSearch{}
	t.tree.Store(&tree{work: firstRunWork + workPerPatternAndLevel*int64(len(list)*min(s.machines, len(s.classes)))})
	defer meter.RaiseShare(coverShare)()
	if s.searchTree(meter, t) {
		rows := int64(len(s.classes))
		helperBytes := helperBytesPerCell*rows*rows + helperBytesPerPattern*int64(len(list))
		meter.AddWorkers(int(s.memory/helperBytes), func() model.Worker { return s.helper(t) })
		s.searchWithRestarts(meter, t)
	}
	t.end(model.Unknown, nil)
	if t.verdict == model.Fits {
		s.fixed = t.fixed
	}
	return t.verdict
}

// helper returns a worker that joins the search from the current node.
func (s *Solver) helper(t *sharedSearch) model.Worker {
	h := newSolver(s.bounds, s.problem, rand.New(rand.NewPCG(s.random.Uint64(), 0)), s.memory)
	h.start(nil, s.capacity)
	for _, f := range s.fixed {
		h.fix(f.column, f.copies)
	}
	copy(h.conflicts, s.conflicts)
	list := s.listed
	return func(m *model.Meter) {
		for _, c := range list {
			h.listed = append(h.listed, &column{entries: c.entries, load: c.load})
		}
		h.searchWithRestarts(m, t)
		h.bounds.Board.AddNodes(h.nodes)
	}
}

func (s *Solver) searchWithRestarts(m *model.Meter, t *sharedSearch) {
	for again := true; again; {
		again = s.searchTree(m, t)
	}
}

// searchTree searches the shared tree, and reports whether it is time for the next one. The search
// has a program of its own, in which no job stands in for another.
func (s *Solver) searchTree(m *model.Meter, t *sharedSearch) (again bool) {
	if s.lp == nil {
		s.lp = simplex.New(s.singles, simplex.Options{}, s.random)
	}
	current, depth := t.tree.Load(), len(s.fixed)
	s.meter = m.Within(current.work).While(func() bool { return !t.done.Load() && !current.over.Load() })
	if verdict := s.cover(current, &current.root, s.listed); verdict != model.Unknown {
		t.end(verdict, s.fixed)
	}
	s.unfixTo(depth)
	t.tree.CompareAndSwap(current, &tree{work: min(current.work+current.work/2, model.Unlimited)})
	current.over.Store(true)
	return m.Running() && !t.done.Load()
}
