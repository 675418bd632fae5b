package pattern

// Column generation solves the program over a pool of patterns and asks the knapsack for patterns
// that its duals overprice. Every round of pricing also gives Farley's (1990) bound: the total weight
// over that of the heaviest pattern. It stops as soon as that bound passes the number of machines or
// the pool's value does not.
//
// Duals swing wildly from round to round, so pricing looks at a point between them and the prices of
// the best bound so far (Wentges 1997), and at the duals themselves only if that finds nothing.

import (
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

// MaxRows is the most distinct durations that the program takes.
const MaxRows = 2000

// Solver keeps its program from one capacity to the next.
type Solver struct {
	ledger  model.Ledger
	problem *model.Problem // the jobs that matter at any capacity from the lower bound on
	classes []model.Class
	random  *rand.Rand
	lp      *simplex
	sack    knapsack
	halves  halves
	memory  int64
	meter   *model.Meter

	// The current node: what is left after the fixed patterns.
	capacity int64
	fixed    []fixing
	left     []int
	machines int
	work     int64
	nodes    int64

	best, trial    proof
	centre, prices []float64
}

// proof is a weight for each row, with the weight of all jobs left and a bound on that of a pattern.
type proof struct {
	weights         []int64
	total, heaviest int64
}

func (p *proof) refutes(machines int) bool { return p.total > int64(machines)*p.heaviest }

// need returns the least weight of a pattern in any schedule: the others cannot make up for less.
func (p *proof) need(machines int) int64 { return p.total - int64(machines-1)*p.heaviest }

func (p *proof) bound() float64 { return float64(p.total) / float64(max(p.heaviest, 1)) }

// New returns a solver for capacities from the ledger's lower bound on, or nil if the program has
// too many rows or does not fit into this many bytes.
func New(l model.Ledger, r *rand.Rand, memory int64) *Solver {
	p, rows := l.Relevant(l.Lower()), 0
	for j, d := range p.Durations {
		if j == 0 || d != p.Durations[j-1] {
			rows++
		}
	}
	if rows > MaxRows || 32*int64(rows*rows) > memory {
		return nil
	}
	return newSolver(l, p, newSimplex(rows, true, r), r, memory)
}

// Fork returns an independent solver that goes on from this one's basis.
func (s *Solver) Fork(r *rand.Rand) *Solver {
	return newSolver(s.ledger, s.problem, s.lp.clone(), r, s.memory)
}

func newSolver(l model.Ledger, p *model.Problem, lp *simplex, r *rand.Rand, memory int64) *Solver {
	const maxCells = 1 << 23
	rows := len(lp.basis)
	s := &Solver{ledger: l, problem: p, classes: p.Classes(), random: r, lp: lp, memory: memory, left: make([]int, rows)}
	s.sack.maxCells = min(maxCells, memory/16)
	s.best.weights, s.trial.weights = make([]int64, rows), make([]int64, rows)
	s.centre, s.prices = make([]float64, rows), make([]float64, rows)
	return s
}

// Promising reports whether pricing is likely to be quick: the knapsack table is about exact, or
// patterns have few jobs or few durations to choose from.
func (s *Solver) Promising() bool {
	const fewJobs, fewRows = 6, 40
	rows := len(s.classes)
	return s.ledger.Lower() < 2*s.sack.maxCells/int64(rows+1) || len(s.problem.Durations) <= fewJobs*s.problem.Machines || rows <= fewRows
}

// start returns to the root, at a capacity.
func (s *Solver) start(m *model.Meter, capacity int64) {
	s.meter, s.capacity, s.fixed = m, capacity, s.fixed[:0]
	s.machines, s.work = s.problem.Machines, s.problem.Total
	for row, class := range s.classes {
		s.left[row] = class.Count
	}
}

func (s *Solver) slack() int64 { return model.Slack(s.machines, s.capacity, s.work) }

// newPattern copies the entries.
func (s *Solver) newPattern(entries []entry) *column {
	c := &column{entries: slices.Clone(entries), cost: 1 + perturbation*s.random.Float64()}
	for _, e := range entries {
		c.load += int64(e.count) * s.classes[e.row].Duration
	}
	return c
}

// relax solves the program of the current node over all patterns. It returns Fits if the program
// does not refute the node, and leaves the best proof in s.best.
func (s *Solver) relax(thorough bool) model.Verdict {
	s.lp.restrict(s.meter, s.left, func(c *column) bool { return c.load <= s.capacity && c.within(s.left) })
	s.sack.stock(s.classes, s.left, s.capacity)
	return s.generate(thorough, func(p *proof, need int64) {
		s.sack.fill(s.meter, p.weights)
		p.heaviest = s.sack.price(s.meter, need, func(entries []entry) {
			if s.improves(entries) {
				s.lp.add(s.newPattern(entries))
			}
		})
	})
}

func (s *Solver) improves(entries []entry) bool { return dot(entries, s.lp.duals) > 1+2*perturbation }

// pricer sets the heaviest of a proof, and adds improving patterns of at least some weight to the pool.
type pricer func(p *proof, need int64)

// generate is the loop of column generation. If thorough, it goes on until the bounds nearly meet.
func (s *Solver) generate(thorough bool, price pricer) model.Verdict {
	s.best.total = 0
	for row, class := range s.classes {
		s.centre[row] = float64(class.Duration) / float64(s.capacity)
	}
	bound, machines := float64(s.work)/float64(s.capacity), float64(s.machines)
	for s.meter.Running() && s.lp.solve(s.meter) {
		value := s.lp.value()
		if value < machines+1e-6 && (!thorough || s.best.total > 0 && value-bound < 0.05*(machines-value)+1e-5) {
			return model.Fits
		}
		s.lp.price(s.meter)
		s.lp.prune()
		columns := len(s.lp.pool)
		for _, smoothing := range []float64{0.5, 0} {
			s.try(smoothing, price)
			if s.trial.bound() > bound {
				bound = s.trial.bound()
				copy(s.centre, s.prices)
			}
			refuted := s.trial.refutes(s.machines)
			if refuted || s.best.total == 0 || s.trial.bound() > s.best.bound() {
				s.best, s.trial = s.trial, s.best
			}
			if refuted {
				return model.Refuted
			}
			if len(s.lp.pool) > columns {
				break
			}
		}
		if len(s.lp.pool) == columns && s.meter.Running() {
			return model.Fits
		}
	}
	return model.Unknown
}

// try prices at a point between the duals and the centre, and leaves the proof in s.trial.
func (s *Solver) try(smoothing float64, price pricer) {
	for row := range s.prices {
		s.prices[row] = smoothing*s.centre[row] + (1-smoothing)*max(s.lp.duals[row], 0)
	}
	scale := s.sack.scale(s.prices)
	s.trial.total = 0
	for row, count := range s.left {
		if s.trial.weights[row] = 0; count > 0 {
			s.trial.weights[row] = int64(s.prices[row] * scale)
			s.trial.total += int64(count) * s.trial.weights[row]
		}
	}
	need := scale * (1 + perturbation)
	if smoothing > 0 {
		need = scale * 0.99
	}
	price(&s.trial, int64(need))
}
