package pattern

import (
	"math/bits"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// Bound raises the lower bound to the least capacity that the program allows.
func (s *Solver) Bound(m *model.Meter) {
	s.ledger.Seek(m, func(capacity int64) bool {
		s.start(m.While(func() bool { return s.ledger.Undecided(capacity) }), capacity)
		if s.relax(false) == model.Refuted {
			s.report()
		}
		return capacity >= s.ledger.Lower()
	})
}

// report records that the best proof refutes the root, with a certificate if that is quick to check.
func (s *Solver) report() {
	const maxSteps, maxCapacity = 1 << 25, 1 << 22
	var bundles int64
	for _, class := range s.classes {
		bundles += int64(bits.Len(uint(class.Count)))
	}
	if s.isCore || s.capacity > maxCapacity || bundles*s.capacity > maxSteps {
		s.ledger.Raise(s.capacity+1, Name)
		return
	}
	s.ledger.Certify(problem.Certificate{Kind: problem.PatternWeights, Bound: s.capacity + 1, Weights: slices.Clone(s.best.weights[:len(s.classes)])}, Name)
}
