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

// favour is by how much the search raises its worker's share of the time.
const favour = 8

// team is what the threads that search one list share.
type team struct {
	tree    atomic.Pointer[tree]
	done    atomic.Bool
	finish  sync.Once
	verdict model.Verdict
	fixed   []fixing // if it Fits
}

// end takes the first verdict only. All may read it once their own call has returned.
func (t *team) end(verdict model.Verdict, fixed []fixing) {
	t.finish.Do(func() { t.verdict, t.fixed = verdict, slices.Clone(fixed) })
	t.done.Store(true)
}

// searchList decides the current node with a list of all the patterns that it can use.
func (s *Solver) searchList(list []*column) model.Verdict {
	lp, meter := s.lp, s.meter
	defer func() { s.lp, s.meter, s.listed, s.cuts = lp, meter, nil, nil }()
	s.lp, s.listed = nil, list
	t := &team{}
	t.tree.Store(&tree{work: 20*model.Millisecond + 100*int64(len(list)*min(s.machines, len(s.classes)))})
	defer meter.Favour(favour)()
	if s.searchTree(meter, t) {
		rows := int64(len(s.classes) + maxCuts)
		meter.Recruit(int(s.memory/(16*rows*rows+512*int64(len(list)))), func() model.Worker { return s.helper(t) })
		s.persevere(meter, t)
	}
	if t.end(model.Unknown, nil); t.verdict == model.Fits {
		s.fixed = t.fixed
	}
	return t.verdict
}

// helper returns a worker that joins the search from the current node.
func (s *Solver) helper(t *team) model.Worker {
	h := newSolver(s.ledger, s.problem, rand.New(rand.NewPCG(s.random.Uint64(), 0)), s.memory)
	h.start(nil, s.capacity)
	for _, f := range s.fixed {
		h.fix(f.column, f.copies)
	}
	copy(h.failures, s.failures)
	list := s.listed
	return func(m *model.Meter) {
		for _, c := range list {
			h.listed = append(h.listed, &column{entries: c.entries, load: c.load})
		}
		h.persevere(m, t)
		h.ledger.Board.AddNodes(h.nodes)
	}
}

func (s *Solver) persevere(m *model.Meter, t *team) {
	for again := true; again; {
		again = s.searchTree(m, t)
	}
}

// searchTree searches the team's tree, and reports whether it is time for the next one. The search
// has a program of its own, in which no job stands in for another.
func (s *Solver) searchTree(m *model.Meter, t *team) (again bool) {
	if s.lp == nil || len(s.cuts) == maxCuts {
		s.lp, s.cuts = simplex.New(s.singles, simplex.Options{SpareRows: maxCuts}, s.random), nil
		for _, c := range s.listed {
			c.rows = c.entries
		}
	}
	current, depth := t.tree.Load(), len(s.fixed)
	s.meter = m.Within(current.work).While(func() bool { return !t.done.Load() && !current.over.Load() })
	if verdict := s.cover(current, &current.root, s.listed); verdict != model.Unknown {
		t.end(verdict, s.fixed)
	}
	s.unfixTo(depth)
	t.tree.CompareAndSwap(current, &tree{work: min(current.work+current.work/2, model.Second<<20)})
	current.over.Store(true)
	return m.Running() && !t.done.Load()
}
