package learn

// The learned clauses lie one after another in one slice. From time to time the worse half is
// dropped, judged by glue (the number of decision levels in a clause; Audemard and Simon, 2009) and by
// the time since its last use. That happens only at level 0, where no clause is a reason.

import (
	"cmp"
	"slices"
)

const (
	bytesPerLit = 96 // with the watches, the copy made while reducing, and room for slices to grow
	minLits     = 1 << 14
	maxLits     = 1 << 28

	// The watches of a side and the splits of a variable each take a table when they are first needed.
	bytesPerTable = cells * 24
	minTables     = 1 << 12

	firstClauses = 1000 // the store is reduced at this many,
	moreClauses  = 100  // and each time after at this many more
)

type store struct {
	// lits holds each clause after a header, whose Side is its length and whose Bound indexes infos.
	// A clause is known by the place of its header.
	lits, spare []Lit
	infos       []info
	watches     []watchlists // by side
	maxLits     int
	maxClauses  int

	tables, maxTables int
}

type info struct {
	clause, glue int32
	used         int64 // the last conflict that it took part in
	logged       int32 // its place in the log, if there is one
}

func (st *store) init(lower []int64, memory int64) {
	st.watches = make([]watchlists, len(lower))
	for side, low := range lower {
		st.watches[side].grid = newGrid(low, -lower[side^1])
	}
	st.maxTables = int(max(min(memory/2/bytesPerTable, int64(3*len(lower)/2)), minTables))
	memory -= int64(st.maxTables) * bytesPerTable
	st.maxLits, st.maxClauses = int(min(max(memory/bytesPerLit, minLits), maxLits)), firstClauses
}

func (st *store) clause(at int32) []Lit { return st.lits[at+1:][:st.lits[at].Side] }

func (st *store) info(at int32) *info { return &st.infos[st.lits[at].Bound] }

// use returns a clause, and notes that it helped with the given conflict.
func (st *store) use(at int32, conflict int64) []Lit {
	st.info(at).used = conflict
	return st.clause(at)
}

func (st *store) full() bool {
	return len(st.infos) > st.maxClauses || len(st.lits) > st.maxLits || st.tables > st.maxTables
}

// attach stores a clause of two or more literals and watches the first two.
func (s *Solver) attach(clause []Lit, about info) int32 {
	st := &s.store
	at := int32(len(st.lits))
	st.lits = append(append(st.lits, Lit{Side(len(clause)), int64(len(st.infos))}), clause...)
	about.clause = at
	st.infos = append(st.infos, about)
	s.watch(clause[0], clause[1], at)
	s.watch(clause[1], clause[0], at)
	return at
}

// Require adds a clause that names no side twice, and takes back all decisions until the search goes on.
// A clause of several literals may be forgotten like a learned one, so the constraints must imply it.
func (s *Solver) Require(clause []Lit, glue int) {
	s.suspend()
	about := info{glue: int32(glue), used: s.Conflicts}
	if g := s.log; g != nil && !slices.ContainsFunc(clause, s.Holds) {
		about.logged = g.given(clause)
	}
	s.require(clause, about)
}

// require adds a clause at level 0, without the literals that are false there.
func (s *Solver) require(clause []Lit, about info) {
	if s.refuted {
		return
	}
	open := s.analysis.clause[:0]
	for _, l := range clause {
		if s.Holds(l) {
			return
		}
		if !s.fails(l) {
			open = append(open, l)
		}
	}
	s.analysis.clause = open
	switch len(open) {
	case 0:
		s.failed = entry{reason: reason{byDecision, about.logged}}
		s.refute()
	case 1:
		s.assign(open[0], reason{byDecision, about.logged})
	default:
		s.attach(open, about)
	}
}

// reduce rebuilds the store from its better half.
func (s *Solver) reduce() {
	s.suspend()
	st := &s.store
	old, infos := st.lits, st.infos
	aging := int64(st.maxClauses / 5) // conflicts without use that weigh as much as one level
	badness := func(c info) int64 { return int64(c.glue)*aging - c.used }
	slices.SortFunc(infos, func(a, b info) int { return cmp.Compare(badness(a), badness(b)) })
	st.lits, st.spare, st.infos = st.spare[:0], old, infos[:0]
	for side := range st.watches {
		st.watches[side].clear()
	}
	room := st.maxTables
	if st.tables > st.maxTables {
		s.dropTables()
		room /= 2
	}
	for _, c := range infos[:len(infos)/2] {
		if len(st.lits) < st.maxLits/2 && st.tables <= room {
			s.require(old[c.clause+1:][:old[c.clause].Side], c)
		}
	}
	st.maxClauses += moreClauses
	s.Work += int64(len(old))
}

// dropTables frees the tables, whose watches must have been cleared.
func (s *Solver) dropTables() {
	for side := range s.store.watches {
		s.store.watches[side].cells = nil
	}
	clear(s.brancher.splits)
	s.store.tables = 0
}
