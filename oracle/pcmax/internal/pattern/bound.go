package pattern

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Bound raises the lower bound to the least capacity that the program allows. Each probe is dear, so
// it aims just short of where the excess of the last refuted one would vanish if the number of
// machines fell in proportion. It bisects when it has overshot, and its least step keeps growing.
func (s *Solver) Bound(m *model.Meter) {
	const caution, growth = 0.85, 1.3
	high, aim := min(s.ledger.Upper(), s.allowed), s.ledger.Lower()
	for least := 1.0; s.ledger.Lower() < high && m.Running(); high = min(high, s.ledger.Upper()) {
		capacity := max(min(aim, high-1), s.ledger.Lower())
		s.start(m.While(func() bool { return s.ledger.Undecided(capacity) }), capacity)
		verdict := s.relax(false)
		if verdict == model.Fits {
			s.allowed = capacity
		}
		if verdict == model.Refuted {
			s.report()
			step := max(caution*float64(capacity)*(s.lp.Value()/float64(s.machines)-1), least)
			aim, least = capacity+int64(min(step, float64(high-capacity))), least*growth
		} else if capacity >= s.ledger.Lower() {
			high, least = capacity, 1
			aim = (s.ledger.Lower() + high) / 2
		}
	}
}

// report records that the best proof refutes the root, with a certificate if that is quick to check.
func (s *Solver) report() {
	const maxSteps, maxCapacity = 1 << 25, 1 << 22
	s.refutation = proof{slices.Clone(s.best.weights[:len(s.classes)]), s.best.total, s.best.heaviest}
	var bundles int64
	for _, class := range s.classes {
		bundles += int64(bits.Len(uint(class.Count)))
	}
	if s.isCore || s.capacity > maxCapacity || bundles*s.capacity > maxSteps {
		s.ledger.Raise(s.capacity+1, Name)
		return
	}
	s.ledger.Certify(problem.Certificate{Kind: problem.PatternWeights, Bound: s.capacity + 1, Weights: s.refutation.weights}, Name)
}
