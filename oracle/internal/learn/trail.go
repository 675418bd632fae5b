package learn

// The trail lists every rise of a bound with its reason. The entries of one side are chained, so
// both its bound at any earlier moment and the moment at which a literal became true are a short
// walk away. Bounds that hold before the first decision leave the trail.

import "slices"

const none = -1

type entry struct {
	bound, old int64
	side       Side
	previous   int32 // entry of the same side, or none
	level      int32
	reason     reason
}

// reason is a constraint and its tag, or one of the causes below and an index.
type reason struct{ cause, index int32 }

const (
	byDecision = -1 - iota // or at the root a clause of one literal, and the index is its place in the log
	byLink
	byClause
)

// Deduction asks a propagator why a bound rose.
type Deduction struct {
	Tag     int32 // as given to Deduce
	Side    Side  // of the literal given to Deduce
	Deduced int64 // the bound given to Deduce
	Needed  int64 // the part of it that has to be explained

	solver *Solver
	at     int32
}

// Lower returns the lower bound of a side just before the deduction.
func (d *Deduction) Lower(side Side) int64 {
	s := d.solver
	bound := s.lower[side]
	for at := s.latest[side]; at >= d.at; at = s.trail[at].previous {
		bound = s.trail[at].old
	}
	return bound
}

// Root returns the lower bound that a side has without any decision. A literal within it costs nothing.
func (d *Deduction) Root(side Side) int64 { return d.solver.root[side] }

// Deduce lets the running propagator make a literal true. It returns false if the literal is false.
func (s *Solver) Deduce(l Lit, tag int32) bool {
	return s.Holds(l) || s.assign(l, reason{s.running, tag})
}

// assign makes a literal true that is not true yet, or notes the conflict and returns false.
func (s *Solver) assign(l Lit, why reason) bool {
	e := entry{l.Bound, s.lower[l.Side], l.Side, s.latest[l.Side], int32(len(s.levels)), why}
	if s.fails(l) {
		s.failed = e
		return false
	}
	s.lower[l.Side], s.latest[l.Side] = l.Bound, int32(len(s.trail))
	s.trail = append(s.trail, e)
	return true
}

// assume opens a decision level with an open literal.
func (s *Solver) assume(l Lit) {
	s.levels = append(s.levels, int32(len(s.trail)))
	s.assign(l, reason{cause: byDecision})
}

// since returns the entry that made a literal true, which must hold now but not at the root.
func (s *Solver) since(l Lit) int32 {
	at := s.latest[l.Side]
	for s.trail[at].old >= l.Bound {
		at = s.trail[at].previous
	}
	return at
}

// explain appends true literals that imply at least the needed bound of an entry, which stands or
// would stand at the given place on the trail. It also returns the bound that they imply.
func (s *Solver) explain(e *entry, at int32, needed int64, lits []Lit) ([]Lit, int64) {
	switch e.reason.cause {
	case byLink:
		l := &s.links[e.reason.index]
		return append(lits, Lit{l.from, needed - l.gap}), needed
	case byClause:
		clause := s.store.use(e.reason.index, s.Conflicts)
		for _, l := range clause[1:] {
			lits = append(lits, l.Not())
		}
		s.Work += int64(len(clause))
		return lits, e.bound
	default:
		c := &s.constraints[e.reason.cause]
		s.Work += c.cost
		return c.Explain(Deduction{e.reason.index, e.side, e.bound, needed, s, at}, lits)
	}
}

// backtrack keeps only the given number of decisions.
func (s *Solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	keep := int(s.levels[level])
	for at := len(s.trail) - 1; at >= keep; at-- {
		e := &s.trail[at]
		s.lower[e.side], s.latest[e.side] = e.old, e.previous
		s.visited[e.side] = min(s.visited[e.side], e.old)
	}
	s.trail, s.levels, s.linked, s.walked = s.trail[:keep], s.levels[:level], keep, keep
	for !s.agenda.empty() {
		s.constraints[s.agenda.pop()].queued = false
	}
}

// suspend takes back all decisions, and notes them for resume.
func (s *Solver) suspend() {
	for _, at := range slices.Backward(s.levels) {
		s.suspended = append(s.suspended, Lit{s.trail[at].side, s.trail[at].bound})
	}
	s.backtrack(0)
}

// resume makes the next suspended decision that is still open, and reports whether there was one.
func (s *Solver) resume() bool {
	for len(s.suspended) > 0 {
		l := s.suspended[len(s.suspended)-1]
		if s.suspended = s.suspended[:len(s.suspended)-1]; s.fails(l) {
			s.suspended = s.suspended[:0]
		} else if !s.Holds(l) {
			s.assume(l)
			return true
		}
	}
	return false
}

// settle moves the fully propagated bounds of level 0 from the trail into root.
func (s *Solver) settle() {
	s.logRoot()
	for _, e := range s.trail {
		s.root[e.side], s.latest[e.side] = e.bound, none
	}
	s.trail, s.linked, s.walked = s.trail[:0], 0, 0
}
