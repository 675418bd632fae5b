package pattern

// Column generation solves the program over a pool of patterns and asks the knapsack for patterns
// that its duals overprice. Every round of pricing also gives Farley's (1990) bound: the total weight
// over that of the heaviest pattern. It stops as soon as that bound passes the number of machines or
// the pool's value does not.
//
// Duals swing wildly from round to round, so pricing looks at a point between them and the prices of
// the best bound so far (Wentges 1997), and at the duals themselves only if that finds nothing.

import (
	"github.com/schedsat/schedsat/oracle/internal/simplex"
	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	centreShare = 0.7  // of the prices at which pricing looks first
	nearlyFull  = 0.99 // a pattern this dear at those prices may well be too dear at the duals
)

// dualSolution is an integer weight for each row, with the weight of all jobs left and a bound on that of a pattern.
type dualSolution struct {
	weights         []int64
	total, heaviest int64
}

func (p *dualSolution) refutes(machines int) bool { return p.total > int64(machines)*p.heaviest }

// minWeight returns the least weight of a pattern in any schedule: the others cannot make up for less.
// Striking the lighter patterns is reduced-cost fixing.
func (p *dualSolution) minWeight(machines int) int64 { return p.total - int64(machines-1)*p.heaviest }

func (p *dualSolution) bound() float64 { return float64(p.total) / float64(max(p.heaviest, 1)) }

// relax solves the program of the current node over all patterns. It returns Fits if the program
// does not refute the node, and leaves the best dual solution in s.best.
func (s *Solver) relax(thorough bool) model.Verdict {
	before := s.meter.Spent()
	defer func() { s.unrounded += s.meter.Spent() - before }()
	s.lp.Restrict(s.meter.Spend, s.left, func(c *column) bool { return c.load <= s.capacity && c.within(s.left) })
	s.knapsack.setItems(s.classes, s.left, s.capacity)
	return s.generate(thorough, func(p *dualSolution, minWeight int64) {
		s.knapsack.fill(s.meter, p.weights)
		p.heaviest = s.knapsack.price(s.meter, minWeight, func(entries []entry) {
			if s.lp.Improves(entries) {
				s.add(s.newPattern(entries))
			}
		})
	})
}

func (s *Solver) add(c *column) {
	s.lp.Add(c, c.entries)
	s.added++
}

// pricer sets the heaviest of a dual solution, and adds improving patterns of at least some weight to the pool.
type pricer func(p *dualSolution, minWeight int64)

// generate is the loop of column generation. If thorough, it goes on until the bounds nearly meet.
func (s *Solver) generate(thorough bool, price pricer) model.Verdict {
	s.best.total = 0
	clear(s.centre)
	s.priceByDuration(s.centre)
	bound, machines := float64(s.work)/float64(s.capacity), float64(s.machines)
	enough := machines
	if thorough {
		enough = -1
	}
	for s.meter.Running() && s.lp.SolveUntil(s.meter.Spend, enough) {
		value := s.lp.Value()
		if value < machines*(1+2*simplex.Perturbation) && (!thorough || s.best.total > 0 && value-bound < 0.05*(machines-value)+1e-5) {
			return model.Fits
		}
		duals, before := s.lp.Duals(s.meter.Spend), s.added
		for _, smoothing := range []float64{centreShare, 0} {
			s.try(duals, smoothing, price)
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
			if s.added > before {
				break
			}
		}
		if s.added == before && s.meter.Running() {
			return model.Fits
		}
	}
	return model.Unknown
}

// try prices at a point between the duals and the centre, and leaves the dual solution in s.trial.
func (s *Solver) try(duals []float64, smoothing float64, price pricer) {
	for row := range s.left {
		s.prices[row] = smoothing * s.centre[row]
		if dual := duals[row]; dual > 0 { // whatever the simplex says, weights stay in range
			s.prices[row] += (1 - smoothing) * min(dual, 2)
		}
	}
	scale := s.weigh(&s.trial)
	minWeight := scale * (1 + simplex.Perturbation)
	if smoothing > 0 {
		minWeight = scale * nearlyFull
	}
	price(&s.trial, int64(minWeight))
}

func (s *Solver) priceByDuration(prices []float64) {
	for row, class := range s.classes {
		prices[row] = float64(class.Duration) / float64(s.capacity)
	}
}

// weigh turns the prices into the weights and the total of a dual solution, and returns the factor.
func (s *Solver) weigh(p *dualSolution) (scale float64) {
	scale, p.total = s.knapsack.scale(s.prices), 0
	for row, count := range s.left {
		p.weights[row] = 0
		if count > 0 {
			p.weights[row] = int64(s.prices[row] * scale)
			p.total += int64(count) * p.weights[row]
		}
	}
	return scale
}
