package pattern

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	// Name is how results credit this package.
	Name = "patterns"
	// MaxRows is the most distinct durations that the program takes.
	MaxRows = 2000
)

// Solver keeps its program from one capacity to the next.
type Solver struct {
	ledger  model.Ledger
	problem *model.Problem // the jobs that matter at any capacity from the lower bound on, or a core
	classes []model.Class
	random  *rand.Rand
	memory  int64
	singles []*column // by row
	lp      *simplex.Program[*column]
	added   int // patterns, to any program
	sack    knapsack
	halves  halves
	core    core
	isCore  bool

	// The current node: what is left after the fixed patterns.
	meter    *model.Meter
	capacity int64
	fixed    []fixing
	left     []int // by row
	machines int
	work     int64
	nodes    int64

	used           []use
	allowed        int64            // the least capacity that the program is known to allow
	refutation     proof            // of the root at the greatest capacity
	rounded        model.Assignment // what rounding found, if it did
	unrounded      int64            // the work of the program since rounding last had its share
	best, trial    proof
	centre, prices []float64

	// The exact cover search.
	counts, failures []int64   // by row
	listed           []*column // at its root
	cuts             []cut
}

// core is the solver for the core of a large problem at one capacity. The program's work grows with
// the cube of its rows, so it pays to start afresh with fewer.
type core struct {
	model.Core
	capacity int64
	solver   *Solver // nil if the problem has no core there
}

// fixing gives a pattern to some machines.
type fixing struct {
	*column
	copies int
}

// New returns a solver for capacities from the ledger's lower bound on, or nil if the program has
// too many rows or does not fit into this many bytes.
func New(l model.Ledger, r *rand.Rand, memory int64) *Solver {
	p := l.Relevant(l.Lower())
	rows := p.Distinct()
	if rows > MaxRows || 48*int64(rows*rows) > memory {
		return nil
	}
	return newSolver(l, p, r, memory)
}

// Fork returns an independent solver that goes on from this one's basis.
func (s *Solver) Fork(r *rand.Rand) *Solver {
	fork := newSolver(s.ledger, s.problem, r, s.memory)
	fork.lp, fork.allowed, fork.refutation = s.lp.Clone(r), s.allowed, s.refutation
	return fork
}

func newSolver(l model.Ledger, p *model.Problem, r *rand.Rand, memory int64) *Solver {
	const maxCells = 1 << 23
	rows := p.Distinct()
	s := &Solver{ledger: l, problem: p, classes: p.Classes(), random: r, memory: memory, allowed: math.MaxInt64, left: make([]int, rows, rows+maxCuts)}
	s.sack.maxCells = min(maxCells, memory/32)
	s.best.weights, s.trial.weights = make([]int64, rows+maxCuts), make([]int64, rows+maxCuts)
	s.centre, s.prices = make([]float64, rows+maxCuts), make([]float64, rows+maxCuts)
	s.counts, s.failures = make([]int64, rows), make([]int64, rows)
	for row := range int32(rows) {
		s.singles = append(s.singles, s.newPattern([]entry{{Row: row, Count: 1}}))
	}
	s.lp = simplex.New(s.singles, simplex.Options{Ordered: true}, r)
	return s
}

// Promising reports whether pricing is likely to be quick: the knapsack table is about exact, or
// patterns have few jobs or few durations to choose from.
func (s *Solver) Promising() bool {
	const fewJobs, fewRows = 6, 48
	rows := len(s.classes)
	return s.ledger.Lower() < 2*s.sack.maxCells/int64(rows+1) || len(s.problem.Durations) <= fewJobs*s.problem.Machines || rows <= fewRows
}

// coreAt returns the solver for the core at a capacity, or nil if it is not worth having one.
func (s *Solver) coreAt(capacity int64) *Solver {
	const manyRows = 200
	if s.core.capacity != capacity && !s.isCore && len(s.classes) > manyRows {
		s.core = core{capacity: capacity}
		if c, ok := s.problem.Core(capacity); ok {
			s.core.Core = c
			s.core.solver = newSolver(s.ledger, c.Problem, s.random, s.memory)
			s.core.solver.isCore = true
		}
	}
	return s.core.solver
}

// decider returns a model.Decider that runs a search from the root, on the core if there is one.
func (s *Solver) decider(search func(*Solver) model.Verdict) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		on := s
		if core := s.coreAt(capacity); core != nil {
			on = core
		}
		on.start(m, capacity)
		before := on.nodes
		verdict := search(on)
		s.ledger.Board.AddNodes(on.nodes - before)
		if verdict != model.Fits {
			return nil, verdict
		}
		a := on.rounded
		if a == nil {
			a = on.assignment()
		}
		if on != s {
			a = s.core.Whole(a)
		}
		return s.ledger.Extend(a), verdict
	}
}

// start returns to the root, at a capacity.
func (s *Solver) start(m *model.Meter, capacity int64) {
	s.meter, s.capacity, s.fixed, s.rounded = m, capacity, s.fixed[:0], nil
	s.machines, s.work = s.problem.Machines, s.problem.Total
	for row, class := range s.classes {
		s.left[row] = class.Count
	}
}

func (s *Solver) slack() int64 { return model.Slack(s.machines, s.capacity, s.work) }

// enter counts a node. It returns the verdict if too much work is left or none, and otherwise Unknown.
func (s *Solver) enter() model.Verdict {
	s.nodes++
	switch {
	case s.slack() < 0:
		return model.Refuted
	case s.work == 0:
		return model.Fits
	}
	return model.Unknown
}

// newPattern copies the entries.
func (s *Solver) newPattern(entries []entry) *column {
	entries = slices.Clip(slices.Clone(entries))
	c := &column{entries: entries, rows: entries}
	for _, e := range entries {
		c.load += int64(e.Count) * s.classes[e.Row].Duration
	}
	return c
}

func (s *Solver) fix(c *column, copies int) {
	s.fixed = append(s.fixed, fixing{c, copies})
	s.draw(c, copies)
}

func (s *Solver) unfix() {
	last := s.fixed[len(s.fixed)-1]
	s.fixed = s.fixed[:len(s.fixed)-1]
	s.draw(last.column, -last.copies)
}

func (s *Solver) unfixTo(depth int) {
	for len(s.fixed) > depth {
		s.unfix()
	}
}

func (s *Solver) draw(c *column, copies int) {
	s.machines -= copies
	for _, e := range c.entries {
		s.left[e.Row] -= copies * int(e.Count)
		s.work -= int64(copies) * int64(e.Count) * s.classes[e.Row].Duration
	}
}

// assignment hands out the jobs according to the fixed patterns. The last machine gets any others.
func (s *Solver) assignment() model.Assignment {
	a, given, machine := make(model.Assignment, len(s.problem.Durations)), make([]int, len(s.classes)), int32(0)
	for _, f := range s.fixed {
		for range f.copies {
			for _, e := range f.entries {
				for range e.Count {
					a[s.classes[e.Row].First+given[e.Row]] = machine
					given[e.Row]++
				}
			}
			machine++
		}
	}
	for row, class := range s.classes {
		for i := given[row]; i < class.Count; i++ {
			a[class.First+i] = int32(s.problem.Machines - 1)
		}
	}
	return a
}
