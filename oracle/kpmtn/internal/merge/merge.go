// Package merge removes preemptions and idle time from a schedule without making it longer.
//
// A first piece can always move earlier and a last piece later. So on a machine without middle
// pieces, the first pieces can stand at the start and the last pieces at the end, and the room
// between them is a bin for whole jobs. A job in two pieces is merged if it and some whole jobs can
// be packed anew into the bins of its two machines and a few others. Machines with middle pieces
// keep their times.
package merge

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/problem"
)

const (
	maxAttempts   = 2000 // at merging a job, in all
	maxFailures   = 80   // attempts in a row that may fail
	passes        = 12   // over the preempted jobs
	otherMachines = 2    // in an attempt, beside the job's own
	jobsAMachine  = 5    // whole jobs that an attempt takes from one machine
	packingSteps  = 300
)

type machine struct {
	firsts, wholes, lasts problem.Schedule // firsts and lasts in order of time
	room                  int64
	fixed                 bool // it has a middle piece
}

type plan struct {
	machines []machine
	pairs    [][2]problem.Piece // the jobs in two pieces
	middles  problem.Schedule
	random   *rand.Rand
}

// Pieces returns a schedule within the limit with no more pieces than s, which has no empty piece.
func Pieces(ctx context.Context, s problem.Schedule, limit int64, random *rand.Rand) problem.Schedule {
	if ctx.Err() != nil {
		return s
	}
	p := newPlan(slices.Clone(s.Normalized()), limit, random)
	attempts, lastSuccess := 0, 0
	for range passes {
		p.pairs = slices.DeleteFunc(p.pairs, func(pair [2]problem.Piece) bool {
			attempts++
			if attempts > min(maxAttempts, lastSuccess+maxFailures) || ctx.Err() != nil || !p.merge(pair) {
				return false
			}
			lastSuccess = attempts
			return true
		})
	}
	return p.schedule(len(s))
}

func length(p problem.Piece) int64 { return p.End - p.Start }

func byStart(a, b problem.Piece) int { return cmp.Compare(a.Start, b.Start) }

// newPlan takes a normalized schedule. It renumbers, in place, the machines that are in use from 0.
func newPlan(s problem.Schedule, limit int64, random *rand.Rand) *plan {
	p := &plan{random: random}
	numbers := map[int]int{}
	for i := range s {
		number, ok := numbers[s[i].Machine]
		if !ok {
			number, numbers[s[i].Machine] = len(numbers), len(numbers)
			p.machines = append(p.machines, machine{room: limit})
		}
		s[i].Machine = number
		piece, m := s[i], &p.machines[number]
		m.room -= length(piece)
		switch first, last := i == 0 || s[i-1].Job != piece.Job, i+1 == len(s) || s[i+1].Job != piece.Job; {
		case first && last:
			m.wholes = append(m.wholes, piece)
		case first:
			m.firsts = append(m.firsts, piece)
		case last:
			m.lasts = append(m.lasts, piece)
			if i < 2 || s[i-2].Job != piece.Job {
				p.pairs = append(p.pairs, [2]problem.Piece{s[i-1], piece})
			}
		default:
			m.fixed = true
			p.middles = append(p.middles, piece)
		}
	}
	for _, m := range p.machines {
		slices.SortFunc(m.firsts, byStart)
		slices.SortFunc(m.lasts, byStart)
	}
	return p
}

// merge tries once to make a job whole.
func (p *plan) merge(pair [2]problem.Piece) bool {
	if p.machines[pair[0].Machine].fixed || p.machines[pair[1].Machine].fixed {
		return false
	}
	bins := p.pickMachines(pair)
	pk := packing{items: problem.Schedule{{Job: pair[0].Job, End: length(pair[0]) + length(pair[1])}}, rooms: make([]int64, len(bins))}
	for i, number := range bins {
		m := &p.machines[number]
		pk.rooms[i] = m.room
		for _, piece := range pair {
			if piece.Machine == number {
				pk.rooms[i] += length(piece)
			}
		}
		for kept := len(m.wholes); kept > m.kept(); kept-- {
			j := p.random.IntN(kept)
			m.wholes[j], m.wholes[kept-1] = m.wholes[kept-1], m.wholes[j]
			pk.items = append(pk.items, m.wholes[kept-1])
			pk.rooms[i] += length(m.wholes[kept-1])
		}
	}
	if !pk.solve() {
		return false
	}
	ofJob := func(piece problem.Piece) bool { return piece.Job == pair[0].Job }
	for i, number := range bins {
		m := &p.machines[number]
		m.firsts, m.lasts = slices.DeleteFunc(m.firsts, ofJob), slices.DeleteFunc(m.lasts, ofJob)
		m.wholes, m.room = m.wholes[:m.kept()], pk.rooms[i]
	}
	for _, item := range pk.items {
		m := &p.machines[bins[item.Machine]]
		m.wholes = append(m.wholes, item)
	}
	return true
}

// kept returns how many whole jobs stay out of an attempt.
func (m *machine) kept() int { return max(len(m.wholes)-jobsAMachine, 0) }

// pickMachines returns the machines of a job, and some others that tend to have room.
func (p *plan) pickMachines(pair [2]problem.Piece) []int {
	picked := slices.Compact([]int{pair[0].Machine, pair[1].Machine})
	for range otherMachines {
		a, b := p.random.IntN(len(p.machines)), p.random.IntN(len(p.machines))
		if p.machines[b].room > p.machines[a].room {
			a = b
		}
		if !p.machines[a].fixed && !slices.Contains(picked, a) {
			picked = append(picked, a)
		}
	}
	return picked
}

// schedule starts every piece as early as its machine and its job allow.
func (p *plan) schedule(size int) problem.Schedule {
	s := append(make(problem.Schedule, 0, size), p.middles...)
	times := make([]int64, len(p.machines))
	run := func(number int, piece problem.Piece, release int64) int64 {
		if !p.machines[number].fixed {
			start := max(times[number], release)
			piece = problem.Piece{Job: piece.Job, Machine: number, Start: start, End: start + length(piece)}
		}
		s = append(s, piece)
		times[number] = piece.End
		return piece.End
	}
	releases := map[int]int64{}
	for number, m := range p.machines {
		for _, piece := range m.firsts {
			releases[piece.Job] = run(number, piece, 0)
		}
		for _, piece := range m.wholes {
			run(number, piece, 0)
		}
	}
	for _, piece := range p.middles {
		releases[piece.Job] = max(releases[piece.Job], piece.End)
	}
	for number, m := range p.machines {
		for _, piece := range m.lasts {
			run(number, piece, releases[piece.Job])
		}
	}
	return s
}
