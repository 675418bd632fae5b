package completion

// One machine is filled backwards from the makespan, so that the length of the preempted piece that it
// starts with follows from the other pieces. A remainder is all that is left of a preempted job.
//
// The order rule: a last piece can always move later and a first piece earlier. So where the last
// piece of a job directly precedes the first piece of another, they can swap. Such swaps sort
// neighbours into: first pieces, whole jobs by duration, remainders. They keep the pieces, so the
// package's argument applies to the sorted schedule. Once its lengths are fixed, neighbouring remainders
// can also stand in order of release. Only a piece that may be a middle one can follow anything.
//
// The anchor and maximal rules hold once preempting is over. Some machine runs the longest unstarted
// job, and a machine with room for a whole job can take it from wherever it runs.

// machine enumerates the fillings of one machine.
type machine struct {
	*Search
	open       []int // the open jobs before this machine, latest release first
	preempting bool
	maxLeft    int64 // the most work that may be left for the other machines
	busyUntil  int64 // the machine is taken before this time
}

// step is a partial filling: the pieces from time on.
type step struct {
	time     int64
	from     int // the first finisher that may come next: open jobs, and then classes, by index
	preempts bool
}

func (m *machine) finishers() int { return len(m.open) + len(m.unstarted) }

func (m *machine) enumerate() {
	at := step{time: m.makespan}
	if m.preempting || !m.Anchor {
		m.extend(at)
		return
	}
	for class, count := range m.unstarted {
		if count > 0 {
			m.busyUntil = m.Distinct[class]
			m.place(m.next(class), 0, m.busyUntil)
			m.extend(at)
			m.undo()
			return
		}
	}
	m.finish(at, m.open[0], 1) // only remainders remain, and the latest one can end its machine
}

func (m *machine) mayHaveMiddles() bool { return m.Longest() > 2*m.K }

// extend tries every piece that ends at the step's time, and also no further piece.
func (m *machine) extend(at step) {
	if !m.spend(int64(m.finishers()/8 + 1)) {
		return
	}
	if at.time > m.earliest(at) {
		m.addRemainders(at)
		m.addWholeJobs(at)
	}
	if m.preempting && at.time >= m.K {
		m.addPreempted(at)
	}
	if m.complete(at) {
		m.descend()
	}
}

func (m *machine) complete(at step) bool {
	if m.work > m.maxLeft {
		return false
	}
	if m.preempting {
		return at.preempts && (at.time == 0 || !m.Full)
	}
	for class := len(m.unstarted) - 1; m.Maximal && class >= 0; class-- {
		if m.unstarted[class] > 0 {
			return m.Distinct[class] > at.time-m.busyUntil
		}
	}
	return true
}

// descend goes on to the next machine.
func (m *machine) descend() {
	if m.postponed() {
		return
	}
	m.machines--
	m.explore(m.preempting)
	m.machines++
}

func (m *machine) addRemainders(at step) {
	var tried progress
	for i := at.from; i < len(m.open) && !m.halted; i++ {
		p := m.progress[m.open[i]]
		alike := p.remaining <= m.K && p.remaining == tried.remaining && p.release == tried.release
		if p.remaining > 0 && !alike {
			tried = p
			m.finish(at, m.open[i], i+1)
		}
	}
}

// addWholeJobs tries ever shorter jobs. Once preempting is over, only jobs that are no longer can come
// before one, so it stops when all of those would leave too much work.
func (m *machine) addWholeJobs(at step) {
	first, room := max(at.from-len(m.open), 0), at.time-m.earliest(at)
	for first < len(m.Distinct) && m.Distinct[first] > room {
		first++
	}
	var available int64
	for class := first; class < len(m.Distinct); class++ {
		available += int64(m.unstarted[class]) * m.Distinct[class]
	}
	for class := first; class < len(m.Distinct) && !m.halted; class++ {
		if m.unstarted[class] == 0 {
			continue
		}
		if !m.preempting && m.Order && m.work-available > m.maxLeft {
			return
		}
		m.finish(at, m.next(class), len(m.open)+class)
		available -= int64(m.unstarted[class]) * m.Distinct[class]
	}
}

// earliest returns the first time at which a finishing piece may start. A machine that has yet to
// preempt keeps room for that.
func (m *machine) earliest(at step) int64 {
	if m.preempting && !at.preempts {
		return m.K
	}
	return m.busyUntil
}

// finish places all that is left of job j, if it fits.
func (m *machine) finish(at step, j, from int) {
	p := m.progress[j]
	if at.time-p.remaining >= max(p.release, m.earliest(at)) {
		m.try(j, at, step{time: at.time - p.remaining, from: from, preempts: at.preempts})
	}
}

func (m *machine) try(j int, at, next step) {
	if !m.Order {
		next.from = 0
	}
	m.place(j, next.time, at.time)
	m.extend(next)
	m.undo()
}

func (m *machine) addPreempted(at step) {
	if at.time == m.makespan {
		return // the job's last piece must come later
	}
	for i := 0; m.mayHaveMiddles() && i < len(m.preempted) && !m.halted; i++ {
		m.preempt(at, m.preempted[i])
	}
	for class := 0; class < len(m.unstarted) && m.Distinct[class] > m.K && !m.halted; class++ {
		if m.unstarted[class] > 0 {
			m.preempt(at, m.next(class))
		}
	}
}

// preempt tries the preempted pieces of job j that end at the step's time, longest first.
func (m *machine) preempt(at step, j int) {
	p := m.progress[j]
	longest := min(p.remaining-1, at.time-m.freeSince(j, at.time))
	for length := longest; length >= m.K && m.spend(1); length = m.shorter(length, at.time) {
		next, remaining := step{time: at.time - length, preempts: true}, p.remaining-length
		first := next.time < m.K || m.Durations[j]-length <= m.K
		late := remaining <= m.K && max(p.release, at.time)+remaining > m.makespan || first && at.time+remaining > m.makespan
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

// shorter returns the next length to try for a preempted piece that ends at end.
func (m *machine) shorter(length, end int64) int64 {
	length--
	if m.Full && m.Order {
		length = min(length, end-m.K) // a preempted piece that starts before k is a first piece, so it starts at 0
	}
	return length
}
