package model

// Verdict answers whether the jobs fit within a capacity.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the meter stopped, or a heuristic gave up
	Fits
	Refuted
)

// Decider answers for a capacity of at least the problem's LoadBound, with an assignment if it Fits.
type Decider func(m *Meter, capacity int64) (Assignment, Verdict)

// Decide asks about one capacity for as long as nobody else has answered, and records the answer.
func (b Bounds) Decide(m *Meter, decide Decider, capacity int64, by string) Verdict {
	if capacity < b.LoadBound() {
		return Refuted
	}
	a, verdict := decide(m.While(func() bool { return b.Undecided(capacity) }), capacity)
	switch verdict {
	case Fits:
		b.Offer(a, by)
	case Refuted:
		b.Raise(capacity+1, by)
	case Unknown:
	}
	return verdict
}

// SearchDownwards asks a complete search to beat the best schedule until it cannot. After every few
// successes in a row it aims halfway to the lower bound, so that it never crawls down a wide gap.
func (b Bounds) SearchDownwards(m *Meter, decide Decider, by string) {
	const patience = 8
	for round := 1; b.Open() && m.Running(); round++ {
		capacity := b.Upper() - 1
		if round%patience == 0 {
			capacity = (b.Lower() + capacity) / 2
		}
		b.Decide(m, decide, capacity, by)
	}
}

// SearchUpThenDown asks a complete search about rising capacities until it finds a schedule, and then descends.
func (b Bounds) SearchUpThenDown(m *Meter, decide Decider, by string) {
	found := false
	b.Gallop(m.While(func() bool { return !found }), func(capacity int64) bool {
		found = b.Decide(m, decide, capacity, by) == Fits
		return found
	})
	b.SearchDownwards(m, decide, by)
}

// SearchUpwards looks for the least capacity at which a heuristic succeeds.
func (b Bounds) SearchUpwards(m *Meter, decide Decider, by string) {
	b.Gallop(m, func(capacity int64) bool { return b.Decide(m, decide, capacity, by) == Fits })
}

// Gallop is an exponential search for the least undecided capacity that is enough. It starts at the lower bound, which is
// most often the answer, takes growing steps until one is enough, and then bisects.
func (b Bounds) Gallop(m *Meter, enough func(capacity int64) bool) {
	low, high := b.Lower(), b.Upper()
	for step := int64(0); low < high && m.Running(); step = min(max(step+1, 2*step, (high-low)>>10), high) {
		if capacity := min(low+step/2, (low+high)/2); enough(capacity) {
			high = capacity
		} else {
			low = capacity + 1
		}
		low, high = max(low, b.Lower()), min(high, b.Upper())
	}
}
