package pattern

// The least capacity that the program allows is a lower bound. Each probe costs about as much as
// solving from scratch, but the machines needed fall nearly in proportion as the capacity grows. So a
// probe aims just short of where the excess of the last refuted one would vanish. In case that is far
// off, the search bisects when it has overshot, and its least step keeps growing.

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Bound raises the lower bound to the least capacity that the program allows.
func (s *Solver) Bound(m *model.Meter) {
	if core := s.coreAt(s.bounds.Lower()); core != nil && core.probe(m, s.core.capacity) != model.Refuted {
		return
	}
	const caution, growth = 0.85, 1.3
	high, aim := min(s.bounds.Upper(), s.allowed), s.bounds.Lower()
	for leastStep := 1.0; s.bounds.Lower() < high && m.Running(); high = min(high, s.bounds.Upper()) {
		if aim >= s.allowed {
			aim = (s.bounds.Lower() + high) / 2
		}
		capacity := max(min(aim, high-1), s.bounds.Lower())
		if s.probe(m, capacity) == model.Refuted {
			s.report()
			step := max(caution*float64(capacity)*(s.lp.Value()/float64(s.machines)-1), leastStep)
			aim, leastStep = capacity+int64(min(step, float64(high-capacity))), leastStep*growth
		} else if capacity >= s.bounds.Lower() {
			high, aim, leastStep = capacity, (s.bounds.Lower()+capacity)/2, 1
		}
	}
}

// probe solves the program of the root, for as long as nobody else has decided the capacity.
func (s *Solver) probe(m *model.Meter, capacity int64) model.Verdict {
	s.start(m.While(func() bool { return s.bounds.Undecided(capacity) }), capacity)
	verdict := s.relax(false)
	if verdict == model.Fits {
		s.allowed = capacity
	}
	return verdict
}

// report records that the best dual solution refutes the root, with a certificate if that is quick to check.
func (s *Solver) report() {
	s.refutation = dualSolution{slices.Clone(s.best.weights[:len(s.classes)]), s.best.total, s.best.heaviest}
	if s.isCore || !Certifiable(s.problem, s.capacity) {
		s.bounds.Raise(s.capacity+1, Name)
		return
	}
	s.bounds.Certify(problem.Certificate{Kind: problem.PatternWeights, Bound: s.capacity + 1, Weights: s.refutation.weights}, Name)
}

// Certifiable reports whether the checker's knapsack for a capacity would be quick.
func Certifiable(p *model.Problem, capacity int64) bool {
	const maxSteps, maxCapacity = 1 << 25, 1 << 22
	if capacity > maxCapacity {
		return false
	}
	var bundles int64
	for _, class := range p.Classes() {
		bundles += int64(bits.Len(uint(class.Count)))
	}
	return bundles*capacity <= maxSteps
}
