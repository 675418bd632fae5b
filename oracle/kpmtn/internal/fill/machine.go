package fill

// One machine is filled backwards from the makespan, so that the length of the cut that it starts
// with follows from the other pieces.
//
// The order rule: a last piece can always move later and a first piece earlier. So where the last
// piece of a job directly precedes the first piece of another, they can swap. Such swaps sort
// neighbours into: first cuts, whole jobs by duration, rests. They keep the pieces, so the package's
// argument applies to the sorted schedule. Once its lengths are fixed, neighbouring rests can also
// stand in order of release. Only a cut that may be a middle piece can follow anything.
//
// The anchor and maximal rules hold once cutting is over. Some machine runs the longest untouched
// job, and a machine with room for a whole job can take it from wherever it runs.

import "github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"

// machine enumerates the fillings of one machine.
type machine struct {
	*Search
	open    []int // the open jobs before this machine, latest release first
	cutting bool
	leave   int64 // the most work that may be left for the other machines
	floor   int64 // the machine is taken before this time

	prices             pattern.Prices
	needed             int64   // the least worth of a filling
	reach, reachByCuts []int64 // by room; nil without prices
}

// step is a partial filling: the pieces from time on.
type step struct {
	time  int64
	worth int64
	from  int // the first finisher that may come next: open jobs, and then classes, by index
	cuts  bool
}

func (m *machine) finishers() int { return len(m.open) + len(m.untouched) }

func (m *machine) enumerate() {
	at := step{time: m.makespan}
	if m.cutting || !m.Anchor {
		m.extend(at)
		return
	}
	for class, count := range m.untouched {
		if count > 0 {
			m.floor = m.distinct[class]
			at.worth = m.worth(m.next(class), m.floor)
			m.place(m.next(class), 0, m.floor)
			m.extend(at)
			m.undo()
			return
		}
	}
	m.finish(at, m.open[0], 1) // only rests remain, and the latest one can end its machine
}

// worth prices a piece that is about to be placed.
func (m *machine) worth(j int, length int64) int64 {
	if m.reach == nil {
		return 0
	}
	p := &m.progress[j]
	if p.piece == none {
		return m.prices.Worth(m.lp.DurationRow(m.class[j]), p.rest-length)
	}
	return m.prices.Worth(pattern.RestRow(p.rest), p.rest-length)
}

// promising reports whether a partial filling can still reach the worth that is needed.
func (m *machine) promising(at step) bool {
	switch {
	case m.reach == nil:
		return true
	case at.from == m.finishers() && !m.mayHaveMiddles():
		return at.worth+m.reachByCuts[at.time-m.floor] >= m.needed
	}
	return at.worth+m.reach[at.time-m.floor] >= m.needed
}

func (m *machine) mayHaveMiddles() bool { return m.Longest() > 2*m.K }

// extend tries every piece that ends at the step's time, and also no further piece.
func (m *machine) extend(at step) {
	if !m.spend(int64(m.finishers()/8 + 1)) {
		return
	}
	if at.time > m.earliest(at) {
		m.addRests(at)
		m.addWholeJobs(at)
	}
	if m.cutting && at.time >= m.K {
		m.addCuts(at)
	}
	if m.complete(at) {
		m.descend()
	}
}

func (m *machine) complete(at step) bool {
	if m.work > m.leave || at.worth < m.needed {
		return false
	}
	if m.cutting {
		return at.cuts && (at.time == 0 || !m.Full)
	}
	for class := len(m.untouched) - 1; m.Maximal && class >= 0; class-- {
		if m.untouched[class] > 0 {
			return m.distinct[class] > at.time-m.floor
		}
	}
	return true
}

// descend goes on to the next machine. A dive that has no LP to vary it skips branches by chance.
func (m *machine) descend() {
	if m.postponed() || m.mode == Dive && m.lp == nil && m.machines > 2 && m.Rand.IntN(2) == 0 {
		return
	}
	m.machines--
	m.explore(m.cutting)
	m.machines++
}

func (m *machine) addRests(at step) {
	var tried progress
	for i := at.from; i < len(m.open) && !m.halted; i++ {
		p := m.progress[m.open[i]]
		alike := p.rest <= m.K && p.rest == tried.rest && p.release == tried.release
		if p.rest > 0 && !alike {
			tried = p
			m.finish(at, m.open[i], i+1)
		}
	}
}

// addWholeJobs tries ever shorter jobs. Once cutting is over, only jobs that are no longer can come
// before one, so it stops when all of those would leave too much work.
func (m *machine) addWholeJobs(at step) {
	first, room := max(at.from-len(m.open), 0), at.time-m.earliest(at)
	for first < len(m.distinct) && m.distinct[first] > room {
		first++
	}
	var available int64
	for class := first; class < len(m.distinct); class++ {
		available += int64(m.untouched[class]) * m.distinct[class]
	}
	for class := first; class < len(m.distinct) && !m.halted; class++ {
		if m.untouched[class] == 0 {
			continue
		}
		if !m.cutting && m.Order && m.work-available > m.leave {
			return
		}
		m.finish(at, m.next(class), len(m.open)+class)
		available -= int64(m.untouched[class]) * m.distinct[class]
	}
}

// earliest returns the first time at which a finishing piece may start. A machine that has yet to
// cut keeps room for that.
func (m *machine) earliest(at step) int64 {
	if m.cutting && !at.cuts {
		return m.K
	}
	return m.floor
}

// finish places all that is left of job j, if it fits.
func (m *machine) finish(at step, j, from int) {
	p := m.progress[j]
	if at.time-p.rest >= max(p.release, m.earliest(at)) {
		m.try(j, at, step{time: at.time - p.rest, from: from, cuts: at.cuts})
	}
}

func (m *machine) try(j int, at, next step) {
	if !m.Order {
		next.from = 0
	}
	next.worth = at.worth + m.worth(j, at.time-next.time)
	if m.promising(next) {
		m.place(j, next.time, at.time)
		m.extend(next)
		m.undo()
	}
}

func (m *machine) addCuts(at step) {
	if at.time == m.makespan {
		return // the job's last piece must come later
	}
	for i := 0; m.mayHaveMiddles() && i < len(m.cut) && !m.halted; i++ {
		m.cutJob(at, m.cut[i])
	}
	for class := 0; class < len(m.untouched) && m.distinct[class] > m.K && !m.halted; class++ {
		if m.untouched[class] > 0 {
			m.cutJob(at, m.next(class))
		}
	}
}

// cutJob tries the cuts of job j that end at the step's time, longest first.
func (m *machine) cutJob(at step, j int) {
	p := m.progress[j]
	longest := min(p.rest-1, at.time-m.freeSince(j, at.time))
	for length := longest; length >= m.K && m.spend(1); length = m.shorter(length, at.time) {
		next, rest := step{time: at.time - length, cuts: true}, p.rest-length
		first := next.time < m.K || m.Durations[j]-length <= m.K
		late := rest <= m.K && max(p.release, at.time)+rest > m.makespan || first && at.time+rest > m.makespan
		switch {
		case late && !m.mayHaveMiddles():
			return
		case late:
			continue
		case first:
			next.from = m.finishers()
		}
		m.try(j, at, next)
	}
}

// shorter returns the next length to try for a cut that ends at end.
func (m *machine) shorter(length, end int64) int64 {
	length--
	if m.Full && m.Order {
		length = min(length, end-m.K) // a cut that starts before k is a first piece, so it starts at 0
	}
	if m.mode == Dive && length > m.K && length < end-m.K {
		return m.K
	}
	return length
}
