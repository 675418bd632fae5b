package completion

import (
	"cmp"
	"slices"

	"github.com/schedsat/schedsat/oracle/kpmtn/internal/pattern"
)

// followSolution fills the machine with each pattern of the program's solution that it can place, the
// most used first.
func (m *machine) followSolution() {
	uses := m.lp.Solution()
	for i := range uses {
		uses[i].Machines *= 1 + m.Rand.Float64()/2
	}
	slices.SortStableFunc(uses, func(a, b pattern.Use) int { return cmp.Compare(b.Machines, a.Machines) })
	mark := len(m.pieces)
	for i := 0; i < len(uses) && !m.halted; i++ {
		if m.placePattern(uses[i].Pattern) && m.work <= m.maxLeft {
			m.descend()
		}
		for len(m.pieces) > mark {
			m.undo()
		}
	}
}

// placePattern puts the remainders at the end of the machine and the other pieces at its start. It fails
// if a piece is not at hand, or breaks the order of its job.
func (m *machine) placePattern(p pattern.Pattern) bool {
	var remainders []int64
	var time int64
	for _, piece := range p {
		if piece.Remainder == 0 && m.lp.Duration(piece.Row) < 0 {
			remainders = append(remainders, piece.Length)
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
		if i := slices.Index(remainders, job.remaining); i >= 0 && time-job.remaining >= job.release {
			m.place(j, time-job.remaining, time)
			time, remainders = time-job.remaining, slices.Delete(remainders, i, i+1)
		}
	}
	return len(remainders) == 0
}

// jobFor finds a job for a preempted piece or a whole job that starts at a time.
func (m *machine) jobFor(piece pattern.Piece, start int64) int {
	if class := m.lp.Duration(piece.Row); class >= 0 {
		if m.unstarted[class] == 0 {
			return none
		}
		return m.next(class)
	}
	for _, j := range m.open {
		if p := m.progress[j]; p.remaining == piece.Length+piece.Remainder && p.release <= start {
			return j
		}
	}
	return none
}
