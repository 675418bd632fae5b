package learn

// Look-ahead near the root (Heule and van Maaren, 2009), where a decision shapes the most search. Each of
// the most active splits is decided and propagated on trial. A trial that fails is a conflict like any
// other, and its clause shaves a window. If none fails, the split that narrowed the active variables
// most is kept. Trials are ordinary decisions, so they cannot change the outcome.

const (
	lookaheadDepth = 7  // decision levels
	lookaheadWidth = 10 // splits that are tried
)

// lookAhead decides a split of one of the variables, or learns a clause.
func (s *Solver) lookAhead(candidates []candidate) {
	level, mark := len(s.levels), len(s.trail)
	best, most := Lit{}, -1.0
	for _, c := range candidates {
		l := s.choose(c.variable)
		if s.assume(l); !s.propagate(s.Work + pollWork) {
			s.learn()
			return
		}
		if gain := s.brancher.gain(s.trail[mark:]); gain > most {
			best, most = l, gain
		}
		s.backtrack(level)
	}
	s.assume(best)
}

// gain weighs by activity how far some entries of the trail have narrowed the domains.
func (b *brancher) gain(entries []entry) (sum float64) {
	for i := range entries {
		e := &entries[i]
		sum += b.activity[e.side>>1] * float64(e.bound-e.old)
	}
	return sum
}
