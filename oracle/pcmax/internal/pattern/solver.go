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

	// manyRows is the size from which the program is slow enough to be worth avoiding.
	manyRows = 200
	// someRows is the size up to which the complete search is quick without any reduction.
	someRows = 40

	// bytesPerBasisCell is the memory that a solver needs for each entry of its basis's inverse. It
	// covers the further programs of the reduced problem and of the exact cover search.
	bytesPerBasisCell = 48
)

// Solver keeps its program from one capacity to the next.
type Solver struct {
	bounds  model.Bounds
	problem *model.Problem // the jobs that matter at any capacity from the lower bound on, or a core
	classes []model.Class
	singles []*column // by row: the pattern of one job
	random  *rand.Rand
	memory  int64
	core    core
	isCore  bool

	// What is known of the root.
	allowed    int64        // the least capacity that the program has allowed
	refutation dualSolution // of the greatest capacity that it has refuted

	// The current node: what is left after the fixed patterns.
	meter    *model.Meter
	capacity int64
	fixed    []fixing
	left     []int // by row
	machines int
	work     int64
	nodes    int64

	// Column generation.
	lp             *simplex.Program[*column]
	knapsack       knapsack
	best, trial    dualSolution
	centre, prices []float64
	added          int   // patterns so far
	used           []use // memory for usedPatterns

	// Dives.
	unrounded int64            // the work of the program since rounding last had its share
	rounded   model.Assignment // what rounding has found, if anything

	// The exact cover search.
	counts, conflicts []int64   // by row
	listed            []*column // at its root
	lists             []*column // of the nodes on its path, one after the other
}

// New returns a solver for capacities from the global lower bound on, or nil if the program has
// too many rows or does not fit into this many bytes.
func New(bounds model.Bounds, r *rand.Rand, memory int64) *Solver {
	p := bounds.Relevant(bounds.Lower())
	rows := p.Distinct()
	if rows > MaxRows || bytesPerBasisCell*int64(rows*rows) > memory {
		return nil
	}
	return newSolver(bounds, p, r, memory).withProgram()
}

// Fork returns an independent solver that goes on from this one's basis.
func (s *Solver) Fork(r *rand.Rand) *Solver {
	fork := newSolver(s.bounds, s.problem, r, s.memory)
	fork.lp, fork.allowed, fork.refutation = s.lp.Clone(r), s.allowed, s.refutation
	return fork
}

func newSolver(bounds model.Bounds, p *model.Problem, r *rand.Rand, memory int64) *Solver {
	const maxCells, bytesPerCell = 1 << 23, 32
	rows := p.Distinct()
	s := &Solver{bounds: bounds, problem: p, classes: p.Classes(), random: r, memory: memory, allowed: math.MaxInt64, left: make([]int, rows)}
	s.knapsack.maxCells = min(maxCells, memory/bytesPerCell)
	s.best.weights, s.trial.weights = make([]int64, rows), make([]int64, rows)
	s.centre, s.prices = make([]float64, rows), make([]float64, rows)
	s.counts, s.conflicts = make([]int64, rows), make([]int64, rows)
	for row := range int32(rows) {
		s.singles = append(s.singles, s.newPattern([]entry{{Row: row, Count: 1}}))
	}
	return s
}

func (s *Solver) withProgram() *Solver {
	s.lp = simplex.New(s.singles, simplex.Options{Ordered: true}, s.random)
	return s
}

// Promising reports whether pricing is likely to be quick: the knapsack table is about exact, or
// patterns have few jobs or few durations to choose from.
func (s *Solver) Promising() bool {
	const fewJobs, fewRows = 6, 48
	rows := len(s.classes)
	return s.bounds.Lower() < 2*s.knapsack.maxCells/int64(rows+1) || len(s.problem.Durations) <= fewJobs*s.problem.Machines || rows <= fewRows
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
		s.bounds.Board.AddNodes(on.nodes - before)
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
		return s.bounds.Extend(a), verdict
	}
}

// newPattern copies the entries.
func (s *Solver) newPattern(entries []entry) *column {
	c := &column{entries: slices.Clone(entries)}
	for _, e := range entries {
		c.load += int64(e.Count) * s.classes[e.Row].Duration
	}
	return c
}
