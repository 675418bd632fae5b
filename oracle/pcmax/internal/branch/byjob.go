package branch

// Dell'Amico and Martello (1995) give the longest job left to each machine in turn, least loaded
// first. With all rules this is CDSM (Akram et al. 2025, figure 2).
//
// We deviate in two ways. The papers lower the capacity in the middle of a search and repair the
// rules on the way up; we start again, and the state table carries the refutations over. And they
// order equal jobs by machine number, which collides with the other rules; we bar a machine from
// the remaining jobs of a duration once giving it one has been refuted, which prunes the same
// permutations.

import (
	"encoding/binary"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

type byJob struct {
	*unassigned
	rules    Rules
	ranges   *ranges
	states   *states
	meter    *model.Meter
	machines []machine // most free time first
	barred   []int     // by machine number: a class that it must not take
	bars     []bar     // undoes changes to barred
	gists    []byte    // of the nodes on the current path
	table    []int32   // for twoDurations
}

type machine struct {
	free   int64
	number int32
}

type bar struct {
	machine int32
	was     int
}

// ByJob is a model.Decider that branches on the machine of each job.
func (s *Search) ByJob(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
	jobs := s.prepare(m, capacity)
	b := byJob{unassigned: jobs, rules: s.Rules, ranges: s.ranges, states: s.states, meter: m}
	for i := range s.Problem.Machines {
		b.machines = append(b.machines, machine{capacity, int32(i)})
		b.barred = append(b.barred, -1)
	}
	return s.finish(jobs, b.search(0))
}

// search completes the assignment. No class before the given one has jobs left.
func (b *byJob) search(class int) model.Verdict {
	if b.jobs == 0 {
		return model.Fits
	}
	b.nodes++
	if !b.meter.Spend(40 + 12*int64(len(b.machines))) {
		return model.Unknown
	}
	class, last := b.next(class), b.last()
	usable, enough := b.usable(b.duration(last))
	if !enough || b.machines[0].free < b.duration(class) {
		return model.Refuted
	}
	if verdict := b.baseCase(class, last, usable); verdict != model.Unknown {
		return verdict
	}
	if b.rules.has(FillUp) {
		for i, m := range usable {
			if i > 0 && m.free == usable[i-1].free {
				continue
			}
			if c := b.fitting(class, m.free); b.ranges.fillsUp(b.job(c), m.free) {
				return b.try(c, i, class)
			}
		}
	}
	if b.rules.has(StateTable) {
		return b.branchOnce(class, usable)
	}
	return b.branch(class, usable)
}

// usable returns the machines that can take the shortest job, and whether they have time for all.
func (b *byJob) usable(shortest int64) (usable []machine, enough bool) {
	n, missing := 0, b.work
	for ; n < len(b.machines) && b.machines[n].free >= shortest; n++ {
		missing = max(0, missing-b.machines[n].free)
	}
	return b.machines[:n], missing == 0
}

// branchOnce branches unless a state with the same gist has been refuted.
func (b *byJob) branchOnce(class int, usable []machine) model.Verdict {
	const maxPathBytes = 1 << 24
	start := len(b.gists)
	if start > maxPathBytes {
		return b.branch(class, usable)
	}
	b.appendGist(class, usable)
	b.meter.Spend(150 + 4*int64(len(b.gists)-start) + int64(len(b.left)-class))
	verdict := model.Refuted
	if !b.states.has(b.gists[start:]) {
		verdict = b.branch(class, usable)
		if verdict == model.Refuted {
			b.states.add(b.gists[start:])
		}
	}
	b.gists = b.gists[:start]
	return verdict
}

// appendGist writes the next job, the later classes that the fill-up rule has drawn on, a 0, and
// the range of each machine.
func (b *byJob) appendGist(class int, usable []machine) {
	job := b.job(class)
	gist := binary.AppendUvarint(b.gists, uint64(job))
	for c := class + 1; c < len(b.left); c++ {
		if b.left[c] < b.classes[c].Count {
			gist = binary.AppendUvarint(binary.AppendUvarint(gist, uint64(c-class)), uint64(b.left[c]))
		}
	}
	gist = append(gist, 0)
	for _, m := range usable {
		gist = binary.AppendUvarint(gist, uint64(b.ranges.fill(job, m.free)))
	}
	b.gists = gist
}

// branch tries the next job of a class on each machine that the rules leave.
func (b *byJob) branch(class int, usable []machine) model.Verdict {
	if b.rules.has(FewJobs) {
		// If the job went elsewhere, one of these would get no job and could swap with that machine.
		usable = usable[:min(len(usable), b.jobs)]
	}
	mark, job := len(b.bars), b.job(class)
	for i := 0; i < len(usable) && usable[i].free >= b.duration(class); i++ {
		m := usable[i]
		if b.barred[m.number] == class {
			continue
		}
		if i == 0 || !b.alike(job, usable[i-1].free, m.free) {
			if verdict := b.try(class, i, class); verdict != model.Refuted {
				return verdict
			}
		}
		if b.rules.has(EqualJobs) && b.left[class] > 1 {
			b.bars = append(b.bars, bar{m.number, b.barred[m.number]})
			b.barred[m.number] = class
		}
	}
	for _, undo := range b.bars[mark:] {
		b.barred[undo.machine] = undo.was
	}
	b.bars = b.bars[:mark]
	return model.Refuted
}

// alike reports whether the rules see that two machines can swap all that they get from this job on.
func (b *byJob) alike(job int, more, less int64) bool {
	if b.rules.has(EquivalentLoads) {
		return b.ranges.fill(job, more) <= less
	}
	return b.rules.has(EqualLoads) && more == less
}

// try gives a job of a class to the machine at a position, and searches on from the first class.
func (b *byJob) try(class, position, first int) model.Verdict {
	moved := b.assign(class, position)
	verdict := b.search(first)
	if verdict == model.Refuted {
		b.retract(class, position, moved)
	}
	return verdict
}

// assign returns the position to which the machine has moved.
func (b *byJob) assign(class, position int) int {
	m := b.machines[position]
	m.free -= b.duration(class)
	b.take(class, m.number)
	for ; position+1 < len(b.machines) && b.machines[position+1].free > m.free; position++ {
		b.machines[position] = b.machines[position+1]
	}
	b.machines[position] = m
	return position
}

func (b *byJob) retract(class, position, moved int) {
	m := b.machines[moved]
	m.free += b.duration(class)
	b.putBack(class)
	copy(b.machines[position+1:moved+1], b.machines[position:moved])
	b.machines[position] = m
}
