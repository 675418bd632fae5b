package pattern

import "github.com/schedsat/schedsat/oracle/pcmax/internal/model"

// core is the solver for the core of a large problem at one capacity. The program's work grows with
// the cube of its rows, so it pays to start afresh with fewer.
type core struct {
	model.Core
	capacity int64
	solver   *Solver // nil if the problem has no core there
}

// coreAt returns the solver for the core at a capacity, or nil if it is not worth having one. A small
// program gains nothing from losing its pairs, but the triples may be what it cannot see.
func (s *Solver) coreAt(capacity int64) *Solver {
	if s.core.capacity != capacity && !s.isCore && len(s.classes) > someRows {
		s.core = core{capacity: capacity}
		if c, ok := s.problem.Core(capacity, true); ok && (len(s.classes) > manyRows || c.Triples > 0) {
			s.core.Core = c
			s.core.solver = newSolver(s.bounds, c.Problem, s.random, s.memory).withProgram()
			s.core.solver.isCore = true
		}
	}
	return s.core.solver
}
