package local

// A machine runs its preempted pieces from time 0 in the order in which they were made, then its whole
// jobs, and its remainders in the opposite order up to the makespan. So a new preemption moves no other
// piece, and it is in time if the job, run whole, would end before the earlier remainders of its last
// machine begin. Undoing a preemption moves other first pieces only earlier and other remainders only
// later. Hence a solution without excess is a valid schedule.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// none stands for no job, machine or place.
const none = -1

// A placement says where a job runs. It is whole if its remainder is 0.
type placement struct {
	first, last int
	remainder   int64
	serial      int64 // rises from change to change
}

type machine struct {
	jobs        []int // that start here, in rising order and so the longest first
	lastPieces  []int // the jobs whose remainders it runs
	room        int64 // negative if it is overfull
	front, back int64 // the time that its preempted pieces take, and its remainders
}

// A solution places all jobs, which it names by their position in Jobs.IDs.
type solution struct {
	*model.Jobs
	makespan            int64
	placements          []placement
	machines            []machine
	overfull, underfull group
	excess              int64 // the work beyond the makespan, on all machines
	serial              int64
	trail               []record
}

// A record is what a change has replaced.
type record struct {
	job int
	placement
}

func newSolution(jobs *model.Jobs, firstMachines []int) solution {
	m := jobs.Machines
	p := solution{Jobs: jobs, placements: make([]placement, len(firstMachines)), machines: make([]machine, m), overfull: newGroup(m), underfull: newGroup(m)}
	for j, first := range firstMachines {
		p.placements[j].first = first
		p.machines[first].jobs = append(p.machines[first].jobs, j)
		p.addRoom(first, -jobs.Durations[j])
	}
	return p
}

// reset makes all jobs whole, and sets the makespan.
func (p *solution) reset(makespan int64) {
	for j, old := range p.placements {
		if old.remainder > 0 {
			p.set(j, placement{first: old.first})
		}
	}
	for i := range p.machines {
		p.addRoom(i, makespan-p.makespan)
	}
	p.makespan, p.trail = makespan, p.trail[:0]
}

// change places a job anew, in a way that can be taken back.
func (p *solution) change(j int, to placement) {
	p.serial++
	to.serial = p.serial
	p.trail = append(p.trail, record{j, p.placements[j]})
	p.set(j, to)
}

// undo takes back the changes in the trail.
func (p *solution) undo() {
	for _, r := range slices.Backward(p.trail) {
		p.set(r.job, r.placement)
	}
}

func (p *solution) set(j int, to placement) {
	from := p.placements[j]
	p.placements[j] = to
	p.count(j, from, -1)
	p.count(j, to, 1)
	if from.remainder > 0 {
		p.machines[from.last].lastPieces = without(p.machines[from.last].lastPieces, j)
	}
	if to.remainder > 0 {
		p.machines[to.last].lastPieces = append(p.machines[to.last].lastPieces, j)
	}
	if from.first != to.first {
		p.machines[from.first].jobs = without(p.machines[from.first].jobs, j)
		k, _ := slices.BinarySearch(p.machines[to.first].jobs, j)
		p.machines[to.first].jobs = slices.Insert(p.machines[to.first].jobs, k, j)
	}
}

func without(jobs []int, j int) []int {
	k := slices.Index(jobs, j)
	return slices.Delete(jobs, k, k+1)
}

// count adds the times of a placement to its machines, or with a sign of -1 takes them off.
func (p *solution) count(j int, at placement, sign int64) {
	first := p.Durations[j] - at.remainder
	p.addRoom(at.first, -sign*first)
	if at.remainder > 0 {
		p.addRoom(at.last, -sign*at.remainder)
		p.machines[at.first].front += sign * first
		p.machines[at.last].back += sign * at.remainder
	}
}

func (p *solution) addRoom(i int, time int64) {
	m := &p.machines[i]
	p.excess += max(-m.room-time, 0) - max(-m.room, 0)
	m.room += time
	p.overfull.update(i, m.room < 0)
	p.underfull.update(i, m.room > 0)
}

func (p *solution) schedule() problem.Schedule {
	var preempted []int
	for _, m := range p.machines {
		preempted = append(preempted, m.lastPieces...)
	}
	slices.SortFunc(preempted, func(a, b int) int { return cmp.Compare(p.placements[a].serial, p.placements[b].serial) })
	s := make(problem.Schedule, 0, len(p.IDs)+len(preempted))
	fronts, backs := make([]int64, len(p.machines)), make([]int64, len(p.machines))
	start := func(j int) {
		at := p.placements[j]
		end := fronts[at.first] + p.Durations[j] - at.remainder
		s = append(s, problem.Piece{Job: p.IDs[j], Machine: at.first, Start: fronts[at.first], End: end})
		fronts[at.first] = end
	}
	for _, j := range preempted {
		start(j)
		at := p.placements[j]
		end := p.makespan - backs[at.last]
		s = append(s, problem.Piece{Job: p.IDs[j], Machine: at.last, Start: end - at.remainder, End: end})
		backs[at.last] += at.remainder
	}
	for j, at := range p.placements {
		if at.remainder == 0 {
			start(j)
		}
	}
	return s
}

// A group is a set of machines from which one can be drawn in constant time.
type group struct {
	members []int
	place   []int // by machine: where it is in members, or none
}

func newGroup(machines int) group { return group{place: slices.Repeat([]int{none}, machines)} }

func (g *group) update(i int, member bool) {
	switch k := g.place[i]; {
	case member && k == none:
		g.place[i] = len(g.members)
		g.members = append(g.members, i)
	case !member && k != none:
		last := g.members[len(g.members)-1]
		g.members[k], g.place[last] = last, k
		g.members, g.place[i] = g.members[:len(g.members)-1], none
	}
}
