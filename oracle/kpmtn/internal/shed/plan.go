package shed

// A machine runs its cuts from time 0 in the order in which they were made, then its whole jobs,
// and its rests in the opposite order up to the makespan. So a new cut moves no other, and it is in
// time if the job, uncut, would end before the host's earlier rests begin. Undoing a cut moves other
// cuts only earlier and other rests only later. Hence a plan without excess is a valid schedule.

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/fill"
	"github.com/schedsat/schedsat/problem"
)

// none stands for no job, machine or place.
const none = -1

// A placement says where a job runs. It is whole if its rest is 0.
type placement struct {
	home, host int
	rest       int64
	serial     int64 // rises from change to change
}

type machine struct {
	jobs        []int // at home here, in rising order and so the longest first
	guests      []int // the jobs whose rests it runs
	room        int64 // negative if it is overfull
	front, back int64 // the time that its cuts take, and its rests
}

// A plan places all jobs, which it names by their position in Jobs.IDs.
type plan struct {
	*fill.Jobs
	makespan        int64
	placements      []placement
	machines        []machine
	overfull, roomy group
	excess          int64 // the work beyond the makespan, on all machines
	serial          int64
	journal         []record
}

// A record is what a change has replaced.
type record struct {
	job int
	placement
}

func newPlan(jobs *fill.Jobs, homes []int) plan {
	m := jobs.Machines
	p := plan{Jobs: jobs, placements: make([]placement, len(homes)), machines: make([]machine, m), overfull: newGroup(m), roomy: newGroup(m)}
	for j, home := range homes {
		p.placements[j].home = home
		p.machines[home].jobs = append(p.machines[home].jobs, j)
		p.addRoom(home, -jobs.Durations[j])
	}
	return p
}

// reset makes all jobs whole, and sets the makespan.
func (p *plan) reset(makespan int64) {
	for j, old := range p.placements {
		if old.rest > 0 {
			p.set(j, placement{home: old.home})
		}
	}
	for i := range p.machines {
		p.addRoom(i, makespan-p.makespan)
	}
	p.makespan, p.journal = makespan, p.journal[:0]
}

// change places a job anew, in a way that can be taken back.
func (p *plan) change(j int, to placement) {
	p.serial++
	to.serial = p.serial
	p.journal = append(p.journal, record{j, p.placements[j]})
	p.set(j, to)
}

// takeBack undoes the changes in the journal.
func (p *plan) takeBack() {
	for _, r := range slices.Backward(p.journal) {
		p.set(r.job, r.placement)
	}
}

func (p *plan) set(j int, to placement) {
	from := p.placements[j]
	p.placements[j] = to
	p.count(j, from, -1)
	p.count(j, to, 1)
	if from.rest > 0 {
		p.machines[from.host].guests = without(p.machines[from.host].guests, j)
	}
	if to.rest > 0 {
		p.machines[to.host].guests = append(p.machines[to.host].guests, j)
	}
	if from.home != to.home {
		p.machines[from.home].jobs = without(p.machines[from.home].jobs, j)
		k, _ := slices.BinarySearch(p.machines[to.home].jobs, j)
		p.machines[to.home].jobs = slices.Insert(p.machines[to.home].jobs, k, j)
	}
}

func without(jobs []int, j int) []int {
	k := slices.Index(jobs, j)
	return slices.Delete(jobs, k, k+1)
}

// count adds the times of a placement to its machines, or with a sign of -1 takes them off.
func (p *plan) count(j int, at placement, sign int64) {
	first := p.Durations[j] - at.rest
	p.addRoom(at.home, -sign*first)
	if at.rest > 0 {
		p.addRoom(at.host, -sign*at.rest)
		p.machines[at.home].front += sign * first
		p.machines[at.host].back += sign * at.rest
	}
}

func (p *plan) addRoom(i int, time int64) {
	m := &p.machines[i]
	p.excess += max(-m.room-time, 0) - max(-m.room, 0)
	m.room += time
	p.overfull.update(i, m.room < 0)
	p.roomy.update(i, m.room > 0)
}

func (p *plan) schedule() problem.Schedule {
	var cuts []int
	for _, m := range p.machines {
		cuts = append(cuts, m.guests...)
	}
	slices.SortFunc(cuts, func(a, b int) int { return cmp.Compare(p.placements[a].serial, p.placements[b].serial) })
	s := make(problem.Schedule, 0, len(p.IDs)+len(cuts))
	fronts, backs := make([]int64, len(p.machines)), make([]int64, len(p.machines))
	start := func(j int) {
		at := p.placements[j]
		end := fronts[at.home] + p.Durations[j] - at.rest
		s = append(s, problem.Piece{Job: p.IDs[j], Machine: at.home, Start: fronts[at.home], End: end})
		fronts[at.home] = end
	}
	for _, j := range cuts {
		start(j)
		at := p.placements[j]
		end := p.makespan - backs[at.host]
		s = append(s, problem.Piece{Job: p.IDs[j], Machine: at.host, Start: end - at.rest, End: end})
		backs[at.host] = backs[at.host] + at.rest
	}
	for j, at := range p.placements {
		if at.rest == 0 {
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
