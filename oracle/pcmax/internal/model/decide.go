package model

// Verdict answers whether the jobs fit within a capacity.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the meter stopped, or a heuristic gave up
	Fits
	Refuted
)

// Decider answers for a capacity of at least the problem's Floor, with an assignment if it Fits.
type Decider func(m *Meter, capacity int64) (Assignment, Verdict)

// Decide asks about one capacity for as long as nobody else has answered, and records the answer.
func (l Ledger) Decide(m *Meter, decide Decider, capacity int64, by string) Verdict {
	if capacity < l.Floor() {
		return Refuted
	}
	a, verdict := decide(m.While(func() bool { return l.Undecided(capacity) }), capacity)
	switch verdict {
	case Fits:
		l.Offer(a, by)
	case Refuted:
		l.Raise(capacity+1, by)
	case Unknown:
	}
	return verdict
}

// Descend asks a complete search to beat the best schedule until it cannot. After every few
// successes in a row it aims halfway to the lower bound, so that it never crawls down a wide gap.
func (l Ledger) Descend(m *Meter, decide Decider, by string) {
	const patience = 8
	for round := 1; l.Open() && m.Running(); round++ {
		capacity := l.Upper() - 1
		if round%patience == 0 {
			capacity = (l.Lower() + capacity) / 2
		}
		l.Decide(m, decide, capacity, by)
	}
}

// Climb finds a low capacity at which a decider succeeds. It starts at the lower bound, which is
// most often the optimum, takes growing steps until it succeeds, and then bisects. It moves on from
// a capacity at which the decider gives up.
func (l Ledger) Climb(m *Meter, decide Decider, by string) {
	low, high := l.Lower(), l.Upper()
	for step := int64(1); low < high && m.Running(); step = min(2*step, l.Total) {
		capacity := min(low+step/4, (low+high)/2)
		if l.Decide(m, decide, capacity, by) == Fits {
			high = capacity
		} else {
			low = capacity + 1
		}
		low, high = max(low, l.Lower()), min(high, l.Upper())
	}
}
