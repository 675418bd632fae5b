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

// Close asks a complete search about rising capacities until it finds a schedule, and then descends.
func (l Ledger) Close(m *Meter, decide Decider, by string) {
	found := false
	l.Seek(m.While(func() bool { return !found }), func(capacity int64) bool {
		found = l.Decide(m, decide, capacity, by) == Fits
		return found
	})
	l.Descend(m, decide, by)
}

// Climb looks for the least capacity at which a heuristic succeeds.
func (l Ledger) Climb(m *Meter, decide Decider, by string) {
	l.Seek(m, func(capacity int64) bool { return l.Decide(m, decide, capacity, by) == Fits })
}

// Seek looks for the least undecided capacity that is enough. It starts at the lower bound, which is
// most often the answer, takes growing steps until one is enough, and then bisects.
func (l Ledger) Seek(m *Meter, enough func(capacity int64) bool) {
	low, high := l.Lower(), l.Upper()
	for step := int64(0); low < high && m.Running(); step = min(max(step+1, 2*step, (high-low)>>10), high) {
		if capacity := min(low+step/2, (low+high)/2); enough(capacity) {
			high = capacity
		} else {
			low = capacity + 1
		}
		low, high = max(low, l.Lower()), min(high, l.Upper())
	}
}
