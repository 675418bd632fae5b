package fill

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"
)

// diveWidth is how many of the programme's patterns a dive tries at a node.
const diveWidth = 2

// followProgramme fills the machine with the patterns of the programme's solution, the most used
// first, and returns how many of them it could place.
func (m *machine) followProgramme() int {
	shares := m.lp.Solution()
	for i := range shares {
		shares[i].Machines *= 1 + m.Rand.Float64()/2
	}
	slices.SortStableFunc(shares, func(a, b pattern.Share) int { return cmp.Compare(b.Machines, a.Machines) })
	tried, mark := 0, len(m.pieces)
	for _, share := range shares {
		if m.halted || m.mode == Dive && tried == diveWidth {
			break
		}
		if m.placePattern(share.Pattern) && m.work <= m.leave {
			tried++
			m.descend()
		}
		for len(m.pieces) > mark {
			m.undo()
		}
	}
	return tried
}

// placePattern puts the rests at the end of the machine and the other pieces at its start. It fails
// if a piece is not at hand, or breaks the order of its job.
func (m *machine) placePattern(p pattern.Pattern) bool {
	var rests []int64
	var time int64
	for _, piece := range p {
		if piece.Rest == 0 && m.lp.Duration(piece.Row) < 0 {
			rests = append(rests, piece.Length)
			continue
		}
		j := m.jobFor(piece, time)
		if j == none {
			return false
		}
		m.place(j, time, time+piece.Length)
		time += piece.Length
	}
	time = m.makespan
	for _, j := range m.open {
		job := m.progress[j]
		if i := slices.Index(rests, job.rest); i >= 0 && time-job.rest >= job.release {
			m.place(j, time-job.rest, time)
			time, rests = time-job.rest, slices.Delete(rests, i, i+1)
		}
	}
	return len(rests) == 0
}

// jobFor finds a job for a cut or a whole job that starts at a time.
func (m *machine) jobFor(piece pattern.Piece, start int64) int {
	if class := m.lp.Duration(piece.Row); class >= 0 {
		if m.untouched[class] == 0 {
			return none
		}
		return m.next(class)
	}
	for _, j := range m.open {
		if p := m.progress[j]; p.rest == piece.Length+piece.Rest && p.release <= start {
			return j
		}
	}
	return none
}
